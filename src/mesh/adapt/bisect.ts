// Local refinement by longest-edge bisection, after Rivara. Every simplex is cut across its own
// longest edge, by one order on all edges, so two cells cut the facet between them alike.
import { listAt, positionsByValue } from '../../linalg/lists.ts';
import { Mesh } from '../mesh.ts';
import { subsimplices } from '../simplex.ts';

/** A simplex by its ascending vertices, and the cell or facet that it is a part of. */
interface Piece {
  vertices: number[];
  parent: number;
}

const edgeKey = (a: number, b: number) => a * 2 ** 26 + b;

/** The edges that are halved, and the vertices with their midpoints appended. */
class Midpoints {
  readonly coordinates: number[];
  private readonly dimension: number;
  private readonly ofEdge = new Map<number, number>();

  constructor({ coordinates, dimension }: Mesh) {
    this.coordinates = [...coordinates];
    this.dimension = dimension;
  }

  has(a: number, b: number): boolean {
    return this.ofEdge.has(edgeKey(a, b));
  }

  halve(a: number, b: number): number {
    const { coordinates: x, dimension: d, ofEdge } = this;
    if (!this.has(a, b)) {
      ofEdge.set(edgeKey(a, b), x.length / d);
      for (let k = 0; k < d; k++) x.push((x[a * d + k] + x[b * d + k]) / 2);
    }
    return ofEdge.get(edgeKey(a, b))!;
  }

  squaredLength([a, b]: number[]): number {
    const { coordinates: x, dimension: d } = this;
    let sum = 0;
    for (let k = 0; k < d; k++) sum += (x[a * d + k] - x[b * d + k]) ** 2;
    return sum;
  }
}

/** Bisects the pieces until none has a halved edge. */
function close(pieces: Piece[], corners: number, midpoints: Midpoints): Piece[] {
  const localEdges = subsimplices(corners, 2);
  const split = ({ vertices, parent }: Piece): Piece[] => {
    if (!localEdges.some(([i, j]) => midpoints.has(vertices[i], vertices[j]))) {
      return [{ vertices, parent }];
    }
    // The edges come in lexical order, so all cells settle a tie alike.
    const [a, b] = localEdges
      .map(([i, j]) => [vertices[i], vertices[j]])
      .reduce((best, edge) =>
        midpoints.squaredLength(edge) > midpoints.squaredLength(best) ? edge : best,
      );
    const middle = midpoints.halve(a, b);
    return [b, a].flatMap((end) => {
      const half = vertices.map((vertex) => (vertex === end ? middle : vertex));
      return split({ vertices: half.sort((v, w) => v - w), parent });
    });
  };
  for (;;) {
    const finer = pieces.flatMap(split);
    if (finer.length === pieces.length) return finer;
    pieces = finer;
  }
}

const piecesOf = (tuples: Int32Array, size: number, members: Iterable<number>): Piece[] =>
  Array.from(members, (parent) => ({
    vertices: [...tuples.subarray(parent * size, (parent + 1) * size)],
    parent,
  }));

/**
 * Halves every edge of the marked cells, and as many others as keep the mesh conforming. Old vertices
 * keep their numbers, children stand where their parent stood, and groups are inherited.
 */
export function bisect(mesh: Mesh, marked: Iterable<number>): Mesh {
  const d = mesh.dimension;
  const midpoints = new Midpoints(mesh);
  const edges = subsimplices(d + 1, 2);
  for (const { vertices } of piecesOf(mesh.cells, d + 1, marked)) {
    for (const [i, j] of edges) midpoints.halve(vertices[i], vertices[j]);
  }
  const all = new Array(mesh.cellCount).keys();
  const cells = close(piecesOf(mesh.cells, d + 1, all), d + 1, midpoints);

  const children = (members: Int32Array, size: number) =>
    close(piecesOf(mesh.entities(size - 1).vertices, size, members), size, midpoints).flatMap(
      ({ vertices }) => vertices,
    );
  const parentOf = Int32Array.from(cells, ({ parent }) => parent);
  const childrenOf = positionsByValue(parentOf, mesh.cellCount);
  const childCells = (parents: Int32Array) =>
    Int32Array.from([...parents].flatMap((parent) => [...listAt(childrenOf, parent)])).sort();
  return new Mesh({
    dimension: d,
    coordinates: Float64Array.from(midpoints.coordinates),
    cells: Int32Array.from(cells.flatMap(({ vertices }) => vertices)),
    boundaries: [...mesh.boundaries].map(([name, facets]) => [name, children(facets, d)]),
    regions: [...mesh.regions].map(([name, parents]) => [name, childCells(parents)]),
    lines: [...mesh.lines].map(([name, members]) => [name, children(members, 2)]),
    points: mesh.points,
    cellFields: [...mesh.cellFields].map(([name, values]) => [
      name,
      Float64Array.from(parentOf, (parent) => values[parent]),
    ]),
  });
}
