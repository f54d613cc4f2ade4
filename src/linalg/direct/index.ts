// The sparse direct solver for symmetric, possibly indefinite, matrices.
import type { Arena } from '../../kernels/heap.ts';
import type { SparseMatrix } from '../sparse.ts';
import { analyse, type Analysis } from './analysis.ts';
import { equilibrate } from './equilibrate.ts';
import { SingularMatrixError } from './errors.ts';
import type { Fronts } from './fronts.ts';
import { eliminate } from './multifrontal.ts';
import { SINGULAR_UNCERTAINTY, solveRefined, uncertainty, type Refinement } from './refinement.ts';
import type { Factorisation } from './factorisation.ts';

export { analyse, SingularMatrixError, type Analysis, type Refinement };

function startsWith(array: Int32Array, prefix: Int32Array, length: number): boolean {
  if (array === prefix) return true;
  for (let k = 0; k < length; k++) if (array[k] !== prefix[k]) return false;
  return true;
}

/** Whether the analysis is of this matrix's pattern. */
export function fits({ rows, rowStart, columnIndex }: SparseMatrix, { pattern, fronts }: Analysis) {
  return (
    rows === fronts.order.length &&
    startsWith(rowStart, pattern.rowStart, rows + 1) &&
    startsWith(columnIndex, pattern.columnIndex, rowStart[rows])
  );
}

/** Refinement gains too few digits a step from factors that are less certain than this. */
const SOUND_UNCERTAINTY = 1e-4;

/**
 * A permeable lens in tight rock has a mean pressure that only the rock's small fluxes determine.
 * Eliminating fluxes first adds those to the lens's large ones, and rounding loses them. With the primal
 * block scaled down, each pressure is paired with a flux instead, and no such sum is formed.
 */
const PRIMAL_SHARES = [1, 2 ** -10, 2 ** -20];

/** Keeps the factors only if they are less uncertain than `limit`. */
function attempt(matrix: SparseMatrix, fronts: Fronts, share: number, limit: number, arena: Arena) {
  const scale = equilibrate(matrix, share);
  const storage = arena.child();
  let kept: Factorisation | undefined;
  try {
    const factors = eliminate(matrix, scale, fronts, storage);
    const doubt = factors ? uncertainty(matrix, scale, factors) : Infinity;
    if (factors && doubt < limit) {
      kept = {
        solve: factors.solve,
        solveWithin: factors.solveWithin,
        isIllConditioned: doubt > 0,
        solveRefined: (b, x) => solveRefined(matrix, scale, factors, b, x),
      };
    }
    return { share, doubt, kept };
  } finally {
    if (!kept) storage.dispose();
  }
}

/** Factorises into `arena`, or throws SingularMatrixError and leaves the arena as it was. */
export function factorise(
  matrix: SparseMatrix,
  arena: Arena,
  analysis: Analysis = analyse(matrix),
): Factorisation {
  if (!fits(matrix, analysis)) throw new RangeError('The analysis is of another pattern.');
  let best = { share: 1, doubt: Infinity };
  for (const share of PRIMAL_SHARES) {
    const result = attempt(matrix, analysis.fronts, share, SOUND_UNCERTAINTY, arena);
    if (result.kept) return result.kept;
    if (result.doubt < best.doubt) best = result;
  }
  if (best.doubt >= SINGULAR_UNCERTAINTY) throw new SingularMatrixError();
  return attempt(matrix, analysis.fronts, best.share, Infinity, arena).kept!;
}
