import { facetCorners, factorial, oppositeVertex } from '../../mesh/simplex.ts';
import { dofsOn, type Element } from '../element.ts';
import { evaluator } from '../expansion.ts';
import { cornerPoints } from '../quadrature.ts';
import { facetVector, rulesOnFacets, weighFlux } from './facet-flux.ts';
import { linearExpansion, p1, weighCorners } from './p1.ts';

/**
 * Vector P1 plus one normal bubble of unit flux per facet (Bernardi–Raugel). The basis is
 * hierarchical: a facet's unknown is the flux that the linear part leaves over.
 */
export function p1Bubble(dimension: number): Element {
  const d = dimension;
  const linear = linearExpansion(d, d);
  // A facet of an interval is a vertex, whose bubble is its hat function.
  if (d === 1) return p1(d, d);
  const firstBubble = (d + 1) * d;
  // The mean over a facet of the product of its barycentric coordinates.
  const facetMean = factorial(d - 1) / factorial(2 * d - 1);
  const bubbles = Array.from({ length: d + 1 }, (_, facet) => ({
    dof: firstBubble + facet,
    corners: facetCorners(d, facet),
  }));

  return {
    dimension,
    components: d,
    degree: d,
    order: 1,
    nodes: p1(d, d).nodes,
    dofsPerEntity: dofsOn(d, 0, d).with(d - 1, 1),
    evaluate: evaluator({
      components: d,
      monomials: [...linear.monomials, ...bubbles],
      vectors(cell, out) {
        const { gradients } = cell;
        linear.vectors(cell, out);
        for (let facet = 0; facet <= d; facet++) {
          const opposite = oppositeVertex(d, facet) * d;
          let steepness = 0;
          for (let a = 0; a < d; a++)
            steepness += gradients[opposite + a] * gradients[opposite + a];
          // n/|F| = −∇λ/(d |T| |∇λ|²) for the opposite vertex's λ.
          const scale = -cell.facetSign(facet) / (d * cell.measure * steepness * facetMean);
          for (let c = 0; c < d; c++)
            out[(firstBubble + facet) * d + c] = scale * gradients[opposite + c];
        }
      },
    }),
    unknowns(degree) {
      const rules = rulesOnFacets(d, degree);
      const points = [...cornerPoints(d), ...rules.flatMap((rule) => rule.points)];
      const width = points.length * d;
      return {
        points,
        weigh(cell, weights) {
          weighCorners(cell, d, weights, width);
          for (let facet = 0; facet <= d; facet++) {
            const row = (firstBubble + facet) * width;
            const firstPoint = d + 1 + facet * rules[facet].points.length;
            weighFlux(cell, facet, rules[facet], weights, row + firstPoint * d);
            for (let i = 0; i <= d; i++) {
              if (i === oppositeVertex(d, facet)) continue;
              for (let a = 0; a < d; a++)
                weights[row + i * d + a] = -facetVector(cell, facet, a) / d;
            }
          }
        },
      };
    },
  };
}
