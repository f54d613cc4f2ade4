// Random starts, as papers use them to count iterations.
import type { Space } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { seededRandom } from '../linalg/random.ts';
import { clear, combine } from '../linalg/vectors.ts';
import { hasConverged, type Solve } from './solver.ts';
import type { SolverChoice } from './definition.ts';

/** Takes from the unknowns of each pressure their mean, a mode that a sealed body hardly sees. */
function centrePressures(space: Space, x: Float64Array): void {
  for (const field of space.fields.filter(({ multiplier }) => multiplier)) {
    const { start, end } = space.range(field);
    const values = x.subarray(start, end);
    const mean = values.reduce((sum, each) => sum + each, 0) / values.length;
    values.forEach((each, i) => (values[i] = each - mean));
  }
}

/**
 * Starts from free unknowns uniform in [0, 1). The papers' norms are then relative to the initial
 * residual; the scaled norm keeps its promise about the solution, and stays relative to the load.
 * `random-error` counts the iterations for a zero load, and then solves the real step uncounted.
 */
export function fromRandomStart(
  solve: Solve,
  { space, matrix }: System,
  { start, seed = 0, norm }: SolverChoice,
  arena: Arena,
): Solve {
  const random = seededRandom(seed);
  const [residual, correction] = [arena.f64(matrix.size), arena.f64(matrix.size)];
  return function* (b, x) {
    for (let i = 0; i < x.length; i++) x[i] = random();
    if (start === 'random-centred') centrePressures(space, x);
    matrix.clearFixed(x);
    const isLoaded = start !== 'random-error';
    if (isLoaded && norm === 'scaled') return yield* solve(b, x);

    clear(correction);
    matrix.residual(isLoaded ? b : correction, x, residual);
    const counted = yield* solve(residual, correction);
    combine([1], [correction], 1, x);
    if (isLoaded || !hasConverged(counted)) return counted;

    clear(x);
    for (const uncounted = solve(b, x); ;) {
      const { done, value } = uncounted.next();
      if (done) return hasConverged(value) ? counted : value;
    }
  };
}
