// Vertices and edges that are known by their places, so that every mesh of a hierarchy can find them.
import { findEntity } from './entities.ts';
import type { CellPoint } from './geometry.ts';
import type { Mesh } from './mesh.ts';
import { perMesh } from './per-mesh.ts';

export interface Sites {
  points: number[][];
  /** Pairs of those points. */
  edges: number[][];
}

export const pointAt = ({ dimension: d, coordinates }: Mesh, vertex: number) => [
  ...coordinates.subarray(vertex * d, vertex * d + d),
];

export function sitesOf(
  mesh: Mesh,
  vertices: Iterable<number>,
  edges: Iterable<number> = [],
): Sites {
  const ends = [...edges].map((edge) => [
    ...mesh.entities(1).vertices.subarray(2 * edge, 2 * edge + 2),
  ]);
  const distinct = [...new Set([...vertices, ...ends.flat()])];
  const indexOf = new Map(distinct.map((vertex, n) => [vertex, n]));
  return {
    points: distinct.map((vertex) => pointAt(mesh, vertex)),
    edges: ends.map((pair) => pair.map((vertex) => indexOf.get(vertex)!)),
  };
}

export function nearestVertex(
  { dimension: d, coordinates }: Mesh,
  point: readonly number[],
): number {
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < coordinates.length; at += d) {
    let square = 0;
    for (let a = 0; a < d; a++) square += (coordinates[at + a] - point[a]) ** 2;
    if (square < least) [nearest, least] = [at / d, square];
  }
  return nearest;
}

function findVertices(mesh: Mesh, points: number[][]): number[] {
  const { dimension: d, coordinates, vertexCount } = mesh;
  const abscissae = new Set(points.map(([x]) => x));
  const exact = new Map<string, number>();
  for (let vertex = 0; vertex < vertexCount; vertex++)
    if (abscissae.has(coordinates[vertex * d])) exact.set(pointAt(mesh, vertex).join(), vertex);
  return points.map((point) => exact.get(point.join()) ?? nearestVertex(mesh, point));
}

const found = perMesh(() => new WeakMap<Sites, number[]>());

/** The vertices (0) nearest to the sites, or the edges (1) that join those. */
export function entitiesAt(mesh: Mesh, sites: Sites | undefined, dimension: number): number[] {
  if (!sites || dimension > 1) return [];
  if (!found(mesh).has(sites)) found(mesh).set(sites, findVertices(mesh, sites.points));
  const vertices = found(mesh).get(sites)!;
  if (dimension === 0) return vertices;
  return sites.edges
    .map((ends) =>
      findEntity(
        mesh.entities(1),
        ends.map((n) => vertices[n]).sort((a, b) => a - b),
      ),
    )
    .filter((edge) => edge >= 0);
}

/** For each of the vertices, the cells that have it as a corner. */
export function cellsAtVertices({ dimension: d, cells }: Mesh, vertices: number[]): CellPoint[][] {
  const stars = new Map(vertices.map((vertex) => [vertex, [] as CellPoint[]]));
  for (let at = 0; vertices.length > 0 && at < cells.length; at++) {
    stars.get(cells[at])?.push({
      cell: Math.floor(at / (d + 1)),
      barycentric: new Float64Array(d + 1).with(at % (d + 1), 1),
    });
  }
  return vertices.map((vertex) => stars.get(vertex)!);
}
