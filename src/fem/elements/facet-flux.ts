import type { CellGeometry } from '../../mesh/geometry.ts';
import { facetCorners, oppositeVertex } from '../../mesh/simplex.ts';
import type { Expansion } from '../expansion.ts';
import { facetRule, type Rule } from '../quadrature.ts';

/** Component `axis` of |F| n, with n the normal on which both neighbours of the facet agree. */
export function facetVector(cell: CellGeometry, facet: number, axis: number): number {
  const d = cell.dimension;
  const gradient = cell.gradients[oppositeVertex(d, facet) * d + axis];
  return -cell.facetSign(facet) * d * cell.measure * gradient;
}

export function rulesOnFacets(dimension: number, degree: number): Rule[] {
  return Array.from({ length: dimension + 1 }, (_, facet) => facetRule(dimension, facet, degree));
}

/** Adds the weights of ∫ f·n over a facet, for the rule's points, from weights[at] on. */
export function weighFlux(
  cell: CellGeometry,
  facet: number,
  rule: Rule,
  weights: Float64Array,
  at: number,
): void {
  const d = cell.dimension;
  for (let a = 0; a < d; a++) {
    const component = facetVector(cell, facet, a);
    for (let q = 0; q < rule.weights.length; q++) {
      weights[at + q * d + a] += rule.weights[q] * component;
    }
  }
}

/**
 * ±share·λᵢ (xᵢ − x_opposite)/|T| for each corner i of each facet. Each has the flux `share` through
 * its facet and none through the others. `dofOf` tells to which basis function the nth belongs.
 */
export function edgeFluxes(d: number, share: number, dofOf: (n: number) => number): Expansion {
  const starts = Array.from({ length: d + 1 }, (_, facet) => facetCorners(d, facet)).flat();
  return {
    components: d,
    monomials: starts.map((corner, n) => ({ dof: dofOf(n), corners: [corner] })),
    vectors(cell, out) {
      const { corners } = cell;
      for (let facet = 0, n = 0; facet <= d; facet++) {
        const opposite = oppositeVertex(d, facet) * d;
        const scale = (share * cell.facetSign(facet)) / cell.measure;
        for (let k = 0; k < d; k++, n++) {
          for (let a = 0; a < d; a++) {
            out[n * d + a] = scale * (corners[starts[n] * d + a] - corners[opposite + a]);
          }
        }
      }
    },
  };
}
