import { choleskyColumns } from '../../linalg/cholesky.ts';
import { tridiagonalEigenvalues, tridiagonalise } from '../../linalg/symmetric-eigenvalues.ts';
import type { Operator } from './pencil.ts';

/**
 * All eigenvalues of T G, ascending, as those of Lᵀ T L with L Lᵀ = G. L takes up any diagonal
 * scaling, so units drop out. If G has a null vector, `skipped` is its last nonzero position.
 */
export function allEigenvalues(T: Operator, G: Operator, n: number, skipped = -1) {
  const columns = choleskyColumns((j) => G(new Float64Array(n).fill(1, j, j + 1)), n, { skipped });
  if (!columns) return undefined;
  const size = columns.length;
  const lower = new Float64Array(size * size);
  const ends = columns.map((column) => column.findLastIndex((entry) => entry !== 0) + 1);
  columns.forEach((column, i) => {
    const image = T(column);
    for (let j = 0; j <= i; j++) {
      const other = columns[j];
      let sum = 0;
      for (let k = j; k < ends[j]; k++) sum += other[k] * image[k];
      lower[i * size + j] = sum;
    }
  });
  return tridiagonalEigenvalues(tridiagonalise(lower, size)).map(({ value }) => value);
}
