import { BoxTree } from './checks/box-tree.ts';
import { CellGeometry, type CellPoint } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import { perMesh } from './per-mesh.ts';

/** Points on a facet or vertex may miss it by this share of a cell. */
const SLACK = 1e-9;

/** Whether x lies outside the cell by more than the cell's own width. */
function isFarInX({ dimension: d, cells, coordinates }: Mesh, cell: number, x: number): boolean {
  let low = Infinity;
  let high = -Infinity;
  for (let at = cell * (d + 1), last = at + d; at <= last; at++) {
    const corner = coordinates[d * cells[at]];
    if (corner < low) low = corner;
    if (corner > high) high = corner;
  }
  return x < 2 * low - high || x > 2 * high - low;
}

/** Every cell of the last mesh that touches the point, deepest first, found through the hierarchy. */
export function cellsAt(meshes: readonly Mesh[], point: ArrayLike<number>): CellPoint[] {
  const { dimension: d, cellCount } = meshes[0];
  const barycentric = new Float64Array(d + 1);
  let found: (CellPoint & { depth: number })[] = [];
  meshes.forEach((mesh, level) => {
    const geometry = new CellGeometry(mesh);
    const ranges =
      level === 0 ? [[0, cellCount]] : found.map(({ cell }) => [cell << d, (cell + 1) << d]);
    found = [];
    for (const [first, end] of ranges) {
      for (let cell = first; cell < end; cell++) {
        if (isFarInX(mesh, cell, point[0])) continue;
        geometry.moveTo(cell).barycentric(point, barycentric);
        let depth = Infinity;
        for (let i = 0; i <= d; i++) depth = Math.min(depth, barycentric[i]);
        if (depth > -SLACK * 2 ** level)
          found.push({ cell, barycentric: barycentric.slice(), depth });
      }
    }
  });
  return found.sort((a, b) => b.depth - a.depth);
}

const cellBoxes = perMesh(({ dimension: d, cellCount, cells, coordinates }) => {
  const boxes = new Float64Array(2 * d * cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    const corners = [...cells.subarray(cell * (d + 1), (cell + 1) * (d + 1))];
    for (let a = 0; a < d; a++) {
      const along = corners.map((vertex) => coordinates[vertex * d + a]);
      const [low, high] = [Math.min(...along), Math.max(...along)];
      boxes[2 * d * cell + a] = low - d * SLACK * (high - low);
      boxes[2 * d * cell + d + a] = high + d * SLACK * (high - low);
    }
  }
  return new BoxTree(boxes, d);
});

/** The same on one mesh, through a tree of boxes that pays for itself over many points. */
export function cellsHolding(mesh: Mesh, point: readonly number[]): CellPoint[] {
  const d = mesh.dimension;
  const geometry = new CellGeometry(mesh);
  const found: (CellPoint & { depth: number })[] = [];
  cellBoxes(mesh).search(
    (boxes, at) => point.every((x, a) => boxes[at + a] <= x && x <= boxes[at + d + a]),
    (cell) => {
      const barycentric = geometry.moveTo(cell).barycentric(point, new Float64Array(d + 1));
      found.push({ cell, barycentric, depth: Math.min(...barycentric) });
    },
  );
  return found.filter(({ depth }) => depth > -SLACK).sort((a, b) => b.depth - a.depth);
}
