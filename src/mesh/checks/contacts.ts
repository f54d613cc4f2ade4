// Where the boundary of a mesh runs into the mesh itself. If no cell is folded over a neighbour,
// any region that is covered twice is bounded by exterior facets, so testing those finds it.
import type { Mesh } from '../mesh.ts';
import { meanOf, pointOf } from '../places.ts';
import { oppositeVertex } from '../simplex.ts';
import { BoxTree } from './box-tree.ts';
import { CellPlanes } from './cell-planes.ts';

/** Points closer than this share of the cells' least height count as touching. */
const TOUCHING = 1e-4;
/** Two facets match if their corners agree to this, in barycentric coordinates. */
export const MATCHING = 1e-3;
/** A gap is narrow below this share of the least height of the cell beside it. */
const NARROW = 0.05;

/** By rising severity. A slit has the same facet on both sides, with vertices of its own. */
const KINDS = ['gap', 'slit', 'mismatch', 'overlap'] as const;

export interface Contact {
  kind: (typeof KINDS)[number];
  /** An exterior facet, and the cell that it bounds. */
  facet: number;
  owner: number;
  /** The cell that it meets, and for a slit or mismatch the exterior facet there. */
  cell: number;
  opposite?: number;
  at: number[];
}

interface Side {
  facet: number;
  owner: number;
  corners: number[][];
  inward: number[];
  leastHeight: number;
  /** A point a narrow gap's width outside its centre. */
  beyond: number[];
}

function exteriorSides(mesh: Mesh): Side[] {
  const { dimension: d, facets, facetSides } = mesh;
  const planes = new CellPlanes(mesh);
  return Array.from(mesh.exteriorFacets(), (facet) => {
    const owner = Math.floor(facetSides[2 * facet] / (d + 1));
    const plane = oppositeVertex(d, facetSides[2 * facet] % (d + 1));
    const { normals, leastHeight } = planes.moveTo(owner);
    const inward = [...normals.subarray(plane * d, plane * d + d)];
    const corners = inward.map((_, k) => pointOf(mesh, facets.vertices[facet * d + k]));
    const beyond = meanOf(corners).map((x, a) => x - NARROW * leastHeight * inward[a]);
    return { facet, owner, corners, inward, leastHeight, beyond };
  });
}

function boxesOf(sides: Side[], d: number): Float64Array {
  const boxes = new Float64Array(2 * d * sides.length);
  sides.forEach(({ corners, beyond, leastHeight }, n) => {
    for (let a = 0; a < d; a++) {
      const along = [beyond[a], ...corners.map((corner) => corner[a])];
      boxes[2 * d * n + a] = Math.min(...along) - TOUCHING * leastHeight;
      boxes[2 * d * n + d + a] = Math.max(...along) + TOUCHING * leastHeight;
    }
  });
  return boxes;
}

/** The part of a segment or convex polygon where an affine function is positive. */
function clip(polygon: number[][], f: (point: number[]) => number): number[][] {
  const values = polygon.map(f);
  return polygon.flatMap((point, k) => {
    const next = (k + 1) % polygon.length;
    const kept = values[k] > 0 ? [point] : [];
    if (values[k] > 0 === values[next] > 0) return kept;
    const share = values[k] / (values[k] - values[next]);
    return [...kept, point.map((x, a) => x + share * (polygon[next][a] - x))];
  });
}

/** Whether the plane of a facet has corners of the cell on both sides. */
function cuts({ corners: [origin], inward }: Side, { corners }: CellPlanes, tolerance: number) {
  const d = inward.length;
  let lowest = 0;
  let highest = 0;
  for (let i = 0; i <= d; i++) {
    let depth = 0;
    for (let a = 0; a < d; a++) depth += inward[a] * (corners[i * d + a] - origin[a]);
    lowest = Math.min(lowest, depth);
    highest = Math.max(highest, depth);
  }
  return lowest < -tolerance && highest > tolerance;
}

/** The cell's plane that the facet lies in, −1 if it may pass through the cell, or else undefined. */
function sharedPlane(side: Side, planes: CellPlanes, tolerance: number): number | undefined {
  const { corners } = side;
  let shared = -1;
  for (let i = 0; i <= corners.length; i++) {
    let lowest = Infinity;
    let highest = -Infinity;
    for (let k = 0; k < corners.length; k++) {
      const depth = planes.depth(i, corners[k]);
      lowest = Math.min(lowest, depth);
      highest = Math.max(highest, depth);
    }
    if (highest > tolerance) continue;
    if (lowest < -tolerance || shared >= 0) return undefined;
    shared = i;
  }
  return shared >= 0 || cuts(side, planes, tolerance) ? shared : undefined;
}

type Finding = Pick<Contact, 'kind' | 'at' | 'opposite'>;

function touch(mesh: Mesh, side: Side, cell: number, planes: CellPlanes): Finding | undefined {
  const d = mesh.dimension;
  const { corners, inward } = side;
  const { heights, normals, noise } = planes;
  const height = Math.min(side.leastHeight, planes.leastHeight);
  const tolerance = TOUCHING * height + noise;
  // Double precision cannot tell on which side of so thin a cell a point lies.
  if (tolerance > NARROW * height) return undefined;
  const shared = sharedPlane(side, planes, tolerance);
  if (shared === undefined) return undefined;

  let inside = corners;
  for (let i = 0; i <= d; i++) {
    const margin = shared < 0 ? tolerance : MATCHING * heights[i] + noise;
    if (i !== shared) inside = clip(inside, (point) => planes.depth(i, point) - margin);
  }
  if (inside.length === 0) return undefined;

  const at = meanOf(inside);
  if (shared < 0 || inward.reduce((sum, x, a) => sum + x * normals[shared * d + a], 0) > 0) {
    return { kind: 'overlap', at };
  }
  const opposite = mesh.facets.ofCell[cell * (d + 1) + oppositeVertex(d, shared)];
  // The cell on the other side of an interior facet shows the overlap.
  if (mesh.facetSides[2 * opposite + 1] >= 0) return undefined;
  const isCorner = (point: number[]) =>
    heights.every((h, i) => {
      const coordinate = planes.depth(i, point) / h;
      return Math.abs(coordinate - Number(coordinate > 0.5)) <= MATCHING + noise / h;
    });
  if (corners.every(isCorner)) return { kind: 'slit', at, opposite };
  return { kind: planes.depth(shared, at) < -noise ? 'gap' : 'mismatch', at, opposite };
}

/** The worst contact of each exterior facet that has one, in O(n log n) for n cells. */
export function findContacts(mesh: Mesh): Contact[] {
  const sides = exteriorSides(mesh);
  const tree = new BoxTree(boxesOf(sides, mesh.dimension), mesh.dimension);
  const planes = new CellPlanes(mesh);
  const worst = new Map<number, Contact>();
  let cell = 0;
  const visit = (n: number) => {
    const { facet, owner, beyond } = sides[n];
    if (owner === cell) return;
    let found = touch(mesh, sides[n], cell, planes);
    if (!found && planes.contains(beyond)) found = { kind: 'gap', at: meanOf(sides[n].corners) };
    const known = worst.get(facet);
    if (!found || (known && KINDS.indexOf(known.kind) >= KINDS.indexOf(found.kind))) return;
    worst.set(facet, { ...found, facet, owner, cell });
  };
  for (; cell < mesh.cellCount; cell++) tree.search(planes.moveTo(cell).mayMeet, visit);
  return [...worst.values()];
}
