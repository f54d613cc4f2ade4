// The iteration runs on the finest level, in rounds. After each, the system's own residual decides.
import type { Arena } from '../../kernels/heap.ts';
import { clear, copy, multiplyEntries, norm } from '../../linalg/vectors.ts';
import type { Convergence } from '../convergence.ts';
import { iteration, measureIn, unweigh } from '../iterate.ts';
import type { Accelerator, IterationLimits, stationary } from '../iterate.ts';
import { asPreconditioner, type CycleShape } from '../multigrid/cycle.ts';
import { RunCache } from '../run-cache.ts';
import type { Solve } from '../solver.ts';
import type { SolverInput } from '../definition.ts';
import { exactBlocks } from './exact-blocks.ts';
import { mobilityContrast } from './form.ts';
import { cellwiseHierarchy, cheapestCycle } from './hierarchy.ts';
import { Unfolding } from './unfolding.ts';

/** The two norms differ by less than this, even on slivers. A round that misses by more met rounding. */
const NORMS_APART = 1e3;
/** A round is slow if these many iterations have not gained two thirds of the digits that it needs. */
const TRIAL = 15;
/**
 * The scaled norm measures energy, so a flux is less accurate than the tolerance by the root of the
 * contrast of k. Beyond this contrast, the iteration goes further to make up for that.
 */
const USUAL_CONTRAST = 1e6;
/** Beyond this the cycle may miss the mean pressure of a lens, so the whole root is made up for. */
const EXTREME_CONTRAST = 1e12;

export function cellwiseSolver(
  input: SolverInput,
  settings: Pick<CycleShape, 'sweeps'> &
    Partial<CycleShape> &
    IterationLimits & { levels?: number; omega: number },
  accelerate: typeof stationary,
  convergence: Convergence,
  arena: Arena,
): { solve: Solve; levels: number; cycle: CycleShape['cycle'] } {
  const { system, hints, cache = new RunCache(arena) } = input;
  const hierarchy = cellwiseHierarchy({ ...input, cache }, settings, arena);
  const { matrix } = hierarchy.levels[0]?.system ?? hierarchy.coarsest;
  const unfolding = new Unfolding(system, matrix, arena);
  const { scaling } = matrix;
  let measure: typeof norm | undefined;
  const normOf = (r: Float64Array) => (measure ??= measureIn({ scaling }, matrix.size, arena))(r);
  const test = { tolerance: convergence.tolerance, scaling, normOf };
  const { sweeps, cycle = cheapestCycle(hierarchy) } = settings;
  const inner = accelerate(matrix, asPreconditioner(hierarchy, { sweeps, cycle }), test, arena);
  const [load, change, residual] = [0, 1, 2].map(() => arena.uninitialisedF64(matrix.size));
  const [slackened, r] = [0, 1].map(() => arena.uninitialisedF64(system.matrix.size));
  // The papers' norm is that of the system as it stands, and allows no slack.
  const allowsSlack = convergence.scaling !== undefined;
  /** The next round goes on from the level's own residual, if the system's is below this. */
  let goesOnBelow = 0;

  const blame = exactBlocks(hierarchy.levels[0], hints.stiffnessRatio, cache, arena);
  const contrast = cache.get('cellwise: contrast', () => mobilityContrast(matrix.level.form));
  const allowed = contrast > EXTREME_CONTRAST ? 1 : USUAL_CONTRAST;

  /** Improves `change` from zero until its residual is at most `goal`. Yields the estimates of that. */
  function* improve(start: number, goal: number, limit: number) {
    for (let done = 0, estimate = start, isSlow = false; done < limit && estimate > goal;) {
      if (done > 0) {
        matrix.residual(load, change, residual);
        multiplyEntries(scaling.weights, residual, residual);
      }
      if (isSlow) blame(residual);
      for (estimate of inner(change, residual, goal, limit - done)) {
        yield estimate;
        isSlow = ++done === TRIAL && (estimate / start) ** 1.5 > goal / start;
        if (isSlow) break;
      }
    }
  }

  /** Makes the load what the last change left of it, which the level finds without cancellation. */
  function goOn(r: Float64Array): void {
    matrix.addProduct(change, load, -1);
    clear(r);
  }

  /** Starts a change from zero, and returns the norm of its residual. */
  function restart(): number {
    clear(change);
    multiplyEntries(scaling.weights, load, residual);
    return norm(residual);
  }

  const round: Accelerator = function* (x, r, target, limit) {
    const size = norm(r);
    if (size < goesOnBelow) {
      goOn(r);
      goesOnBelow = Math.sqrt(size * target);
    } else {
      unfolding.unfoldLoad(unweigh(convergence, r), load);
      goesOnBelow = target * NORMS_APART * (allowsSlack ? 1 : hints.stiffnessRatio);
    }
    let estimate = restart();
    const unit = size / estimate;
    // Only fluxes are left to correct, which counts as an iteration lest it repeat for ever.
    if (estimate === 0) yield target;
    // Rounding the pressures of a lens loses their differences, so its last digits get a change of their own.
    const goals = contrast > allowed ? [1, Math.sqrt(allowed / contrast)] : [1];
    for (const [n, share] of goals.entries()) {
      if (n > 0) {
        if (limit === 0) return;
        goOn(r);
        estimate = restart();
      }
      try {
        for (estimate of improve(estimate, (share * target) / unit, limit)) {
          limit--;
          yield estimate * unit;
        }
      } finally {
        unfolding.addSolution(r, change, x);
        if (allowsSlack && estimate <= target / unit) unfolding.addSlack(change, slackened);
      }
    }
  };
  const iterate = iteration(round, convergence, settings, r);
  return {
    levels: hierarchy.levels.length + 1,
    cycle,
    solve(b, x) {
      copy(b, slackened);
      goesOnBelow = 0;
      return iterate(slackened, x);
    },
  };
}
