import { valueIn, type CellValues } from '../../../fem/cell-values.ts';
import { indexRange } from '../../../mesh/mesh.ts';
import type { Problem } from '../problem.ts';

/**
 * The cells, in as few groups as a greedy colouring finds, such that μ, λ and α are the same in any
 * two cells of a group that touch. A function that jumps with them is continuous in each group.
 */
export function solidZones(
  { mesh, mu, lambda, networks }: Problem,
  further: CellValues[] = [],
): Int32Array[] | undefined {
  const coefficients = [mu, lambda, ...networks.map(({ alpha }) => alpha), ...further];
  if (coefficients.every((values) => typeof values === 'number')) return undefined;
  const materials = new Map<string, number[]>();
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const key = coefficients.map((values) => valueIn(values, cell)).join();
    if (!materials.has(key)) materials.set(key, []);
    materials.get(key)!.push(cell);
  }

  const corners = mesh.dimension + 1;
  const zones: { cells: number[][]; touches: Uint8Array }[] = [];
  for (const cells of materials.values()) {
    const vertices = cells.flatMap((cell) => [
      ...mesh.cells.subarray(corners * cell, corners * (cell + 1)),
    ]);
    let zone = zones.find(({ touches }) => vertices.every((vertex) => !touches[vertex]));
    if (!zone) zones.push((zone = { cells: [], touches: new Uint8Array(mesh.vertexCount) }));
    zone.cells.push(cells);
    for (const vertex of vertices) zone.touches[vertex] = 1;
  }
  return zones.map(({ cells }) => Int32Array.from(cells.flat()).sort());
}

/** 1 in the cells without pores, else 0. */
export const elasticCells = ({ elastic }: Problem) =>
  elastic ? Float64Array.from(elastic.isElastic) : 0;

/** A fluid content jumps with the storage too, and ends with the pores. */
export const contentZones = (problem: Problem) =>
  solidZones(problem, [problem.networks[0].storage, elasticCells(problem)]) ?? [
    indexRange(problem.mesh.cellCount),
  ];
