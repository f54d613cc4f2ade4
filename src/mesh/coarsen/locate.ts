import type { Mesh } from '../mesh.ts';
import type { Coarsening } from './coarsen.ts';
import { Locator } from './locator.ts';
import { pointsInSpace } from './points.ts';

/** On curved meshes, a barycentric coordinate down to minus this is near enough. */
const CURVED_SLACK = 0.3;

/** The coarse cell of each fine vertex and centroid. */
export interface Locations {
  ofVertex: Int32Array;
  ofCell: Int32Array;
  locator: Locator;
}

/**
 * A centroid gets a coarse cell of its own label, and a vertex one of its first cell's.
 * Where a curved surface has moved, the point lies a little outside that cell.
 */
export function locateInCoarse(
  fine: Mesh,
  fineLabels: Int32Array | undefined,
  coarse: Coarsening,
): Locations {
  const { dimension: d, cells, cellCount } = fine;
  const { cellLabels, coarseVertexOf } = coarse;
  const points = pointsInSpace(fine);
  const locator = new Locator(coarse.mesh, cellLabels, coarse.curved ? CURVED_SLACK : 0);
  const { start, items } = locator.stars;

  function findMean(from: number, vertices: Int32Array, first: number, count: number): number {
    let x = 0, y = 0, z = 0; // prettier-ignore
    for (let k = first; k < first + count; k++) {
      x += points[3 * vertices[k]];
      y += points[3 * vertices[k] + 1];
      z += points[3 * vertices[k] + 2];
    }
    return locator.find(from, x / count, y / count, z / count);
  }

  // A collapse keeps the labels around a vertex, so the star of its image has each of them.
  const ofCell = new Int32Array(cellCount);
  const lastAt = new Int32Array(fine.vertexCount).fill(-1);
  for (let cell = 0; cell < cellCount; cell++) {
    const label = fineLabels ? fineLabels[cell] : 0;
    const vertex = cells[cell * (d + 1)];
    let from = lastAt[vertex];
    const image = coarseVertexOf[vertex];
    for (
      let k = start[image];
      (from < 0 || cellLabels[from] !== label) && k < start[image + 1];
      k++
    ) {
      from = (items[k] / (d + 1)) | 0;
    }
    lastAt[vertex] = ofCell[cell] = findMean(from, cells, cell * (d + 1), d + 1);
  }

  const ofVertex = new Int32Array(fine.vertexCount).fill(-1);
  for (let at = 0; at < cells.length; at++) {
    if (ofVertex[cells[at]] < 0)
      ofVertex[cells[at]] = findMean(ofCell[(at / (d + 1)) | 0], cells, at, 1);
  }
  return { ofVertex, ofCell, locator };
}
