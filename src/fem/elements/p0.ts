import { dofsOn, type Element } from '../element.ts';
import { evaluator } from '../expansion.ts';
import { weighByRadius } from '../measure.ts';
import { simplexRule } from '../quadrature.ts';

/** One constant per cell; its unknown is the mean. */
export function p0(dimension: number): Element {
  return {
    dimension,
    components: 1,
    degree: 0,
    order: 0,
    dofsPerEntity: dofsOn(dimension, dimension, 1),
    evaluate: evaluator({
      components: 1,
      monomials: [{ dof: 0, corners: [], usual: [1] }],
      vectors: (_cell, out) => (out[0] = 1),
    }),
    unknowns(degree) {
      const rule = simplexRule(dimension, degree);
      return {
        points: rule.points,
        weigh(cell, weights) {
          if (cell.axisymmetric) weighByRadius(cell, rule, weights);
          else weights.set(rule.weights);
        },
      };
    },
  };
}
