// Dense matrices of up to about a thousand rows.
import { dot } from '../../linalg/plain-vectors.ts';
import { independentRows } from '../../linalg/dense.ts';
import { tridiagonalEigenvalues, tridiagonalise } from '../../linalg/symmetric-eigenvalues.ts';

/** By rows. */
export type Dense = Float64Array[];

export class IndefiniteNormError extends Error {}

/** A pivot below this share of its diagonal entry has lost all but three digits. */
const LEAST_PIVOT = 1e-13;
/** Likewise for a row that counts as a combination of others. */
const DEPENDENT = 1e-9;

export const zeros = (rows: number, columns = rows): Dense =>
  Array.from({ length: rows }, () => new Float64Array(columns));

export const plus = (a: Dense, b: Dense, factor = 1): Dense =>
  a.map((row, i) => row.map((entry, j) => entry + factor * b[i][j]));

export function transposed(a: Dense): Dense {
  const result = zeros(a[0]?.length ?? 0, a.length);
  a.forEach((row, i) => row.forEach((entry, j) => (result[j][i] = entry)));
  return result;
}

export const submatrix = (a: Dense, rows: number[], columns = rows): Dense =>
  rows.map((i) => new Float64Array(columns.length).map((_, j) => a[i][columns[j]]));

/** A Aᵀ */
export function gram(a: Dense): Dense {
  const result = zeros(a.length);
  a.forEach((row, i) => {
    for (let j = 0; j <= i; j++) result[i][j] = result[j][i] = dot(row, a[j]);
  });
  return result;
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

/** The L of L Lᵀ = A. */
export function cholesky(a: Dense): Dense {
  const lower: Dense = [];
  a.forEach((given, i) => {
    const row = forward(lower, given).fill(0, i);
    const pivot = given[i] - dot(row, row, i);
    if (!(pivot > LEAST_PIVOT * given[i])) throw new IndefiniteNormError();
    row[i] = Math.sqrt(pivot);
    lower.push(row);
  });
  return lower;
}

/** A L⁻ᵀ */
export const divided = (a: Dense, lower: Dense): Dense => a.map((row) => forward(lower, row));

/** L⁻¹ A R⁻ᵀ */
export const whitened = (a: Dense, left: Dense, right = left): Dense =>
  transposed(divided(transposed(divided(a, right)), left));

/** Of a symmetric matrix, ascending. */
export function eigenvaluesOf(a: Dense): number[] {
  const flat = new Float64Array(a.length ** 2);
  a.forEach((row, i) => flat.set(row, i * a.length));
  return tridiagonalEigenvalues(tridiagonalise(flat, a.length)).map(({ value }) => value);
}

/** A largest set of rows on which a semidefinite matrix is definite, whatever their scales. */
export function spanningRows(matrix: Dense): number[] {
  const scales = matrix.map((row, i) => (row[i] > 0 ? 1 / Math.sqrt(row[i]) : 0));
  const scaled = matrix.map((row, i) => row.map((entry, j) => entry * scales[i] * scales[j]));
  return independentRows(scaled, DEPENDENT);
}
