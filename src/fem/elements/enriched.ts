import { emptyBasis, type Element } from '../element.ts';
import { p0 } from './p0.ts';
import { p1 } from './p1.ts';

/**
 * Enriched Galerkin: continuous linear functions plus a constant in each cell. Both parts hold the
 * constants, so a form on it needs a gauge. Interpolation uses the continuous part alone.
 */
export function enrichedP1(dimension: number): Element {
  const linear = p1(dimension);
  const own = emptyBasis(linear);
  return {
    ...linear,
    nodes: undefined,
    parts: { ᶜ: linear, '⁰': p0(dimension) },
    dofsPerEntity: linear.dofsPerEntity.with(dimension, 1),
    evaluate(cell, barycentric, { values, gradients }) {
      linear.evaluate(cell, barycentric, own);
      values.set(own.values);
      values[dimension + 1] = 1;
      gradients.set(own.gradients);
    },
  };
}
