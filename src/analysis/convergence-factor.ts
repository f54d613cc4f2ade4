import type { Arena } from '../kernels/heap.ts';
import { seededRandom } from '../linalg/random.ts';
import { norm, scale } from '../linalg/vectors.ts';
import {
  cycle,
  type CycleLevel,
  type CycleShape,
  type Hierarchy,
} from '../solvers/multigrid/cycle.ts';

const FEWEST_CYCLES = 30;
const MOST_CYCLES = 150;
const WINDOW = 10;

/**
 * The asymptotic factor by which a cycle reduces the residual of A x = 0, from a random x. It is
 * the mean over ten cycles, once that changes by less than 1e-3. `x` ends as the slowest error.
 */
export function measureFactor(
  hierarchy: Hierarchy<CycleLevel>,
  shape: CycleShape,
  x: Float64Array,
  arena: Arena,
  clearFixed = (x: Float64Array) => hierarchy.levels[0].system.matrix.clearFixed?.(x),
): number {
  const { matrix } = hierarchy.levels[0].system;
  const [zero, r] = [arena.f64(x.length), arena.f64(x.length)];
  const random = seededRandom(1);
  for (let i = 0; i < x.length; i++) x[i] = 2 * random() - 1;
  clearFixed(x);

  const logs: number[] = [];
  const meanBefore = (end: number) =>
    Math.exp(logs.slice(end - WINDOW, end).reduce((sum, log) => sum + log) / WINDOW);
  for (let n = 1; ; n++) {
    cycle(hierarchy, shape, zero, x);
    matrix.residual(zero, x, r);
    const size = norm(r);
    if (size === 0) return 0;
    scale(1 / size, x);
    logs.push(Math.log(size));
    if (n < FEWEST_CYCLES) continue;
    const factor = meanBefore(n);
    if (n === MOST_CYCLES || Math.abs(factor - meanBefore(n - WINDOW)) < 1e-3) return factor;
  }
}
