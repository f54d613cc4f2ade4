import { addCells, mapAllCells, type CellValues } from '../../fem/cell-values.ts';
import { invertDefinite } from '../../linalg/dense.ts';
import { rowsOf } from '../../linalg/dense-products.ts';
import type { Network } from './problem.ts';

/** k by rows, from its inverse. */
export const mobilityTensor = (resistivity: CellValues[]) =>
  mapAllCells(resistivity, (entries) => invertDefinite(rowsOf(entries)).flat());

/** k, or the trace of a tensor, which bounds it in every direction. */
export function mobilityBound({ k, resistivity }: Network): CellValues {
  if (!resistivity) return k;
  const d = Math.sqrt(resistivity.length);
  return mobilityTensor(resistivity)
    .filter((_, n) => n % (d + 1) === 0)
    .reduce(addCells);
}
