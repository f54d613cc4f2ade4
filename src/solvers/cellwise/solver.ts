import type { Arena } from '../../kernels/heap.ts';
import { clear, copy, multiplyEntries, norm } from '../../linalg/vectors.ts';
import type { Convergence } from '../convergence.ts';
import { iteration, measureIn, unweigh } from '../iterate.ts';
import type { Accelerator, Patience, stationary } from '../iterate.ts';
import { asPreconditioner, type CycleShape } from '../multigrid/cycle.ts';
import { RunCache } from '../run-cache.ts';
import type { Solve, SolverInput } from '../solver.ts';
import { cellwiseHierarchy } from './hierarchy.ts';
import type { StepLevel } from './step-level.ts';
import { Unfolding } from './unfolding.ts';

/** As `naturalScales`: the roots of the diagonal, which for q is that of its Schur complement. */
export function scalingOf({ level, pivots, blocks, tau, size }: StepLevel, arena: Arena) {
  const { firstTrace, firstCell } = level.numbering;
  const { diagonal, bubbleCompliance, vertexCompliance } = pivots;
  const width = 1 + level.form.flows.length;
  const [scales, weights] = [arena.uninitialisedF64(size), arena.uninitialisedF64(size)];
  for (let row = 0; row < size; row++) scales[row] = (row < firstTrace ? 1 : -tau) * diagonal[row];
  for (let cell = 0, row = firstCell; row < size; cell++) {
    scales[row] = bubbleCompliance[cell] + vertexCompliance[cell];
    for (let i = 0; i < width; i++, row++) scales[row] -= blocks[(row - firstCell) * width + i];
  }
  for (let row = 0; row < size; row++) {
    scales[row] = Math.sqrt(scales[row]);
    weights[row] = scales[row] > 0 ? 1 / scales[row] : 0;
  }
  return { scales, weights };
}

export function cellwiseSolver(
  { system, cache, hints }: SolverInput,
  settings: CycleShape & Patience & { levels?: number; omega: number },
  accelerate: typeof stationary,
  convergence: Convergence,
  arena: Arena,
): { solve: Solve; levels: number } {
  const hierarchy = cellwiseHierarchy(system, settings, cache ?? new RunCache(arena), arena);
  const { matrix } = hierarchy.levels[0]?.system ?? hierarchy.coarsest;
  const unfolding = new Unfolding(system, matrix, hierarchy.fluxes);
  const scaling = scalingOf(matrix, arena);
  const test = {
    tolerance: convergence.tolerance,
    scaling,
    normOf: measureIn({ scaling }, matrix.size, arena),
  };
  const preconditioner = asPreconditioner(hierarchy, settings);
  const inner = accelerate(matrix, preconditioner, test, arena);
  const [load, solution, residual] = [0, 1, 2].map(() => arena.uninitialisedF64(matrix.size));
  const [relaxed, r] = [0, 1].map(() => arena.uninitialisedF64(system.matrix.size));
  const isStrict = !convergence.scaling;

  const accelerator: Accelerator = function* (x, r, target, limit) {
    const size = norm(r);
    unfolding.unfoldLoad(unweigh(convergence, r), load);
    clear(solution);
    multiplyEntries(scaling.weights, load, residual);
    let estimate = norm(residual);
    const unit = size / estimate;
    const goal = target / unit / (isStrict ? hints.stiffnessRatio : 1);
    try {
      for (let done = 0; done < limit && estimate > goal;) {
        if (done > 0) {
          matrix.residual(load, solution, residual);
          multiplyEntries(scaling.weights, residual, residual);
        }
        for (estimate of inner(solution, residual, goal, limit - done)) {
          done++;
          yield estimate * unit;
        }
      }
    } finally {
      unfolding.addSolution(r, solution, x);
      if (!isStrict && estimate <= goal) unfolding.addSlack(solution, relaxed);
    }
  };
  const iterate = iteration(accelerator, convergence, settings, r);
  return {
    levels: hierarchy.levels.length + 1,
    solve(b, x) {
      copy(b, relaxed);
      return iterate(relaxed, x);
    },
  };
}
