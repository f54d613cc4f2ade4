import { oppositeVertex } from '../../mesh/simplex.ts';
import { dofsOn, type Element } from '../element.ts';
import { evaluator } from '../expansion.ts';
import { edgeFluxes, facetVector, rulesOnFacets } from './facet-flux.ts';

/**
 * Linear vectors with continuous normal components, in the basis ±λᵢ (xᵢ − x_opposite)/|T|. A facet
 * has one unknown for each of its vertices i, |F| w·n(xᵢ)/d, and these sum to its flux. Each basis
 * function vanishes at the other vertices, so the vertex rule couples only unknowns of one vertex.
 */
export function bdm1(dimension: number): Element {
  const d = dimension;
  const cornerOf = (facet: number, k: number) => (k < oppositeVertex(d, facet) ? k : k + 1);
  return {
    dimension,
    components: d,
    degree: 1,
    order: 1,
    dofsPerEntity: dofsOn(d, d - 1, d),
    evaluate: evaluator(edgeFluxes(d, 1, (n) => n)),
    // ∫ w·n ((d + 1) λᵢ − 1) over the facet.
    unknowns(degree) {
      const rules = rulesOnFacets(d, degree + 1);
      const points = rules.flatMap((rule) => rule.points);
      return {
        points,
        weigh(cell, weights) {
          rules.forEach((rule, facet) => {
            for (let k = 0; k < d; k++) {
              const first = (facet * d + k) * points.length + facet * rule.points.length;
              rule.points.forEach((point, q) => {
                const share = rule.weights[q] * ((d + 1) * point[cornerOf(facet, k)] - 1);
                for (let a = 0; a < d; a++)
                  weights[(first + q) * d + a] += share * facetVector(cell, facet, a);
              });
            }
          });
        },
      };
    },
  };
}
