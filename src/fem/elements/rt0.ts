import { dofsOn, type Element } from '../element.ts';
import { evaluator } from '../expansion.ts';
import { edgeFluxes, rulesOnFacets, weighFlux } from './facet-flux.ts';

/** Lowest-order Raviart–Thomas: ±(x − x_opposite)/(d|T|), of unit flux through its own facet. */
export function rt0(dimension: number): Element {
  const d = dimension;
  return {
    dimension,
    components: d,
    degree: 1,
    order: 0,
    dofsPerEntity: dofsOn(d, d - 1, 1),
    evaluate: evaluator(edgeFluxes(d, 1 / d, (n) => Math.floor(n / d))),
    unknowns(degree) {
      const rules = rulesOnFacets(d, degree);
      const points = rules.flatMap((rule) => rule.points);
      return {
        points,
        weigh(cell, weights) {
          for (let facet = 0; facet <= d; facet++) {
            const firstPoint = facet * rules[facet].points.length;
            weighFlux(cell, facet, rules[facet], weights, (facet * points.length + firstPoint) * d);
          }
        },
      };
    },
  };
}
