import { enumerateEntities } from '../entities.ts';
import { indexRange, type Mesh } from '../mesh.ts';
import { Complex, padded } from './complex.ts';
import { direction, dot } from './points.ts';

/** A boundary, interface or curve with at most so many directions keeps each flat piece exactly. */
const MAX_FLAT_PIECES = 6;
const PARALLEL = 1 - 1e-12;

/** Simplices of one dimension, each with the number of the surface or curve that it belongs to. */
interface Pieces {
  size: number;
  tuples: Int32Array;
  pieceOf: Int32Array;
}

/**
 * What a collapse must keep. `complexes[0]` has the facets on boundaries and interfaces, and in 3D
 * `complexes[1]` has the edges where those meet. `depth` is 0 for a vertex inside a region, k + 1 for
 * one that may move within `complexes[k]` only, and the mesh's dimension for a corner.
 */
export interface Strata {
  complexes: Complex[];
  depth: Uint8Array;
  /** The mesh's facet for each simplex of `complexes[0]`. */
  facets: Int32Array;
}

export function findStrata(
  mesh: Mesh,
  points: Float64Array,
  cellLabels: Int32Array,
  facetLabels: Int32Array,
): Strata {
  const depth = new Uint8Array(mesh.vertexCount);
  const complexes: Complex[] = [];
  const { facets, surfaces } = findSurfaces(mesh, cellLabels, facetLabels);
  for (let pieces = surfaces; ; pieces = junctions(pieces, mesh.vertexCount)) {
    const { size, tuples } = pieces;
    for (let k = 0; k < tuples.length; k++) depth[tuples[k]] = complexes.length + 1;
    if (size === 1) return { complexes, depth, facets };
    splitIntoFlatPieces(pieces, points);
    complexes.push(new Complex(size, padded(tuples, size), mesh.vertexCount));
  }
}

function findSurfaces(mesh: Mesh, cellLabels: Int32Array, facetLabels: Int32Array) {
  const { dimension: size, facetSides } = mesh;
  const { count, vertices } = mesh.facets;
  const numbers = new Map<string, number>();
  const facets: number[] = [];
  const pieceOf: number[] = [];
  for (let facet = 0; facet < count; facet++) {
    const outer = facetSides[2 * facet + 1];
    const a = cellLabels[(facetSides[2 * facet] / (size + 1)) | 0];
    const b = outer < 0 ? a : cellLabels[(outer / (size + 1)) | 0];
    if (outer >= 0 && a === b && facetLabels[facet] === 0) continue;
    const name = `${facetLabels[facet]} ${Math.min(a, b)} ${outer < 0 ? '' : Math.max(a, b)}`;
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    facets.push(facet);
    pieceOf.push(numbers.get(name)!);
  }
  const tuples = new Int32Array(facets.length * size);
  for (let i = 0; i < facets.length; i++) {
    for (let k = 0; k < size; k++) tuples[i * size + k] = vertices[facets[i] * size + k];
  }
  const surfaces: Pieces = { size, tuples, pieceOf: Int32Array.from(pieceOf) };
  return { facets: Int32Array.from(facets), surfaces };
}

function splitIntoFlatPieces({ size, tuples, pieceOf }: Pieces, points: Float64Array): void {
  const directions: Float64Array[][] = [];
  const flatPiece = new Uint8Array(pieceOf.length);
  const own = new Float64Array(3);
  for (let i = 0, at = 0; i < pieceOf.length; i++, at += size) {
    const known = (directions[pieceOf[i]] ??= []);
    if (known.length > MAX_FLAT_PIECES) continue;
    direction(points, tuples[at], tuples[at + 1], size === 3 ? tuples[at + 2] : -1, own);
    let k = 0;
    while (k < known.length && Math.abs(dot(known[k], own)) < PARALLEL) k++;
    if (k === known.length) known.push(own.slice());
    flatPiece[i] = k;
  }
  for (let i = 0; i < pieceOf.length; i++) {
    const curved = directions[pieceOf[i]].length > MAX_FLAT_PIECES;
    pieceOf[i] = pieceOf[i] * MAX_FLAT_PIECES + (curved ? 0 : flatPiece[i]);
  }
}

/** The sides at which a piece ends, branches or meets another. */
function junctions({ size, tuples, pieceOf }: Pieces, vertexCount: number): Pieces {
  const { count, vertices, ofCell } =
    size === 3
      ? enumerateEntities(tuples, 3, vertexCount, 2)
      : { count: vertexCount, vertices: indexRange(vertexCount), ofCell: tuples };
  const uses = new Int32Array(count);
  const lowest = new Int32Array(count);
  const highest = new Int32Array(count);
  for (let at = 0; at < ofCell.length; at++) {
    const side = ofCell[at];
    const piece = pieceOf[(at / size) | 0];
    lowest[side] = uses[side]++ === 0 ? piece : Math.min(lowest[side], piece);
    highest[side] = Math.max(highest[side], piece);
  }
  const numbers = new Map<number, number>();
  const found: number[] = [];
  const foundPieces: number[] = [];
  for (let side = 0; side < count; side++) {
    if (uses[side] === 0 || (uses[side] === 2 && lowest[side] === highest[side])) continue;
    const pair = lowest[side] * 2 ** 26 + highest[side];
    if (!numbers.has(pair)) numbers.set(pair, numbers.size);
    foundPieces.push(numbers.get(pair)!);
    for (let k = 0; k < size - 1; k++) found.push(vertices[side * (size - 1) + k]);
  }
  return { size: size - 1, tuples: Int32Array.from(found), pieceOf: Int32Array.from(foundPieces) };
}
