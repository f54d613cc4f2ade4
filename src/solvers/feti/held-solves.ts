import type { Arena } from '../../kernels/heap.ts';
import { SingularMatrixError } from '../../linalg/direct/index.ts';
import { factoriseSubdomains, type SubdomainFactors } from '../../linalg/direct/subdomains.ts';
import { byRows } from '../../linalg/sparse-products.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { ScenarioError } from '../../refusals/errors.ts';
import type { Subdomain } from './tear.ts';

/** The matrix with the rows and columns of the identity at these unknowns. */
function holding({ rows, rowStart, columnIndex, values }: SparseMatrix, held: number[]) {
  const isHeld = new Uint8Array(rows);
  for (const at of held) isHeld[at] = 1;
  return byRows(rows, rows, (row, i) => {
    if (isHeld[i]) return row.add(i, 1);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      if (!isHeld[columnIndex[k]]) row.add(columnIndex[k], values[k]);
    }
  });
}

/** Solves in all subdomains at once, with some unknowns of each held at zero. */
export function heldSolves(
  subdomains: Subdomain[],
  heldIn: (subdomain: Subdomain) => number[],
  ifSingular: ScenarioError,
  arena: Arena,
): SubdomainFactors {
  const held = subdomains.map(heldIn);
  const matrices = subdomains.map(({ matrix }, n) => holding(matrix, held[n]));
  try {
    const factors = factoriseSubdomains(matrices, arena);
    return {
      ...factors,
      solve(vectors) {
        held.forEach((list, n) => list.forEach((at) => (vectors[n][at] = 0)));
        factors.solve(vectors);
      },
    };
  } catch (error) {
    throw error instanceof SingularMatrixError ? ifSingular : error;
  }
}
