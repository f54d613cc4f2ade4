import { neighbourCorrelation } from './alternation.ts';
import { sampleCells } from '../../fem/evaluate.ts';
import { cellMean, div } from '../../fem/forms.ts';
import type { Field, Space } from '../../fem/space.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import type { FieldView } from '../../run/events.ts';
import { fieldViews } from '../../run/outputs/views.ts';

/** The displacement is given by component, as `ux`, `uy` and `uz`, since its length hides the sign. */
export function errorViews(space: Space, roles: Discretisation, error: Float64Array): FieldView[] {
  const { dimension, vertexCount } = space.mesh;
  const [u, ...others] = fieldViews(space, roles, error);
  const components = [...'xyz'.slice(0, dimension)].map((name, axis): FieldView => ({
    ...u,
    name: `u${name}`,
    components: 1,
    values: new Float64Array(vertexCount).map((_, v) => u.values[dimension * v + axis]),
  }));
  return [...components, ...others];
}

export function totalPressureView(values: Float64Array): FieldView {
  const name = 'totalPressure';
  return { name, quantity: name, location: 'cell', components: 1, values };
}

export interface Divergence {
  field: FieldView;
  /** Between neighbouring cells: −1 where it alternates in sign. */
  correlation?: number;
}

export interface Divergences {
  /** The cell means of div u, which the pressure and reduced quadrature see. */
  whole: Divergence;
  /** That of the vertex values alone. The bubbles may cancel most of it. */
  linear: Divergence;
}

export function divergences(space: Space, u: Field, error: Float64Array): Divergences {
  const of = (x: Float64Array): Divergence => {
    const values = sampleCells(space, cellMean(div(u)), x);
    const name = 'volumetricStrain';
    return {
      field: { name, quantity: name, location: 'cell', components: 1, values },
      correlation: neighbourCorrelation(space.mesh, values),
    };
  };
  // The basis is hierarchical, and the unknowns at vertices come first.
  const { start, end } = space.range(u);
  const firstBubble = start + u.element.dofsPerEntity[0] * space.mesh.vertexCount;
  return { whole: of(error), linear: of(error.slice().fill(0, firstBubble, end)) };
}
