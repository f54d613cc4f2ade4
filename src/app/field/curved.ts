// A field with midpoints is quadratic in each cell. It is drawn on small flat triangles, each of
// which knows its place in the real one, so that mesh lines and picking stay those of the cells.
import { indexRange } from '../../mesh/mesh.ts';
import type { MeshView } from '../../run/events.ts';
import { FEW_CELLS } from '../../run/outputs/frame-budget.ts';
import { positionOf, sampleField, type CellPoint } from './locate.ts';
import type { MeshPicture } from './picture.ts';

/** About how many small triangles a picture gets, and the most parts that an edge is cut into. */
const TRIANGLES = 4096;
const MOST_PARTS = 12;

/** The n² triangles of a triangle whose edges are cut into n. Nodes are barycentric coordinates. */
export function smallTriangles(n: number) {
  const nodes: number[][] = [];
  const triangles: number[][] = [];
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i + j <= n; i++) {
      const node = nodes.push([(n - i - j) / n, i / n, j / n]) - 1;
      const above = node + n + 1 - j;
      if (i + j < n) triangles.push([node, node + 1, above]);
      if (i + j < n - 1) triangles.push([node + 1, above + 1, above]);
    }
  }
  return { nodes, triangles };
}

/** The point of the mesh that has these barycentric coordinates in a triangle. */
type PointIn = (triangle: number, shares: number[]) => CellPoint;

/** The arrays are by corner, three to a small triangle. */
export interface Curved {
  /** So many small triangles in turn make one real triangle. */
  parts: number;
  /** Deformed, if the picture is. */
  positions: Float64Array;
  /** What is coloured. */
  scalars: Float64Array;
  /** Barycentric coordinates in the real triangle. */
  inWhole: Float32Array;
  pointIn: PointIn;
}

export const isCurved = ({ mesh, field }: MeshPicture) =>
  field?.midpoints !== undefined && mesh.cells.length <= FEW_CELLS * (mesh.dimension + 1);

/** Divides `count` triangles of a picture, which by default are its cells, if its field is curved. */
export function curvedTriangles(
  picture: MeshPicture,
  count = picture.mesh.cells.length / 3,
  pointIn: PointIn = (cell, weights) => ({ cell, weights }),
): Curved | undefined {
  const { mesh, field, exaggeration } = picture;
  if (!field || !isCurved(picture)) return undefined;
  const d = mesh.dimension;
  const n = Math.max(2, Math.min(MOST_PARTS, Math.floor(Math.sqrt(TRIANGLES / count))));
  const { nodes, triangles } = smallTriangles(n);
  const corners = triangles.flat();
  const scalars = new Float64Array(count * corners.length);
  const positions = new Float64Array(d * scalars.length);
  const inWhole = new Float32Array(3 * scalars.length);
  const inOne = Float32Array.from(corners.flatMap((node) => nodes[node]));
  const [places, sizes] = [new Float64Array(d * nodes.length), new Float64Array(nodes.length)];
  for (let whole = 0, at = 0; whole < count; whole++) {
    nodes.forEach((shares, node) => {
      const point = pointIn(whole, shares);
      const [position, value] = [positionOf(mesh, point), sampleField(mesh, field, point)];
      let square = 0;
      for (let a = 0; a < d; a++)
        places[d * node + a] = position[a] + (exaggeration ? exaggeration * value[a] : 0);
      for (const part of value) square += part * part;
      sizes[node] = value.length > 1 ? Math.sqrt(square) : value[0];
    });
    inWhole.set(inOne, 3 * at);
    for (const node of corners) {
      for (let a = 0; a < d; a++) positions[d * at + a] = places[d * node + a];
      scalars[at++] = sizes[node];
    }
  }
  const parts = triangles.length;
  return {
    ...{ parts, positions, scalars, inWhole },
    pointIn(triangle, shares) {
      const own = triangles[triangle % parts];
      const share = (i: number) =>
        own.reduce((sum, node, k) => sum + shares[k] * nodes[node][i], 0);
      return pointIn(Math.floor(triangle / parts), [0, 1, 2].map(share));
    },
  };
}

/** The small triangles of a plane picture as a mesh. They share no vertices. */
export function meshOfCurved({ positions, scalars }: Curved): MeshView {
  const cells = indexRange(scalars.length);
  return { dimension: 2, coordinates: positions, cells, boundaries: [], regions: [] };
}
