import { traceSampler } from '../../fem/evaluate.ts';
import { value } from '../../fem/forms.ts';
import type { Field, Space } from '../../fem/space.ts';
import { supportedCells } from '../../fem/support.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { subsimplices } from '../../mesh/simplex.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { FieldView } from '../events.ts';
import type { RunOptions } from '../options.ts';
import { FEW_CELLS } from './frame-budget.ts';

/** At the middle of each edge, the mean over the cells around it that have the field. */
function edgeMeans(space: Space, field: Field, x: Float64Array): Float64Array {
  const { mesh } = space;
  const { components } = field.element;
  const { count, ofCell, perCell } = mesh.entities(1);
  const middles = subsimplices(mesh.dimension + 1, 2).map((ends) =>
    new Float64Array(mesh.dimension + 1).map((_, corner) => (ends.includes(corner) ? 0.5 : 0)),
  );
  const sample = traceSampler(space, value(field), middles);
  const [sums, counts] = [new Float64Array(count * components), new Int32Array(count)];
  for (const cell of supportedCells(mesh, field) ?? indexRange(mesh.cellCount)) {
    const values = sample(x, cell);
    for (let k = 0; k < perCell; k++) {
      const edge = ofCell[cell * perCell + k];
      counts[edge]++;
      for (let c = 0; c < components; c++)
        sums[edge * components + c] += values[k * components + c];
    }
  }
  return sums.map((sum, at) => sum / (counts[Math.floor(at / components)] || 1));
}

type ByName = Record<string, Field | undefined>;

/** Files of second order need the midpoints of all fields, and pictures those of the curved ones. */
export function wantingMidpoints(
  fields: ByName,
  mesh: Mesh,
  { output }: Partial<Pick<Scenario, 'output'>>,
  { curvedFields }: RunOptions,
): ByName {
  if (output?.order === 2) return fields;
  if (!curvedFields || mesh.cellCount > FEW_CELLS) return {};
  const curves = ({ element }: Field) => element.degree > 1 && element.dofsPerEntity[1] > 0;
  return Object.fromEntries(Object.entries(fields).filter(([, field]) => field && curves(field)));
}

/** At most what they add to a frame. */
export const midpointBytes = (fields: ByName, mesh: Mesh) =>
  Object.values(fields).reduce(
    (sum, field) => sum + (field ? 8 * mesh.entities(1).count * field.element.components : 0),
    0,
  );

/** Gives the views at the vertices their `midpoints`, where one of these fields has their name. */
export function addMidpoints(
  views: FieldView[],
  fields: ByName,
  space: Space,
  x: Float64Array,
): void {
  for (const view of views) {
    const field = view.location === 'vertex' && !space.mesh.polygonOf && fields[view.name];
    if (field) view.midpoints = edgeMeans(space, field, x);
  }
}

export const byName = (fields: readonly Field[]) =>
  Object.fromEntries(fields.map((field) => [field.name, field]));
