import type { CellGeometry } from '../../mesh/geometry.ts';
import { dofsOn, type Element } from '../element.ts';
import { evaluator, type Expansion } from '../expansion.ts';
import { cornerPoints } from '../quadrature.ts';

const IDENTITIES = [[], [1], [1, 0, 0, 1], [1, 0, 0, 0, 1, 0, 0, 0, 1]];

function axesAt(cell: CellGeometry, corner: number, components: number): readonly number[] {
  return (components > 1 && cell.axesAt(corner)) || IDENTITIES[components];
}

/** The weights of the vertex unknowns, in rows of `width` whose first points are the corners. */
export function weighCorners(
  cell: CellGeometry,
  components: number,
  weights: Float64Array,
  width: number,
): void {
  for (let corner = 0; corner <= cell.dimension; corner++) {
    const axes = axesAt(cell, corner, components);
    const first = corner * components;
    for (let i = 0; i < components; i++) {
      for (let c = 0; c < components; c++)
        weights[(first + i) * width + first + c] = axes[i * components + c];
    }
  }
}

/** λ of each corner times each of its axes. */
export function linearExpansion(dimension: number, components: number): Expansion {
  const monomials = Array.from({ length: (dimension + 1) * components }, (_, dof) => ({
    dof,
    corners: [Math.floor(dof / components)],
    usual: new Array<number>(components).fill(0).with(dof % components, 1),
  }));
  return {
    components,
    monomials,
    vectors(cell, out) {
      for (let corner = 0, at = 0; corner <= dimension; corner++) {
        const axes = axesAt(cell, corner, components);
        for (let k = 0; k < axes.length; k++) out[at++] = axes[k];
      }
    },
  };
}

/** Continuous and linear; the unknowns are the components along each vertex's axes. */
export function p1(dimension: number, components = 1): Element {
  const d = dimension;
  const corners = [...Array(d + 1).keys()];
  return {
    dimension,
    components,
    degree: 1,
    order: 1,
    nodes: [[[1]]],
    dofsPerEntity: dofsOn(d, 0, components),
    evaluate: evaluator(linearExpansion(d, components)),
    hasCommonValues: (cell) => corners.every((corner) => !cell.axesAt(corner)),
    unknowns: () => ({
      points: cornerPoints(d),
      weigh: (cell, weights) => weighCorners(cell, components, weights, (d + 1) * components),
    }),
  };
}
