import { valueIn } from '../../../fem/cell-values.ts';
import { cellSampler } from '../../../fem/evaluate.ts';
import { div, strain } from '../../../fem/forms.ts';
import { simplexRule } from '../../../fem/quadrature.ts';
import type { Field, Space } from '../../../fem/space.ts';
import type { Problem } from '../problem.ts';
import { cellSizes } from '../scales.ts';
import { neighbouringCells } from './zigzag.ts';

const SAMPLED_CELLS = 200;

/** The root mean square of the shear modulus' part of the stress, 2μ ε(u), over some porous cells. */
export function typicalShearStress(
  problem: Problem,
  space: Space,
  u: Field,
  x: Float64Array,
): number {
  const { mesh, mu, elastic } = problem;
  const strainIn = cellSampler(space, strain(u), simplexRule(mesh.dimension, 0).points);
  const stride = Math.ceil(mesh.cellCount / SAMPLED_CELLS) | 1;
  let [sum, count] = [0, 0];
  for (let cell = 0; cell < mesh.cellCount; cell += stride) {
    if (elastic?.isElastic[cell]) continue;
    for (const entry of strainIn(x, cell)) sum += (2 * valueIn(mu, cell) * entry) ** 2;
    count++;
  }
  return Math.sqrt(sum / Math.max(1, count));
}

/**
 * Root mean squares of λ div u, and of how it differs within cells and between neighbours of one
 * material. In a locked solid this stress holds each cell's volume, and swings from cell to cell.
 */
export function dilationStress(problem: Problem, space: Space, u: Field, x: Float64Array) {
  const { mesh, lambda } = problem;
  const { points, weights } = simplexRule(mesh.dimension, 2);
  const dilationIn = cellSampler(space, div(u), points);
  const { measures } = cellSizes(mesh);
  const means = new Float64Array(mesh.cellCount);
  let [squares, swings, volume] = [0, 0, 0];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const stresses = dilationIn(x, cell).map((dilation) => valueIn(lambda, cell) * dilation);
    const square = stresses.reduce((sum, stress, q) => sum + weights[q] * stress ** 2, 0);
    means[cell] = stresses.reduce((sum, stress, q) => sum + weights[q] * stress, 0);
    squares += measures[cell] * square;
    swings += measures[cell] * (square - means[cell] ** 2);
    volume += measures[cell];
  }
  const pairs = neighbouringCells(mesh);
  for (let at = 0; at < pairs.length; at += 2) {
    const [a, b] = [pairs[at], pairs[at + 1]];
    if (valueIn(lambda, a) !== valueIn(lambda, b)) continue;
    const share = (measures[a] + measures[b]) / (mesh.dimension + 1);
    swings += share * ((means[a] - means[b]) / 2) ** 2;
  }
  return { size: Math.sqrt(squares / volume), swing: Math.sqrt(Math.max(0, swings) / volume) };
}
