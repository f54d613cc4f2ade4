import { addCells, mapAllCells, type CellValues } from '../../fem/cell-values.ts';
import { invertDefinite } from '../../linalg/dense.ts';
import type { Network } from './problem.ts';

/** k by rows, from its inverse. */
export function mobilityTensor(resistivity: CellValues[]): CellValues[] {
  const d = Math.sqrt(resistivity.length);
  return mapAllCells(resistivity, (entries) =>
    invertDefinite(Array.from({ length: d }, (_, a) => entries.slice(a * d, a * d + d))).flat(),
  );
}

/** k, or the trace of a tensor, which bounds it in every direction. */
export function mobilityBound({ k, resistivity }: Network): CellValues {
  if (!resistivity) return k;
  const d = Math.sqrt(resistivity.length);
  return mobilityTensor(resistivity)
    .filter((_, n) => n % (d + 1) === 0)
    .reduce(addCells);
}
