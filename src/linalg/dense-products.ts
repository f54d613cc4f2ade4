// Dense matrices of up to about a thousand rows: making, adding and multiplying them.
import { dot } from './plain-vectors.ts';

/** By rows. */
export type Dense = Float64Array[];

/** Of a square matrix that is listed row after row. */
export function rowsOf<T>(entries: T[]): T[][] {
  const n = Math.sqrt(entries.length);
  return Array.from({ length: n }, (_, i) => entries.slice(i * n, (i + 1) * n));
}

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

export function matrixProduct(a: readonly number[][], b: readonly number[][]): number[][] {
  return a.map((row) => b[0].map((_, j) => row.reduce((sum, v, k) => sum + v * b[k][j], 0)));
}
