import { multiplySparse, type SparseMatrix } from '../sparse.ts';
import type { Factors } from './factors.ts';

export interface Refinement {
  /** maxᵢ |b − A x|ᵢ / (|A| |x| + |b|)ᵢ, which a change of units leaves alone. */
  backwardError: number;
  refinements: number;
}

const TARGET_ERROR = 4 * Number.EPSILON;
const MOST_REFINEMENTS = 10;
/** Rounding leaves the pivot of a singular matrix far below this. */
const SUSPECT_PIVOT = 1e-6;
/** If refinement leaves this share of an error, not two digits of a solution are right. */
export const SINGULAR_UNCERTAINTY = 0.03;

/** ‖S⁻¹ x‖∞ */
function scaledNorm(x: Float64Array, scale: Float64Array): number {
  let norm = 0;
  for (let i = 0; i < scale.length; i++) norm = Math.max(norm, Math.abs(x[i]) / scale[i]);
  return norm;
}

/** Sets r = b − A x and returns the backward error. */
function residual(
  matrix: SparseMatrix,
  scale: Float64Array,
  b: Float64Array,
  x: Float64Array,
  r: Float64Array,
): number {
  const { rows, rowStart, columnIndex, values } = matrix;
  // A homogeneous row whose terms should all vanish holds only rounding, and is measured against that.
  const noise = Number.EPSILON * scaledNorm(x, scale);
  let error = 0;
  for (let i = 0; i < rows; i++) {
    let sum = b[i];
    let size = sum === 0 ? noise / scale[i] : Math.abs(sum);
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      const term = values[k] * x[columnIndex[k]];
      sum -= term;
      size += Math.abs(term);
    }
    r[i] = sum;
    if (sum !== 0) error = Math.max(error, Math.abs(sum) / size);
  }
  return error;
}

/** Solves, then refines until the backward error is at rounding level or no longer halves. */
export function solveRefined(
  matrix: SparseMatrix,
  scale: Float64Array,
  factors: Factors,
  b: Float64Array,
  x: Float64Array,
): Refinement {
  const { rows } = matrix;
  const rhs = b.buffer === x.buffer ? b.slice() : b;
  const r = new Float64Array(rows);
  const trial = new Float64Array(rows);
  factors.solve(rhs, x);
  let backwardError = residual(matrix, scale, rhs, x, r);
  let refinements = 0;
  while (backwardError > TARGET_ERROR && refinements < MOST_REFINEMENTS) {
    factors.solve(r, trial);
    for (let i = 0; i < rows; i++) trial[i] += x[i];
    const before = backwardError;
    const after = residual(matrix, scale, rhs, trial, r);
    if (after < before) {
      x.set(trial);
      backwardError = after;
      refinements++;
    }
    if (!(after < before / 2)) break;
  }
  return { backwardError, refinements };
}

/**
 * The share of an error that a step of refinement leaves, by the power method on I − (LDLᵀ)⁻¹A. A small
 * pivot alone does not tell a singular matrix from an ill-conditioned one, but this does: no
 * refinement removes a vector of the null space.
 */
export function uncertainty(matrix: SparseMatrix, scale: Float64Array, factors: Factors): number {
  if (factors.smallestPivot > SUSPECT_PIVOT) return 0;
  const error = scale.map((s, i) => Math.sin((i + 1) ** 2) / s);
  const correction = new Float64Array(matrix.rows);
  factors.solve(error, error);
  const sizes = [scaledNorm(error, scale)];
  for (let step = 0; step < 4; step++) {
    multiplySparse(matrix, error, correction);
    factors.solve(correction, correction);
    for (let i = 0; i < error.length; i++) error[i] -= correction[i];
    sizes.push(scaledNorm(error, scale));
  }
  // Rounding passes between fields in turn, so the later rate is taken over two steps.
  const rate = Math.max(sizes[1] / sizes[0], sizes[4] && Math.sqrt(sizes[4] / sizes[2]));
  return Number.isNaN(rate) ? Infinity : rate;
}
