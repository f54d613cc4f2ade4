import { classify, hashOf, type Classes } from '../linalg/interner.ts';
import { entityKey, indexRange, type Mesh } from './mesh.ts';
import { perMesh } from './per-mesh.ts';

/**
 * Groups the cells that are translates of each other, corner by corner, to about 1e-12 of their
 * size. Such cells have the same basis functions, so whatever is computed for one serves all. On an
 * axisymmetric mesh they must also lie at the same radius.
 */
export const cellShapes = perMesh((mesh) =>
  mesh.vertexAxes.size === 0 ? recogniseShapes(mesh) : splitByAxes(mesh, recogniseShapes(mesh)),
);

function splitByAxes(mesh: Mesh, shapes: Classes): Classes {
  const { classOf, representatives } = shapes;
  if (representatives.length === classOf.length) return shapes;
  const { vertexAxes } = mesh;
  const names = new Map<string, number>();
  const kindOf = new Map<number, number>();
  for (const [vertex, axes] of vertexAxes) {
    const name = axes.map((value) => Math.round(value * 2 ** 40)).join();
    if (!names.has(name)) names.set(name, names.size);
    kindOf.set(vertex, names.get(name)!);
  }
  const dimensions = new Set([...vertexAxes.keys()].map((at) => Math.floor(at / entityKey(1, 0))));
  const key = new Int32Array(2 ** (mesh.dimension + 1));
  return classify(classOf.length, key, (cell) => {
    let length = 0;
    key[length++] = classOf[cell];
    for (const dimension of dimensions) {
      const { ofCell, perCell } = mesh.entities(dimension);
      for (let at = cell * perCell; at < (cell + 1) * perCell; at++)
        key[length++] = kindOf.get(entityKey(dimension, ofCell[at])) ?? -1;
    }
    return length;
  });
}

/** Returns a function that writes a cell's edges from its first corner, rounded, and their length in words. */
function edgeWriter({ dimension: d, cells, coordinates, axisymmetric }: Mesh, edges: Float64Array) {
  return (cell: number) => {
    const origin = cells[cell * (d + 1)] * d;
    let size = 0;
    for (let i = 0; i < d; i++) {
      const corner = cells[cell * (d + 1) + i + 1] * d;
      for (let a = 0; a < d; a++) {
        edges[i * d + a] = coordinates[corner + a] - coordinates[origin + a];
        size = Math.max(size, Math.abs(edges[i * d + a]));
      }
    }
    // Adding and removing a larger number rounds away the coordinates' own rounding errors.
    const rounder = Math.fround(size) * 3 * 2 ** 12;
    for (let k = 0; k < d * d; k++) edges[k] = edges[k] + rounder - rounder;
    if (!axisymmetric) return 2 * d * d;
    edges[d * d] = coordinates[origin] + rounder - rounder;
    return 2 * d * d + 2;
  };
}

/** Shapes are not worth keeping if fewer than this share of the cells repeat one. */
const FEWEST_REPEATS = 0.1;

/** Marks a bit for the hash of each cell, which costs far less than keeping the shapes. */
function hasRepeats(count: number, key: Int32Array, writeKey: (cell: number) => number): boolean {
  const shift = Math.max(0, Math.clz32(count) - 5);
  const seen = new Int32Array(2 ** (32 - shift) / 32);
  for (let cell = 0, repeats = 0; cell < count; cell++) {
    const bit = hashOf(key, writeKey(cell)) >>> shift;
    if (seen[bit >>> 5] & (1 << bit) && ++repeats > FEWEST_REPEATS * cell) return true;
    seen[bit >>> 5] |= 1 << bit;
  }
  return false;
}

function recogniseShapes(mesh: Mesh): Classes {
  const { dimension, cellCount } = mesh;
  const edges = new Float64Array(dimension ** 2 + 1);
  const [key, writeKey] = [new Int32Array(edges.buffer), edgeWriter(mesh, edges)];
  if (cellCount < 1000 || hasRepeats(cellCount, key, writeKey))
    return classify(cellCount, key, writeKey);
  const all = indexRange(cellCount);
  return { classOf: all, representatives: all };
}
