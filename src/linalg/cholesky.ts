// L Lᵀ = A for dense positive definite matrices, and solves with L.
import { transposed, type Dense } from './dense-products.ts';
import { dot } from './plain-vectors.ts';

export class IndefiniteMatrixError extends Error {}

/** A pivot below this share of its diagonal entry has lost all but three digits. */
const LEAST_PIVOT = 1e-13;

/**
 * The columns of L, or undefined if a pivot is at most `least` times its diagonal entry.
 * `columnOf` returns a copy of a column of A. The `skipped` one gets no pivot.
 */
export function choleskyColumns(
  columnOf: (j: number) => Float64Array,
  n: number,
  { least = 0, skipped = -1 } = {},
): Float64Array[] | undefined {
  const columns: Float64Array[] = [];
  for (let j = 0; j < n; j++) {
    if (j === skipped) continue;
    const column = columnOf(j);
    const bound = least * Math.abs(column[j]);
    for (const earlier of columns) {
      const factor = earlier[j];
      if (factor !== 0) for (let i = j; i < n; i++) column[i] -= factor * earlier[i];
    }
    if (!(column[j] > bound)) return undefined;
    const root = Math.sqrt(column[j]);
    columns.push(column.map((entry, i) => (i < j ? 0 : entry / root)));
  }
  return columns;
}

/** L by rows. */
export function cholesky(a: Dense): Dense {
  const columns = choleskyColumns((j) => a[j].slice(), a.length, { least: LEAST_PIVOT });
  if (!columns) throw new IndefiniteMatrixError();
  return transposed(columns);
}

/** L⁻¹ b, for as many entries as L has rows. */
export function forward(lower: Dense, b: Float64Array): Float64Array {
  const x = b.slice();
  lower.forEach((row, i) => (x[i] = (x[i] - dot(row, x, i)) / row[i]));
  return x;
}

/** L⁻ᵀ b */
export function backward(lower: Dense, b: Float64Array): Float64Array {
  const x = b.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}

/** A L⁻ᵀ */
export const divided = (a: Dense, lower: Dense): Dense => a.map((row) => forward(lower, row));

/** L⁻¹ A R⁻ᵀ */
export const whitened = (a: Dense, left: Dense, right = left): Dense =>
  transposed(divided(transposed(divided(a, right)), left));
