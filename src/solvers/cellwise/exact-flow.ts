// Lines follow the mesh. Where the flow does not, as with a strongly anisotropic k on an unstructured
// mesh or a k that jumps from cell to cell, the finest level factorises the networks' block instead.
import { OutOfMemoryError, withArena, type Arena } from '../../kernels/heap.ts';
import { combine, norm } from '../../linalg/vectors.ts';
import type { RunCache } from '../run-cache.ts';
import { exactSolver } from './exact.ts';
import type { CellwiseLevel } from './hierarchy.ts';
import type { StepLevel } from './step-level.ts';

/** Whether the networks' equations hold a good part of a weighed residual. */
export function isOfFlow(matrix: StepLevel, residual: Float64Array): boolean {
  return withArena((arena) => {
    const part = arena.copyOfF64(residual);
    matrix.clearSolid(part);
    return norm(part) > norm(residual) / 4;
  });
}

/** Makes the level's smoother start with an exact solve of the flow, if its factors fit. */
export function solveFlowExactly(level: CellwiseLevel, cache: RunCache, arena: Arena): void {
  const { system, smoother, residual } = level;
  const own = arena.child();
  try {
    const inverse = exactSolver(system.matrix, cache, own, 'flow');
    const change = own.f64(residual.length);
    level.smoother = {
      smooth(b, x, sweeps) {
        if (sweeps === 0) return;
        system.matrix.residual(b, x, residual);
        inverse.apply(residual, change);
        combine([1], [change], 1, x);
        smoother.smooth(b, x, sweeps);
      },
    };
  } catch (error) {
    own.dispose();
    if (!(error instanceof OutOfMemoryError)) throw error;
  }
}
