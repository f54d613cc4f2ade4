// Where sweeps and coarse levels cannot serve one block, the finest level factorises it. Lines follow
// the mesh, and the flow may not: a strongly anisotropic k on an unstructured mesh, or one that jumps
// from cell to cell. And a solid that locks near ν = 0.5 has soft modes that no coarser mesh has.
import { OutOfMemoryError, withArena, type Arena } from '../../kernels/heap.ts';
import { combine, norm } from '../../linalg/vectors.ts';
import type { RunCache } from '../run-cache.ts';
import { exactSolver } from './exact.ts';
import type { CellwiseLevel } from './hierarchy.ts';
import type { Block, StepLevel } from './step-level.ts';

/** Beyond this λ/μ, the term in λ rules a solid that keeps some of it. */
const LOCKING = 20;

/** Whether the networks' equations hold a good part of a weighed residual. */
function isOfFlow(matrix: StepLevel, residual: Float64Array): boolean {
  return withArena((arena) => {
    const part = arena.copyOfF64(residual);
    matrix.keepOnly('flow', part);
    return norm(part) > norm(residual) / 4;
  });
}

/** Makes the level's smoother start with an exact solve of a block, if its factors fit. */
function solveExactly(block: Block, level: CellwiseLevel, cache: RunCache, arena: Arena): void {
  const { system, smoother, residual } = level;
  const own = arena.child();
  try {
    const inverse = exactSolver(system.matrix, cache, own, block);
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

/**
 * Factorises the blocks that earlier lengths of step have needed. Returns a function that, given the
 * weighed residual of a slow iteration, adds the block that is to blame for the rest of the run.
 */
export function exactBlocks(
  finest: CellwiseLevel | undefined,
  stiffnessRatio: number,
  cache: RunCache,
  arena: Arena,
): (residual: Float64Array) => void {
  if (!finest) return () => {};
  const { matrix } = finest.system;
  const { bubbles, isReduced } = matrix.level.form;
  const locks = stiffnessRatio > LOCKING && !(bubbles === 'full' && isReduced);
  const exact = cache.get('cellwise: exact blocks', () => new Set<Block>());
  for (const block of exact) solveExactly(block, finest, cache, arena);
  return (residual) => {
    const block = locks && !exact.has('solid') ? 'solid' : 'flow';
    if (exact.has(block) || (block === 'flow' && !isOfFlow(matrix, residual))) return;
    exact.add(block);
    solveExactly(block, finest, cache, arena);
  };
}
