import { Mesh, MeshError } from '../mesh.ts';
import { cross, dot, type Point } from '../polygon/plane.ts';

/** Polygons that meet edge to edge. */
export interface Tiling {
  points: Point[];
  /** The corners of each polygon, anticlockwise. */
  rings: number[][];
}

/** Cuts a simple polygon into triangles, always clipping the ear that is nearest to equilateral. */
export function clipEars(points: readonly Point[], ring: readonly number[]): number[] {
  const rest = [...ring];
  const earAt = (n: number) => [rest.at(n - 1)!, rest[n], rest[(n + 1) % rest.length]];
  const quality = (ear: number[]) => {
    const [a, b, c] = ear.map((vertex) => points[vertex]);
    const size = dot(a, b, b) + dot(b, c, c) + dot(c, a, a);
    const covers = (p: Point) =>
      Math.min(cross(a, b, p), cross(b, c, p), cross(c, a, p)) > -1e-12 * size;
    const isBlocked = rest.some((vertex) => !ear.includes(vertex) && covers(points[vertex]));
    // Rounded, so that translated polygons are cut alike.
    return isBlocked ? 0 : Math.round((1e9 * cross(a, b, c)) / size);
  };
  const triangles: number[] = [];
  while (rest.length > 2) {
    const qualities = rest.map((_, n) => quality(earAt(n)));
    const best = qualities.indexOf(Math.max(...qualities));
    if (!(qualities[best] > 0)) throw new MeshError('A polygon crosses itself or has no area.');
    triangles.push(...earAt(best));
    rest.splice(best, 1);
  }
  return triangles;
}

export function meshOfTiling({ points, rings }: Tiling, stretch = [1, 1]): Mesh {
  return new Mesh({
    dimension: 2,
    coordinates: Float64Array.from(points.flatMap(({ x, y }) => [stretch[0] * x, stretch[1] * y])),
    cells: Int32Array.from(rings.flatMap((ring) => clipEars(points, ring))),
    polygonOf: Int32Array.from(rings.flatMap((ring, n) => ring.slice(2).fill(n))),
  });
}
