import { indexRange } from '../../../mesh/mesh.ts';
import { sortTuples } from '../../../mesh/simplex.ts';

export interface Extent {
  min: number[];
  size: number[];
}

export function extentOf(points: ArrayLike<number>, nodes: Int32Array): Extent {
  const min = [Infinity, Infinity, Infinity];
  const max = [-Infinity, -Infinity, -Infinity];
  for (const node of nodes) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], points[3 * node + axis]);
      max[axis] = Math.max(max[axis], points[3 * node + axis]);
    }
  }
  return { min, size: max.map((value, axis) => value - min[axis]) };
}

/** Sorts nodes along a Z-order curve, so that neighbours in space are neighbours in memory. */
export function sortAlongCurve(
  points: ArrayLike<number>,
  nodes: Int32Array,
  dimension: number,
): void {
  const { min, size } = extentOf(points, nodes);
  const bits = Math.min(30, Math.floor(52 / dimension));
  // An uneven factor keeps the nodes of regular grids off the cuts, where rounding would decide.
  const scale = (0.9876543 * 2 ** bits) / Math.max(...size);
  const keys = new Float64Array(points.length / 3);
  const box = new Int32Array(dimension);
  for (const node of nodes) {
    for (let a = 0; a < dimension; a++) box[a] = (points[3 * node + a] - min[a]) * scale;
    let key = 0;
    for (let bit = bits - 1; bit >= 0; bit--) {
      for (let a = dimension - 1; a >= 0; a--) key = 2 * key + ((box[a] >> bit) & 1);
    }
    keys[node] = key;
  }
  const along = (axis: number, p: number, q: number) => points[3 * p + axis] - points[3 * q + axis];
  nodes.sort((p, q) => keys[p] - keys[q] || along(0, p, q) || along(1, p, q) || along(2, p, q));
}

/**
 * Orders cells by their vertices and merges repeats, which is how format 2.2 puts a cell in
 * several groups. `cellOf` gives the new index of each cell as listed.
 */
export function mergeCells(listed: Int32Array, corners: number, vertexCount: number) {
  sortTuples(listed, corners);
  const count = listed.length / corners;
  let order = indexRange(count);
  for (let corner = corners - 1; corner >= 0; corner--) {
    const next = new Int32Array(vertexCount + 1);
    for (let n = 0; n < count; n++) next[listed[n * corners + corner] + 1]++;
    for (let v = 0; v < vertexCount; v++) next[v + 1] += next[v];
    const sorted = new Int32Array(count);
    for (const n of order) sorted[next[listed[n * corners + corner]]++] = n;
    order = sorted;
  }

  const cells = new Int32Array(listed.length);
  const cellOf = new Int32Array(count);
  let end = 0;
  for (const n of order) {
    let repeated = end > 0;
    for (let k = 0; k < corners; k++) {
      cells[end + k] = listed[n * corners + k];
      repeated &&= cells[end + k] === cells[end + k - corners];
    }
    if (!repeated) end += corners;
    cellOf[n] = end / corners - 1;
  }
  return { cells: cells.slice(0, end), cellOf };
}
