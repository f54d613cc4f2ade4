import type { Mesh } from '../mesh/mesh.ts';
import { valueIn } from './cell-values.ts';
import type { Load } from './load.ts';

/**
 * For each local facet, the cells that have one of the load's facets there, and for each such cell the
 * mean of the coefficient over that facet's sides. It counts as zero outside the load's cells.
 */
export function bothSides(
  mesh: Mesh,
  { facets = new Int32Array(), cells, coefficient = 1 }: Partial<Load>,
) {
  const corners = mesh.dimension + 1;
  const members = cells && new Set(cells);
  const own = (side: number) => {
    const cell = Math.floor(side / corners);
    return !members || members.has(cell) ? valueIn(coefficient, cell) : 0;
  };
  const lists = Array.from({ length: corners }, (): number[] => []);
  const means = lists.map(() => new Float64Array(mesh.cellCount));
  for (const facet of facets) {
    const sides = mesh.facetSides.subarray(2 * facet, 2 * facet + 2).filter((side) => side >= 0);
    const mean = sides.reduce((sum, side) => sum + own(side), 0) / sides.length;
    for (const side of mean === 0 ? [] : sides) {
      lists[side % corners].push(Math.floor(side / corners));
      means[side % corners][Math.floor(side / corners)] = mean;
    }
  }
  return lists.map((list, local) => ({ cells: Int32Array.from(list), coefficient: means[local] }));
}

/** For each local facet, the cells that have one of the facets there, among `cells` if those are given. */
export const cellsOnEitherSide = (mesh: Mesh, facets: Int32Array, cells?: Int32Array) =>
  bothSides(mesh, { facets }).map((side) => {
    const members = cells && new Set(cells);
    return side.cells.filter((cell) => members?.has(cell) ?? true);
  });
