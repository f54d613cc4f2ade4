// Points of a mesh, as messages name them.
import type { Mesh } from './mesh.ts';

export function pointOf({ dimension: d, coordinates }: Mesh, vertex: number): number[] {
  return [...coordinates.subarray(vertex * d, vertex * d + d)];
}

export function meanOf(points: number[][]): number[] {
  return points[0].map((_, a) => points.reduce((sum, point) => sum + point[a], 0) / points.length);
}

export function cornersOf(mesh: Mesh, cell: number): number[][] {
  const count = mesh.dimension + 1;
  const vertices = mesh.cells.subarray(cell * count, (cell + 1) * count);
  return Array.from(vertices, (vertex) => pointOf(mesh, vertex));
}

/** With the digits that it takes to find the point among these corners, also far from the origin. */
export function formatPlace(corners: number[][], point = meanOf(corners)): string {
  const parts = point.map((x, a) => {
    const along = corners.map((corner) => corner[a]);
    const width = Math.max(...along) - Math.min(...along);
    if (Math.abs(x) <= 1e-6 * width) return 0;
    const digits = width > 0 ? Math.ceil(Math.log10(Math.abs(x) / width)) + 3 : 10;
    return Number(x.toPrecision(Math.min(15, Math.max(4, digits))));
  });
  return `(${parts.join(', ')})`;
}
