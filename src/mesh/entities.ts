import { subsimplices } from './simplex.ts';

/** The vertices, edges, faces or cells of a mesh. */
export interface Entities {
  count: number;
  /** Vertices of each entity, ascending. Edges and faces are sorted by these tuples. */
  vertices: Int32Array;
  /** Entities of each cell, in the order of `subsimplices`. */
  ofCell: Int32Array;
  perCell: number;
}

/** Numbers the distinct edges (size 2) or faces (size 3) of cells whose vertices ascend. */
export function enumerateEntities(
  cells: Int32Array,
  corners: number,
  vertexCount: number,
  size: 2 | 3,
): Entities {
  const local = subsimplices(corners, size);
  const perCell = local.length;
  const total = (cells.length / corners) * perCell;
  const [firstOf, secondOf, lastOf] = [0, 1, size - 1].map((k) =>
    Int32Array.from(local, (subset) => subset[k]),
  );

  // Bucket every occurrence by its first vertex, keeping each bucket sorted by the others.
  const bucketStart = new Int32Array(vertexCount + 1);
  for (let at = 0; at < cells.length; at += corners) {
    for (let e = 0; e < perCell; e++) bucketStart[cells[at + firstOf[e]] + 1]++;
  }
  for (let v = 0; v < vertexCount; v++) bucketStart[v + 1] += bucketStart[v];
  const bucketEnd = bucketStart.slice(0, vertexCount);
  const second = new Int32Array(total);
  const last = size === 2 ? second : new Int32Array(total);
  const occurrence = new Int32Array(total);
  for (let at = 0, index = 0; at < cells.length; at += corners) {
    for (let e = 0; e < perCell; e++, index++) {
      const a = cells[at + firstOf[e]];
      const b = cells[at + secondOf[e]];
      const c = cells[at + lastOf[e]];
      let k = bucketEnd[a]++;
      while (k > bucketStart[a] && (second[k - 1] - b || last[k - 1] - c) > 0) {
        second[k] = second[k - 1];
        last[k] = last[k - 1];
        occurrence[k] = occurrence[k - 1];
        k--;
      }
      second[k] = b;
      last[k] = c;
      occurrence[k] = index;
    }
  }

  const ofCell = new Int32Array(total);
  const vertices = new Int32Array(size * total);
  let count = 0;
  for (let a = 0; a < vertexCount; a++) {
    for (let k = bucketStart[a]; k < bucketEnd[a]; k++) {
      if (k === bucketStart[a] || second[k] !== second[k - 1] || last[k] !== last[k - 1]) {
        vertices[size * count] = a;
        vertices[size * count + 1] = second[k];
        vertices[size * count + size - 1] = last[k];
        count++;
      }
      ofCell[occurrence[k]] = count - 1;
    }
  }
  return { count, vertices: vertices.slice(0, size * count), ofCell, perCell };
}

/** The index of the entity with these ascending vertices, or −1. */
export function findEntity(
  { count, vertices }: Pick<Entities, 'count' | 'vertices'>,
  tuple: ArrayLike<number>,
): number {
  const size = tuple.length;
  let low = 0;
  let high = count - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    let order = 0;
    for (let k = 0; k < size && order === 0; k++) order = vertices[middle * size + k] - tuple[k];
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}
