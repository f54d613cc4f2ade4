import type { SparseMatrix } from '../sparse.ts';
import { SingularMatrixError } from './errors.ts';

const BALANCE_TOLERANCE = 0.05;
const MOST_SWEEPS = 200;

function diagonalOf({ rows, rowStart, columnIndex, values }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (!Number.isFinite(values[k])) throw new RangeError(`Row ${i} holds ${values[k]}.`);
      if (columnIndex[k] === i) diagonal[i] = values[k];
    }
  }
  return diagonal;
}

/** maxⱼ |aᵢⱼ| sⱼ, where unknowns not yet scaled have sⱼ = 0. */
function largestCoupling(matrix: SparseMatrix, scale: Float64Array, i: number): number {
  const { rowStart, columnIndex, values } = matrix;
  let largest = 0;
  for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
    const coupling = Math.abs(values[k]) * scale[columnIndex[k]];
    if (coupling > largest) largest = coupling;
  }
  return largest;
}

/** Scales the unknowns with a zero diagonal, spreading outwards from those already scaled. */
function scaleRemainder(matrix: SparseMatrix, scale: Float64Array): void {
  const { rows, rowStart, columnIndex, values } = matrix;
  const reached: number[] = [];
  const reach = (i: number) => {
    const coupling = scale[i] === 0 ? largestCoupling(matrix, scale, i) : 0;
    if (coupling === 0) return;
    scale[i] = 1 / coupling;
    reached.push(i);
  };
  for (let i = 0; i < rows; i++) reach(i);
  for (let seed = 0, next = 0; seed !== -1;) {
    while (next < reached.length) {
      const i = reached[next++];
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) reach(columnIndex[k]);
    }
    // A connected part without any diagonal entry has no natural scale to start from.
    seed = scale.indexOf(0, seed);
    if (seed === -1) break;
    const row = values.subarray(rowStart[seed], rowStart[seed + 1]);
    const largest = row.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest === 0) throw new SingularMatrixError();
    scale[seed] = 1 / Math.sqrt(largest);
    reached.push(seed);
  }
}

/**
 * sᵢ = 1 / max(√|aᵢᵢ|, maxⱼ |aᵢⱼ| sⱼ) over earlier j, taking diagonals of one sign first. Their scales
 * are multiplied by `share` before the others adapt to them.
 */
function scaleInTurn(matrix: SparseMatrix, diagonal: Float64Array, firstSign: number, share = 1) {
  const scale = new Float64Array(matrix.rows);
  for (const sign of [firstSign, -firstSign]) {
    for (let i = 0; i < matrix.rows; i++) {
      const size = sign * diagonal[i];
      if (size > 0) scale[i] = 1 / Math.max(Math.sqrt(size), largestCoupling(matrix, scale, i));
    }
    if (sign === firstSign) for (let i = 0; i < matrix.rows; i++) scale[i] *= share;
  }
  scaleRemainder(matrix, scale);
  return scale;
}

function couplesZeroDiagonals(matrix: SparseMatrix, diagonal: Float64Array): boolean {
  const { rows, rowStart, columnIndex, values } = matrix;
  for (let i = 0; i < rows; i++) {
    if (diagonal[i] !== 0) continue;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (values[k] !== 0 && diagonal[columnIndex[k]] === 0) return true;
    }
  }
  return false;
}

/** Sinkhorn's iteration towards Σⱼ sᵢ |aᵢⱼ| sⱼ = 1, solving for one sᵢ at a time. */
function balance(matrix: SparseMatrix, diagonal: Float64Array, scale: Float64Array): void {
  const { rows, rowStart, columnIndex, values } = matrix;
  for (let sweep = 0, change = 1; sweep < MOST_SWEEPS && change > BALANCE_TOLERANCE; sweep++) {
    change = 0;
    for (let i = 0; i < rows; i++) {
      const before = scale[i];
      scale[i] = 0;
      let sum = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        sum += Math.abs(values[k]) * scale[columnIndex[k]];
      }
      scale[i] = 2 / (sum + Math.sqrt(sum * sum + 4 * Math.abs(diagonal[i])));
      change = Math.max(change, Math.abs(scale[i] / before - 1));
    }
  }
}

/**
 * Factors s that bring the largest entry in each row of S A S near 1, and which absorb a change of units.
 * In a saddle-point matrix the primal block must keep its unit diagonal and the constraints adapt
 * to it. Which sign is primal shows in the larger determinant, Π sᵢ². With a `primalShare` below 1,
 * the primal diagonal becomes the square of that, while the constraints' entries stay near 1.
 */
export function equilibrate(matrix: SparseMatrix, primalShare = 1): Float64Array {
  const diagonal = diagonalOf(matrix);
  const positiveFirst = scaleInTurn(matrix, diagonal, 1);
  const negativeFirst = scaleInTurn(matrix, diagonal, -1);
  let advantage = 0;
  for (let i = 0; i < matrix.rows; i++) advantage += Math.log(negativeFirst[i] / positiveFirst[i]);
  // The margin keeps rounding from deciding a tie.
  const [primalSign, scale] = advantage > 1 ? [-1, negativeFirst] : [1, positiveFirst];
  if (primalShare !== 1) return scaleInTurn(matrix, diagonal, primalSign, primalShare);
  // Scales handed on from one zero diagonal to the next drift apart.
  if (couplesZeroDiagonals(matrix, diagonal)) balance(matrix, diagonal, scale);
  return scale;
}
