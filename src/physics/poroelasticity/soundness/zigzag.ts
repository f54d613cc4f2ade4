// A field zigzags where it runs against its own trend: between two neighbouring nodes it falls,
// while it rises towards the first and on from the second. A slope, a step or one peak does not.
import { invertDefinite, semidefiniteRank } from '../../../linalg/dense.ts';
import { dot } from '../../../linalg/plain-vectors.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { perMesh } from '../../../mesh/per-mesh.ts';
import { polygonsOf } from '../../../mesh/polygons.ts';

/** Where a field has its values, and which of those places are neighbours. */
export interface Nodes {
  /** Two nodes for each pair. */
  pairs: Int32Array;
  placeOf(node: number): number[];
}

export function vertexNodes(mesh: Mesh, isLeftOut?: Uint8Array): Nodes {
  const { dimension: d, coordinates } = mesh;
  const { vertices, ofCell, perCell, count } = mesh.entities(1);
  const isUsed = new Uint8Array(count);
  ofCell.forEach((edge, at) => (isUsed[edge] |= Number(!isLeftOut?.[Math.floor(at / perCell)])));
  return {
    pairs: vertices.filter((_, at) => isUsed[at >> 1]),
    placeOf: (vertex) => [...coordinates.subarray(vertex * d, vertex * d + d)],
  };
}

export function centroidOf({ dimension: d, coordinates, cells }: Mesh, cell: number): number[] {
  const centroid = new Array<number>(d).fill(0);
  for (let at = cell * (d + 1); at < (cell + 1) * (d + 1); at++)
    for (let a = 0; a < d; a++) centroid[a] += coordinates[cells[at] * d + a] / (d + 1);
  return centroid;
}

/** The two cells of each interior facet. */
export const neighbouringCells = perMesh(({ facetSides, dimension }) => {
  const pairs = new Int32Array(facetSides.length);
  let length = 0;
  for (let at = 0; at < facetSides.length; at += 2) {
    if (facetSides[at + 1] < 0) continue;
    pairs[length++] = facetSides[at] / (dimension + 1);
    pairs[length++] = facetSides[at + 1] / (dimension + 1);
  }
  return pairs.subarray(0, length);
});

/** Cells. A polygon is represented by the first of its triangles. */
export function cellNodes(mesh: Mesh, isLeftOut?: Uint8Array): Nodes {
  const all = neighbouringCells(mesh);
  const pairs = isLeftOut
    ? all.filter((cell, at) => !isLeftOut[cell] && !isLeftOut[all[at ^ 1]])
    : all;
  if (!mesh.polygonOf) return { pairs, placeOf: (cell) => centroidOf(mesh, cell) };
  const { ofCell, corners } = polygonsOf(mesh);
  const firstCell = new Int32Array(mesh.cellCount);
  for (let cell = mesh.cellCount - 1; cell >= 0; cell--) firstCell[ofCell[cell]] = cell;
  return {
    pairs: pairs
      .filter((cell, at) => ofCell[cell] !== ofCell[pairs[at ^ 1]])
      .map((cell) => firstCell[ofCell[cell]]),
    placeOf(cell) {
      const own = corners.items.subarray(
        corners.start[ofCell[cell]],
        corners.start[ofCell[cell] + 1],
      );
      return [0, 1].map(
        (a) => own.reduce((sum, v) => sum + mesh.coordinates[2 * v + a], 0) / own.length,
      );
    },
  };
}

/** alongᵀ (Σ e eᵀ)⁻¹ e for each offset e: its weight in a least-squares plane's value at `along`. */
function alignmentsWith(along: number[], offsets: number[][]): number[] | undefined {
  const moments = along.map((_, a) =>
    along.map((_, b) => offsets.reduce((sum, e) => sum + e[a] * e[b], 0)),
  );
  const scales = moments.map((row, a) => Math.sqrt(row[a]) || 1);
  const unit = moments.map((row, a) => row.map((entry, b) => entry / (scales[a] * scales[b])));
  if (semidefiniteRank(unit, 1e-12) < along.length) return undefined;
  const dual = invertDefinite(moments).map((row) => dot(row, along));
  return offsets.map((offset) => dot(dual, offset));
}

/** So many of the steep pairs are looked into, evenly from the steepest on, to bound the cost. */
const MOST_PAIRS = 400;

/** The highest zigzag above `least`, and where it is. Its swings may shrink by `decay` from one to the next. */
export function highestZigzag(
  { pairs, placeOf }: Nodes,
  values: Float64Array,
  least: number,
  decay: number,
) {
  const steep: number[] = [];
  const dropAt = (at: number) => Math.abs(values[pairs[at]] - values[pairs[at + 1]]);
  for (let at = 0; at < pairs.length; at += 2) if (dropAt(at) > least) steep.push(at);
  if (steep.length === 0) return undefined;
  const stride = Math.ceil(steep.length / MOST_PAIRS);
  const chosen = steep.sort((a, b) => dropAt(b) - dropAt(a)).filter((_, n) => n % stride === 0);
  const neighbours = new Map(
    chosen.flatMap((at) => [at, at + 1]).map((at) => [pairs[at], [] as number[]]),
  );
  const isWanted = new Uint8Array(values.length);
  for (const node of neighbours.keys()) isWanted[node] = 1;
  for (let at = 0; at < pairs.length; at++)
    if (isWanted[pairs[at]]) neighbours.get(pairs[at])!.push(pairs[at ^ 1]);

  /** The change from a node to a neighbour that a plane through those behind and beside it predicts. */
  const trend = (node: number, towards: number): number => {
    const place = placeOf(node);
    const offsetOf = (other: number) => placeOf(other).map((x, a) => x - place[a]);
    const along = offsetOf(towards);
    const all = neighbours.get(node)!;
    const alignments = alignmentsWith(along, all.map(offsetOf));
    const own = alignments?.[all.indexOf(towards)];
    const behind = all.filter((_, n) => own !== undefined && alignments![n] < own / 4);
    const [leverage, ...weights] = alignmentsWith(along, [along, ...behind.map(offsetOf)]) ?? [1];
    // At a leverage near 1, the plane says nothing about this direction.
    if (!(leverage < 0.9)) return 0;
    return (
      dot(
        weights,
        behind.map((other) => values[other] - values[node]),
      ) /
      (1 - leverage)
    );
  };

  let highest: { height: number; place: number[] } | undefined;
  for (const at of chosen) {
    const [a, b] = [pairs[at], pairs[at + 1]];
    const sign = Math.sign(values[b] - values[a]);
    const swings = [-sign * trend(a, b), sign * trend(b, a)];
    const height = Math.min(dropAt(at), Math.max(...swings), decay * Math.min(...swings));
    if (height > (highest?.height ?? least)) highest = { height, place: placeOf(a) };
  }
  return highest;
}
