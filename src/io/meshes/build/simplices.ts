import { MeshError } from '../../../mesh/mesh.ts';
import { clipEars } from '../../../mesh/tiles/tiling.ts';
import { MAX_RECORDS } from '../limits.ts';
import type { RawMesh } from '../raw.ts';
import { withoutRepeats, type SolidCutter } from './solids.ts';

/** Two triangles that cover a plane quadrilateral, cut along its shorter inner diagonal. */
function cutQuadrilateral(x: number[], [a, b, c, d]: number[], tag: number): number[] {
  const delta = (from: number, to: number, axis: number) => x[2 * to + axis] - x[2 * from + axis];
  const length = (p: number, q: number) => Math.hypot(delta(p, q, 0), delta(p, q, 1));
  const side = (p: number, q: number, r: number) =>
    (delta(p, q, 0) * delta(p, r, 1) - delta(p, q, 1) * delta(p, r, 0)) / length(p, q) ** 2;
  const separates = (p: number, q: number, r: number, s: number) => {
    const sides = [side(p, q, r), side(p, q, s)];
    return Math.min(...sides) < -1e-10 && Math.max(...sides) > 1e-10;
  };
  const [first, second] = [separates(a, c, b, d), separates(b, d, a, c)];
  if (!first && !second) {
    throw new MeshError(
      `Element ${tag} is a quadrilateral that crosses itself or has no area. Mesh it again.`,
    );
  }
  // The margin keeps rounding, and so units and rotations, from deciding the cut of a rectangle.
  const cutSecond = !first || (second && length(b, d) < 0.999 * length(a, c));
  return cutSecond ? [a, b, d, b, c, d] : [a, b, c, a, c, d];
}

function cutPolygon(x: number[], corners: number[], tag: number): number[] {
  const ring = withoutRepeats(corners);
  if (ring.length === 3) return ring;
  if (corners.length === 4) return cutQuadrilateral(x, corners, tag);
  const points = ring.map((vertex) => ({ x: x[2 * vertex], y: x[2 * vertex + 1] }));
  const area = points.reduce(
    (sum, p, k) =>
      sum + (p.x - points[0].x) * (points[(k + 1) % ring.length].y - points.at(k - 1)!.y),
    0,
  );
  try {
    const anticlockwise = area > 0 ? [...ring.keys()] : [...ring.keys()].reverse();
    if (area !== 0) return clipEars(points, anticlockwise).map((k) => ring[k]);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
  }
  throw new MeshError(
    `Element ${tag} is a polygon that crosses itself or has no area. Mesh it again.`,
  );
}

export interface Vertices {
  dimension: number;
  coordinates: number[];
  /** For each node of the file; −1 if it is no corner of a cell. */
  vertexOf: Int32Array;
}

/** Cuts the elements of the mesh's dimension. Those of element e are simplices `start[e]` onwards. */
export function cutIntoSimplices(raw: RawMesh, vertices: Vertices, solids: SolidCutter) {
  const { dimension, coordinates, vertexOf } = vertices;
  const listed: number[] = [];
  const start = new Int32Array(raw.elementCount + 1);
  let isAligned = false;
  raw.shapes.forEach((shape, element) => {
    if (shape.dimension === dimension) {
      let corners = raw.cornersOf(element).map((node) => vertexOf[node]);
      const tag = raw.tags[element];
      if (dimension === 2 && corners.length > 3) corners = cutPolygon(coordinates, corners, tag);
      if (dimension === 3 && corners.length > 4) {
        if (!isAligned) solids.alignWith(shape, corners);
        isAligned = true;
        corners = solids.cut(shape, corners, tag);
      }
      for (const vertex of corners) listed.push(vertex);
    }
    start[element + 1] = listed.length / (dimension + 1);
    if (start[element + 1] > MAX_RECORDS) {
      throw new MeshError(
        `Cut into simplices, the mesh has more than ${MAX_RECORDS} cells. Export a coarser mesh.`,
      );
    }
  });
  return { listed: Int32Array.from(listed), start };
}
