// Preconditioners weigh the pressures of n networks by an n × n matrix in each cell.
import { mapAllCells, type CellValues } from '../../../fem/cell-values.ts';
import { invertDefinite } from '../../../linalg/dense.ts';
import { rowsOf } from '../../../linalg/dense-products.ts';
import type { Problem } from '../problem.ts';

export interface CellMaterial {
  mu: number;
  lambda: number;
  /** `exchange` is the network's row of the transfer matrix: its rates negated, and their sum on the diagonal. */
  networks: { alpha: number; storage: number; k: number; viscosity: number; exchange: number[] }[];
}

/** The matrix of each cell's material, by rows. */
export function networkMatrix(
  problem: Problem,
  matrixOf: (material: CellMaterial) => number[][],
): CellValues[] {
  const { mu, lambda, networks } = problem;
  const inputs = networks.map(({ alpha, storage, k, viscosity = 0, transfer }) => [
    alpha,
    storage,
    k,
    viscosity,
    ...transfer,
  ]);
  return mapAllCells([mu, lambda, ...inputs.flat()], ([mu, lambda, ...rest]) => {
    const own = inputs.map(({ length }, i) => {
      const [alpha, storage, k, viscosity, ...rates] = rest.slice(i * length, (i + 1) * length);
      const exchange = rates.map((rate, j) => (i === j ? rates.reduce((a, b) => a + b) : -rate));
      return { alpha, storage, k, viscosity, exchange };
    });
    return matrixOf({ mu, lambda, networks: own }).flat();
  });
}

/** storage + τ·transfer + compliance·ααᵀ + a diagonal */
export function storing(
  { networks }: CellMaterial,
  tau: number,
  compliance: number,
  diagonal: number[] = [],
) {
  return networks.map(({ alpha, storage, exchange }, i) =>
    networks.map(
      (other, j) =>
        compliance * alpha * other.alpha +
        tau * exchange[j] +
        (i === j ? storage + (diagonal[i] ?? 0) : 0),
    ),
  );
}

export const inverted = (matrix: CellValues[]) =>
  mapAllCells(matrix, (entries) => invertDefinite(rowsOf(entries)).flat());
