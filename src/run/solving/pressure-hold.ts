import { mapAllCells, type CellValues } from '../../fem/cell-values.ts';
import { invertDefinite } from '../../linalg/dense.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';

/**
 * What storage and flow hold of a mode of the pressure, over what a solid of this modulus holds:
 * modulus/(αᵀD⁻¹α) in each cell, with D = storage + τ·transfer + τk·laplacian.
 */
export function holdOnPressure(
  { networks }: Problem,
  tau: number,
  laplacian: number,
  modulus: CellValues,
): CellValues {
  const width = networks.length + 3;
  const inputs = networks.flatMap(({ alpha, storage, k, transfer }) => [
    alpha,
    storage,
    k,
    ...transfer,
  ]);
  const [holds] = mapAllCells([modulus, ...inputs], ([modulus, ...rest]) => {
    const rows = networks.map((_, i) => rest.slice(i * width, (i + 1) * width));
    if (rows.every(([alpha]) => alpha === 0)) return [Infinity];
    const inverse = invertDefinite(
      rows.map(([, storage, k, ...transfer], i) => {
        const outflow = transfer.reduce((sum, rate) => sum + rate, laplacian * k);
        return transfer.map((rate, j) => (i === j ? storage + tau * outflow : -tau * rate));
      }),
    );
    const terms = inverse.flatMap((row, i) =>
      row.map((entry, j) => rows[i][0] * entry * rows[j][0]),
    );
    return [modulus / terms.reduce((sum, term) => sum + term)];
  });
  return holds;
}
