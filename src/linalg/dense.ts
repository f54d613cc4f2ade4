/** The inverse of a small positive definite matrix, by Gauss–Jordan elimination. */
export function invertDefinite(matrix: readonly (readonly number[])[]): number[][] {
  const a = matrix.map((row) => [...row]);
  a.forEach((pivotRow, k) => {
    const inverse = 1 / pivotRow[k];
    pivotRow[k] = 1;
    for (let j = 0; j < a.length; j++) pivotRow[j] *= inverse;
    for (const row of a) {
      if (row === pivotRow) continue;
      const factor = row[k];
      row[k] = 0;
      for (let j = 0; j < a.length; j++) row[j] -= factor * pivotRow[j];
    }
  });
  return a;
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

/** Solves R y = g, for an upper triangular R given by its columns. */
export function backSubstitute(columns: number[][], g: number[]): number[] {
  const y = g.slice(0, columns.length);
  for (let j = y.length - 1; j >= 0; j--) {
    y[j] /= columns[j][j];
    for (let i = 0; i < j; i++) y[i] -= columns[j][i] * y[j];
  }
  return y;
}
