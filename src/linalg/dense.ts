// Elimination on small dense matrices: inverses, ranks and triangular solves.
import type { Dense } from './dense-products.ts';

/** A row whose pivot is below this share of its diagonal entry is a combination of others. */
const DEPENDENT = 1e-9;

const diagonal: number[] = [];

/**
 * Gauss–Jordan elimination without pivoting, of the n × n matrix that starts at a[at]. If `least` is
 * given, an unknown whose pivot is at most that share of its diagonal entry gets a zero row and column.
 */
export function invertInPlace(a: Float64Array, at: number, n: number, least?: number): void {
  for (let k = 0; k < n; k++) diagonal[k] = Math.abs(a[at + k * n + k]);
  for (let k = 0; k < n; k++) {
    const pivotRow = at + k * n;
    const pivot = a[pivotRow + k];
    const inverse = least === undefined || pivot > least * diagonal[k] ? 1 / pivot : 0;
    a[pivotRow + k] = 1;
    for (let j = 0; j < n; j++) a[pivotRow + j] *= inverse;
    for (let row = at; row < at + n * n; row += n) {
      if (row === pivotRow) continue;
      const factor = a[row + k];
      a[row + k] = 0;
      for (let j = 0; j < n; j++) a[row + j] -= factor * a[pivotRow + j];
    }
  }
}

let work = new Float64Array(0);

/** The inverse of a small positive definite matrix. */
export function invertDefinite(matrix: readonly (readonly number[])[]): number[][] {
  const n = matrix.length;
  if (work.length < n * n) work = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) work[i * n + j] = matrix[i][j];
  invertInPlace(work, 0, n);
  return matrix.map((row, i) => row.map((_, j) => work[i * n + j]));
}

/** Turns the rows of [A B] into those of [I A⁻¹B], by Gauss–Jordan elimination with row pivoting. */
export function reduceToIdentity(rows: Dense): void {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let j = k; j < size; j++) if (Math.abs(rows[j][k]) > Math.abs(rows[best][k])) best = j;
    const pivotRow = rows[best].map((entry) => entry / rows[best][k]);
    rows[best] = rows[k];
    rows[k] = pivotRow;
    for (const row of rows) {
      const factor = row[k];
      if (row !== pivotRow) for (let n = k; n < row.length; n++) row[n] -= factor * pivotRow[n];
    }
  }
}

/**
 * A largest set of rows on which a positive semidefinite matrix is definite, by pivoted
 * elimination. Its entries must be of order one.
 */
export function independentRows(matrix: readonly ArrayLike<number>[], tolerance: number): number[] {
  const a = matrix.map((row) => Float64Array.from(row));
  const chosen: number[] = [];
  while (chosen.length < a.length) {
    const k = a.reduce((best, row, i) => (row[i] > a[best][best] ? i : best), 0);
    const pivotRow = a[k].slice();
    if (pivotRow[k] <= tolerance) break;
    chosen.push(k);
    a.forEach((row, i) => {
      const factor = pivotRow[i] / pivotRow[k];
      if (factor !== 0) for (let j = 0; j < row.length; j++) row[j] -= factor * pivotRow[j];
    });
  }
  return chosen;
}

export const semidefiniteRank = (matrix: readonly ArrayLike<number>[], tolerance: number) =>
  independentRows(matrix, tolerance).length;

/** A largest set of rows on which a semidefinite matrix is definite, whatever their scales. */
export function spanningRows(matrix: Dense): number[] {
  const scales = matrix.map((row, i) => (row[i] > 0 ? 1 / Math.sqrt(row[i]) : 0));
  const scaled = matrix.map((row, i) => row.map((entry, j) => entry * scales[i] * scales[j]));
  return independentRows(scaled, DEPENDENT);
}

/** Solves R y = g, for an upper triangular R given by its columns. */
export function backSubstitute(columns: number[][], g: number[]): number[] {
  const y = g.slice(0, columns.length);
  for (let j = y.length - 1; j >= 0; j--) {
    y[j] /= columns[j][j];
    for (let i = 0; i < j; i++) y[i] -= columns[j][i] * y[j];
  }
  return y;
}
