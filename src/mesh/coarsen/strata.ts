import { enumerateEntities } from '../entities.ts';
import { indexRange, type Mesh } from '../mesh.ts';
import { Complex, padded } from './complex.ts';
import { direction, dot } from './points.ts';

/** A boundary, interface or curve with at most so many directions keeps each flat piece exactly. */
const MAX_FLAT_PIECES = 6;
const OUTSIDE = Infinity;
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
  curved: boolean;
}

export function findStrata(
  mesh: Mesh,
  points: Float64Array,
  cellLabels: Int32Array,
  facetLabels: Int32Array,
): Strata {
  const depth = new Uint8Array(mesh.vertexCount);
  const complexes: Complex[] = [];
  let curved = false;
  const { facets, surfaces } = findSurfaces(mesh, cellLabels, facetLabels);
  for (let pieces = surfaces; ; pieces = junctions(pieces, mesh.vertexCount)) {
    const { size, tuples } = pieces;
    for (let k = 0; k < tuples.length; k++) depth[tuples[k]] = complexes.length + 1;
    if (size === 1) return { complexes, depth, facets, curved };
    if (!splitIntoFlatPieces(pieces, points)) curved = true;
    complexes.push(new Complex(size, padded(tuples, size), mesh.vertexCount));
  }
}

/** Numbers pairs from 0, in the order in which they first appear. */
function pairNumbering(): (a: number, b: number) => number {
  const numbers = new Map<number, Map<number, number>>();
  let count = 0;
  return (a, b) => {
    let row = numbers.get(a);
    if (!row) numbers.set(a, (row = new Map()));
    let number = row.get(b);
    if (number === undefined) row.set(b, (number = count++));
    return number;
  };
}

function findSurfaces(mesh: Mesh, cellLabels: Int32Array, facetLabels: Int32Array) {
  const { dimension: size, facetSides } = mesh;
  const { count, vertices } = mesh.facets;
  const [pairNumber, pieceNumber] = [pairNumbering(), pairNumbering()];
  const facets: number[] = [];
  const pieceOf: number[] = [];
  for (let facet = 0; facet < count; facet++) {
    const outer = facetSides[2 * facet + 1];
    const a = cellLabels[(facetSides[2 * facet] / (size + 1)) | 0];
    const b = outer < 0 ? a : cellLabels[(outer / (size + 1)) | 0];
    if (outer >= 0 && a === b && facetLabels[facet] === 0) continue;
    const sides = outer < 0 ? pairNumber(a, OUTSIDE) : pairNumber(Math.min(a, b), Math.max(a, b));
    facets.push(facet);
    pieceOf.push(pieceNumber(facetLabels[facet], sides));
  }
  const tuples = new Int32Array(facets.length * size);
  for (let i = 0; i < facets.length; i++) {
    for (let k = 0; k < size; k++) tuples[i * size + k] = vertices[facets[i] * size + k];
  }
  const surfaces: Pieces = { size, tuples, pieceOf: Int32Array.from(pieceOf) };
  return { facets: Int32Array.from(facets), surfaces };
}

/** Returns whether all pieces are flat. */
function splitIntoFlatPieces({ size, tuples, pieceOf }: Pieces, points: Float64Array): boolean {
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
  return directions.every((known) => known.length <= MAX_FLAT_PIECES);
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
  const pieceNumber = pairNumbering();
  const found: number[] = [];
  const foundPieces: number[] = [];
  for (let side = 0; side < count; side++) {
    if (uses[side] === 0 || (uses[side] === 2 && lowest[side] === highest[side])) continue;
    foundPieces.push(pieceNumber(lowest[side], highest[side]));
    for (let k = 0; k < size - 1; k++) found.push(vertices[side * (size - 1) + k]);
  }
  return { size: size - 1, tuples: Int32Array.from(found), pieceOf: Int32Array.from(foundPieces) };
}
