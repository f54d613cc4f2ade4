import type { Arena } from '../kernels/heap.ts';
import type { LinearOperator } from '../linalg/sparse-operator.ts';
import { clear, combine, copy, dots, multiplyEntries, norm } from '../linalg/vectors.ts';
import type { Convergence } from './convergence.ts';
import type { Outcome, Preconditioner } from './solver.ts';

/**
 * Improves x, given its weighed residual r (which it may overwrite), for at most `limit`
 * iterations or until its own estimate of ‖r‖ is at most `target`. Yields each estimate, and
 * returns 'breakdown' on finding that the matrix or preconditioner is not as definite as it needs.
 */
export type Accelerator = (
  x: Float64Array,
  r: Float64Array,
  target: number,
  limit: number,
) => Generator<number, 'breakdown' | void>;

/** How residuals are measured: in the Euclidean norm, unless one of these is given. */
export interface ResidualNorm {
  /** ‖r‖ is the Euclidean norm of the weighed residual, weightsᵢ rᵢ = rᵢ/scalesᵢ. */
  readonly scaling?: { scales: Float64Array; weights: Float64Array };
  /** Overrides that with ‖r‖² = |rᵀM r|: free to CG and MINRES if M is their preconditioner. */
  readonly metric?: Preconditioner;
}

export type StoppingTest = ResidualNorm & Pick<Convergence, 'tolerance' | 'normOf' | 'judge'>;

/** Turns a weighed residual back into b − A x, in place. */
export function unweigh({ scaling }: ResidualNorm, r: Float64Array): Float64Array {
  if (scaling) multiplyEntries(scaling.scales, r, r);
  return r;
}

/** The function that takes b − A x to its norm. */
export function measureIn({ scaling, metric }: ResidualNorm, size: number, arena: Arena) {
  if (!scaling && !metric) return norm;
  const work = arena.f64(size);
  return (r: Float64Array): number => {
    if (metric) metric.apply(r, work);
    else multiplyEntries(scaling!.weights, r, work);
    return Math.sqrt(Math.abs(dots([metric ? r : work], work)[0]));
  };
}

/** The test ‖r‖ ≤ tolerance·‖b‖, for an operator that has no fields to judge one by one. */
export function relativeResidualTest(
  matrix: LinearOperator,
  { tolerance, metric }: { tolerance: number; metric?: Preconditioner },
  arena: Arena,
): StoppingTest {
  const normOf = measureIn({ metric }, matrix.size, arena);
  const judge: StoppingTest['judge'] = (b, x, r, load) => {
    copy(b, r);
    matrix.addProduct(x, r, -1);
    const residual = normOf(r) / load;
    return { residual, excess: residual / tolerance, isRounding: () => false };
  };
  return { tolerance, metric, normOf, judge };
}

export interface IterationLimits {
  maxIterations: number;
  /** After this many iterations, stop as soon as the recent rate cannot finish in time. */
  giveUpAfter?: number;
}

const DIVERGED = 1e12;
const RATE_WINDOW = 10;

/** More iterations would not help: the residual is far above its start, and still rising. */
function hasGrown(history: number[]): boolean {
  const [last, earlier] = [history.at(-1)!, history.at(-1 - RATE_WINDOW) ?? Infinity];
  return last > earlier && last > 100 * history[0];
}

function cannotFinish(history: number[], tolerance: number, limits: IterationLimits): boolean {
  const done = history.length - 1;
  if (done < Math.max(limits.giveUpAfter ?? Infinity, RATE_WINDOW)) return false;
  const rate = (history[done] / history[done - RATE_WINDOW]) ** (1 / RATE_WINDOW);
  return history[done] * rate ** (limits.maxIterations - done) > tolerance;
}

/** Restarts an accelerator until the true residual passes. Yields relative residuals. */
export function iteration(
  accelerate: Accelerator,
  convergence: StoppingTest,
  limits: IterationLimits,
  r: Float64Array,
) {
  return function* solve(b: Float64Array, x: Float64Array): Generator<number, Outcome> {
    const load = convergence.normOf(b);
    if (load === 0) {
      clear(x);
      yield 0;
      return { status: 'converged', iterations: 0, residual: 0 };
    }
    let verdict = convergence.judge(b, x, r, load);
    const history = [verdict.residual];
    yield verdict.residual;

    for (let reachedTarget = false, brokeDown = false; ;) {
      const { residual, excess } = verdict;
      const iterations = history.length - 1;
      const end = (status: Outcome['status']) => ({ status, iterations, residual });
      if (excess <= 1) return end('converged');
      if (!(residual < DIVERGED * Math.max(1, history[0]))) return end('diverged');
      if (reachedTarget && verdict.isRounding()) {
        return end(residual <= convergence.tolerance ? 'converged' : 'rounding');
      }
      if (brokeDown) return end('breakdown');
      if (iterations >= limits.maxIterations) return end(hasGrown(history) ? 'diverged' : 'limit');
      if (cannotFinish(history, convergence.tolerance, limits)) return end('stalled');

      // A restart aims lower, lest the estimate and the truth straddle the tolerance for ever.
      const target: number = (residual / excess) * (reachedTarget ? 0.3 : 1);
      const estimates = function* () {
        const limit = limits.maxIterations - iterations;
        brokeDown = (yield* accelerate(x, r, target * load, limit)) === 'breakdown';
      };
      for (const estimate of estimates()) {
        history.push(estimate / load);
        if (!Number.isFinite(estimate)) return end('diverged');
        yield estimate / load;
        if (cannotFinish(history, convergence.tolerance, limits)) break;
      }
      reachedTarget = history[history.length - 1] <= target;
      verdict = convergence.judge(b, x, r, load);
    }
  };
}

/** x ← x + M r, the preconditioner used as a solver. */
export function stationary(
  matrix: LinearOperator,
  preconditioner: Preconditioner,
  convergence: Omit<StoppingTest, 'judge'>,
  arena: Arena,
): Accelerator {
  const z = arena.f64(matrix.size);
  return function* (x, r, target, limit) {
    unweigh(convergence, r);
    for (let n = 0; n < limit; n++) {
      preconditioner.apply(r, z);
      combine([1], [z], 1, x);
      matrix.addProduct(z, r, -1);
      const size = convergence.normOf(r);
      yield size;
      if (size <= target || size > (DIVERGED * target) / convergence.tolerance) return;
    }
  };
}
