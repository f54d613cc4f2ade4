import type { System } from '../fem/system.ts';
import { checkRoom, type Arena } from '../kernels/heap.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import { analyse, factorise, fits, type Analysis } from '../linalg/direct/index.ts';
import { toSparse, type FreeMatrix } from '../linalg/to-sparse.ts';
import { clear, combine } from '../linalg/vectors.ts';
import type { Convergence } from './convergence.ts';
import { unweigh } from './iterate.ts';
import { meshOutline } from './mesh-outline.ts';
import type { Preconditioner, Solve } from './solver.ts';

export interface ExactInverse extends Preconditioner {
  /** As `apply`, with iterative refinement. */
  applyRefined(r: Float64Array, z: Float64Array): void;
  isIllConditioned: boolean;
  analysis: Analysis;
}

/** Factorises the free rows and columns, or `replacement` on the same unknowns. */
export function exactInverse(
  source: BlockMatrix,
  arena: Arena,
  { matrix, free }: FreeMatrix = toSparse(source),
  analysis = analyse(matrix),
): ExactInverse {
  checkRoom(analysis.peakBytes);
  const factors = factorise(matrix, arena, analysis);
  const substitute = factors.solveWithin(free);
  return {
    apply(r, z) {
      substitute(r, z);
      source.clearFixed(z);
    },
    applyRefined(r, z) {
      const x = new Float64Array(free.length);
      for (let i = 0; i < free.length; i++) x[i] = r[free[i]];
      factors.solveRefined(x, x);
      for (let i = 0; i < free.length; i++) z[free[i]] = x[i];
      source.clearFixed(z);
    },
    isIllConditioned: factors.isIllConditioned,
    analysis,
  };
}

/** The same for a system, which is ordered by its mesh unless an `earlier` analysis fits. */
export function systemInverse(system: System, arena: Arena, solves = 1, earlier?: Analysis) {
  const sparse = toSparse(system.matrix);
  const analysis =
    earlier && fits(sparse.matrix, earlier)
      ? earlier
      : analyse(sparse.matrix, meshOutline(system, sparse.free, solves));
  return exactInverse(system.matrix, arena, sparse, analysis);
}

/** A substitution is not refined if it leaves this share of the residual that the tolerance allows. */
const AMPLE = 1e-2;
const MOST_REFINEMENTS = 4;

/** Substitution and refinement, held to the same test of the true residual as the iterative solvers. */
export function solveBy(
  inverse: ExactInverse,
  size: number,
  convergence: Convergence,
  arena: Arena,
): Solve {
  const r = arena.f64(size);
  // Only the scaled norm sees every field, and so can tell whether refinement is needed.
  const alwaysRefines = inverse.isIllConditioned || !convergence.scaling;
  return function* (b, x) {
    const load = convergence.normOf(b);
    yield load === 0 ? 0 : 1;
    if (load === 0) {
      clear(x);
      return { status: 'converged', iterations: 0, residual: 0 };
    }
    inverse[alwaysRefines ? 'applyRefined' : 'apply'](b, x);
    let verdict = convergence.judge(b, x, r, load);
    for (let n = 0; n < MOST_REFINEMENTS && !alwaysRefines; n++) {
      if (!(verdict.excess > AMPLE)) break;
      const before = verdict.excess;
      inverse.apply(unweigh(convergence, r), r);
      combine([1], [r], 1, x);
      verdict = convergence.judge(b, x, r, load);
      if (verdict.excess > before / 2) break;
    }
    const { residual, excess, isRounding } = verdict;
    if (!Number.isFinite(residual)) return { status: 'diverged', iterations: 1, residual: 1 };
    yield residual;
    const isSolved = excess <= 1 || isRounding();
    const status = !isSolved
      ? 'stalled'
      : residual <= convergence.tolerance
        ? 'converged'
        : 'rounding';
    return { status, iterations: 1, residual };
  };
}
