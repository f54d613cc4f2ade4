// A mesh as the points and cells of a VTU file.
import { enumerateEntities, findEntity } from '../../mesh/entities.ts';
import { sortTuples } from '../../mesh/simplex.ts';

export interface VtkMesh {
  dimension: number;
  coordinates: Float64Array;
  /** `dimension + 1` vertices per cell, in either orientation. */
  cells: Int32Array;
  /** If the triangles make up polygons, those are written in their place. */
  polygons?: { ofCell: Int32Array; corners: { start: Int32Array; items: Int32Array } };
}

export interface Grid {
  /** Three coordinates each. */
  points: Float64Array;
  connectivity: Int32Array;
  offsets: Int32Array;
  types: Int32Array;
  /** Of second order: the ends of the edges whose middles follow the vertices. */
  edges?: Int32Array;
}

/** By order, VTK's vertex, line, triangle and tetrahedron. */
const TYPES = [
  [1, 3, 5, 10],
  [1, 21, 22, 24],
];
const POLYGON = 7;
/** The edges of a tetrahedron in VTK's order. Those of a triangle and of a line come first. */
const EDGES = [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]]; // prettier-ignore

/** ParaView warps and draws arrows only by vectors of three components. */
export function inSpace(values: Float64Array, components: number): Float64Array {
  const padded = new Float64Array((3 * values.length) / components);
  for (let k = 0; k < values.length; k++) {
    padded[3 * Math.floor(k / components) + (k % components)] = values[k];
  }
  return padded;
}

/** Values at the vertices, followed by their means over the edges. */
export function withMeans(values: Float64Array, components: number, edges: Int32Array) {
  const all = new Float64Array(values.length + (components * edges.length) / 2);
  all.set(values);
  for (let end = 0, at = values.length; end < edges.length; end += 2) {
    for (let c = 0; c < components; c++) {
      all[at++] =
        (values[edges[end] * components + c] + values[edges[end + 1] * components + c]) / 2;
    }
  }
  return all;
}

/** VTK integrates with signed volumes, so every cell must be positively oriented. */
function orientedCells({ dimension: d, coordinates, cells }: VtkMesh): Int32Array {
  const oriented = cells.slice();
  const e = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  for (let at = 0; at < cells.length; at += d + 1) {
    for (let i = 0; i < d; i++) {
      for (let a = 0; a < d; a++) {
        e[3 * i + a] = coordinates[cells[at + 1 + i] * d + a] - coordinates[cells[at] * d + a];
      }
    }
    const determinant =
      e[0] * (e[4] * e[8] - e[5] * e[7]) -
      e[1] * (e[3] * e[8] - e[5] * e[6]) +
      e[2] * (e[3] * e[7] - e[4] * e[6]);
    if (determinant < 0) [oriented[at], oriented[at + 1]] = [cells[at + 1], cells[at]];
  }
  return oriented;
}

/** Cells of one type, with the same number of nodes. */
function uniform(connectivity: Int32Array, size: number, type: number) {
  const offsets = new Int32Array(connectivity.length / size).map((_, cell) => (cell + 1) * size);
  return { connectivity, offsets, types: offsets.map(() => type) };
}

/** The edges come in the order of a Mesh's `entities(1)`. */
function quadraticGrid({ dimension: d, cells }: VtkMesh, linear: Grid): Grid {
  const vertexCount = linear.points.length / 3;
  const sorted = sortTuples(cells.slice(), d + 1);
  const edges = enumerateEntities(sorted, d + 1, vertexCount, 2);
  const size = d + 1 + edges.perCell;
  const nodes = new Int32Array(size * linear.types.length);
  for (let cell = 0; cell < linear.types.length; cell++) {
    const corners = linear.connectivity.subarray(cell * (d + 1), (cell + 1) * (d + 1));
    nodes.set(corners, cell * size);
    for (let k = 0; k < edges.perCell; k++) {
      const [p, q] = EDGES[k].map((corner) => corners[corner]);
      nodes[cell * size + d + 1 + k] =
        vertexCount + (d === 1 ? cell : findEntity(edges, p < q ? [p, q] : [q, p]));
    }
  }
  const ends = d === 1 ? sorted : edges.vertices;
  return {
    points: withMeans(linear.points, 3, ends),
    ...uniform(nodes, size, TYPES[1][d]),
    edges: ends,
  };
}

/** Polygons have their corners only, at either order. */
export function gridOf(mesh: VtkMesh, order = 1): Grid {
  const { dimension: d, coordinates, polygons } = mesh;
  const points = inSpace(coordinates, d);
  if (polygons) {
    const offsets = polygons.corners.start.subarray(1);
    return {
      points,
      connectivity: polygons.corners.items,
      offsets,
      types: offsets.map(() => POLYGON),
    };
  }
  const linear = { points, ...uniform(orientedCells(mesh), d + 1, TYPES[0][d]) };
  return order === 2 ? quadraticGrid(mesh, linear) : linear;
}

/** Facets, with `dimension` vertices each, on all the vertices of their mesh. */
export function facetGrid({ dimension: d, coordinates }: VtkMesh, facets: Int32Array): Grid {
  return { points: inSpace(coordinates, d), ...uniform(facets, d, TYPES[0][d - 1]) };
}
