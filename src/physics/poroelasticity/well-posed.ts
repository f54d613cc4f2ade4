// Finds, from the data alone, the two ways in which a problem has no unique solution.
import { valueIn, type CellValues } from '../../fem/cell-values.ts';
import { p1 } from '../../fem/elements/p1.ts';
import { vertexConditions } from '../../fem/vertex-conditions.ts';
import { semidefiniteRank } from '../../linalg/dense.ts';
import { connectedPieces } from '../../mesh/components.ts';
import { boundingBox, CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { subsimplices } from '../../mesh/simplex.ts';
import type { Network, Problem } from './problem.ts';

/** One connected piece of the mesh. */
export interface Piece {
  hasCell(cell: number): boolean;
  hasFacet(facet: number): boolean;
}

/** How many translations and rotations the displacement conditions leave free. */
function freeRigidMotions({ mesh, displacement }: Problem, piece: Piece): number {
  const { dimension: d, coordinates } = mesh;
  if (d === 1) {
    const ends = displacement.filter(({ component }) => component !== 'tangent');
    return ends.some(({ facets }) => facets.some(piece.hasFacet)) ? 0 : 1;
  }
  const { min, max } = boundingBox(mesh);
  const extent = Math.max(...max.map((top, a) => top - min[a]));
  const planes = subsimplices(d, 2);
  const count = d + planes.length;
  const gram = Array.from({ length: count }, () => new Array<number>(count).fill(0));
  const field = { name: 'u', element: p1(d, d) };
  const held = displacement.map((data) => ({
    ...data,
    field,
    facets: data.facets.filter(piece.hasFacet),
  }));
  for (const { vertex, demands } of vertexConditions(mesh, held)) {
    const x = (a: number) => (coordinates[vertex * d + a] - min[a]) / extent;
    for (const { direction } of demands) {
      const turns = planes.map(([a, b]) => direction[b] * x(a) - direction[a] * x(b));
      const motions = [...direction, ...turns];
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < count; j++) gram[i][j] += motions[i] * motions[j];
      }
    }
  }
  return count - semidefiniteRank(gram, 1e-14 * Math.max(...gram.flat()));
}

/** No part of the boundary can move along its normal, so the volume cannot change. */
function isConfined({ mesh, displacement, plates, elastic }: Problem, piece: Piece): boolean {
  if (elastic?.interface.some(piece.hasFacet)) return false;
  // One bit per axis. A plate counts as held, since each step is first solved that way.
  const held = new Uint8Array(mesh.facets.count);
  for (const { facets, component } of displacement) {
    const bits = component === 'normal' ? 7 : component === 'tangent' ? 0 : 1 << component;
    for (const facet of facets) held[facet] |= bits;
  }
  for (const { facets } of plates) for (const facet of facets) held[facet] = 7;
  const corners = mesh.dimension + 1;
  const cell = new CellGeometry(mesh);
  return mesh.exteriorFacets().every((facet) => {
    const side = mesh.facetSides[2 * facet];
    const normal = cell.moveTo(Math.floor(side / corners)).outwardNormal(side % corners);
    const isHeld = normal.every((n, a) => Math.abs(n) < 1e-9 || held[facet] & (1 << a));
    return isHeld || !piece.hasFacet(facet);
  });
}

const isSomewhere = (piece: Piece, values: CellValues, test = (value: number) => value > 0) =>
  typeof values === 'number'
    ? test(values)
    : values.some((value, cell) => test(value) && piece.hasCell(cell));

export const hasOutlet = ({ pressure, leakage }: Network, piece: Piece) =>
  [...pressure, ...leakage].some(({ facets }) => facets.some(piece.hasFacet));

/** The networks, in groups that exchange fluid somewhere in the piece. */
export function exchangingGroups({ networks }: Problem, piece: Piece): number[][] {
  const groups: number[][] = [];
  networks.forEach((_, first) => {
    if (groups.some((group) => group.includes(first))) return;
    const group = new Set([first]);
    for (const i of group)
      networks[i].transfer.forEach((rate, j) => isSomewhere(piece, rate) && group.add(j));
    groups.push([...group]);
  });
  return groups;
}

/** The networks whose pressure can shift by a constant without changing anything else. */
function floatingNetworks(problem: Problem, piece: Piece): number[] {
  const { networks } = problem;
  const somewhere = isSomewhere.bind(undefined, piece);
  const isAnchored = (i: number) => somewhere(networks[i].storage) || hasOutlet(networks[i], piece);
  // Networks that exchange fluid float together or not at all.
  const floating = exchangingGroups(problem, piece).filter((group) => !group.some(isAnchored));
  const unfelt = floating.find((group) => !group.some((i) => somewhere(networks[i].alpha)));
  if (unfelt || floating.length === 0) return unfelt ?? [];

  // The solid feels Σ αᵢ pᵢ: one constant at most, unless α changes from place to place.
  let cell = 0;
  while (!piece.hasCell(cell)) cell++;
  const varies = (alpha: CellValues) => somewhere(alpha, (value) => value !== valueIn(alpha, cell));
  const uniform = floating.filter((group) => !group.some((i) => varies(networks[i].alpha)));
  return uniform.length > (isConfined(problem, piece) ? 0 : 1) ? uniform.flat() : [];
}

/** The pieces of `root`, as parts of the mesh that refines it. */
export function piecesOf(mesh: Mesh, root: Mesh, isLeftOut?: Uint8Array): Piece[] {
  const { count, pieceOf } = connectedPieces(root, isLeftOut);
  const descendants = mesh.cellCount / root.cellCount;
  return Array.from({ length: count }, (_, index) => {
    const hasCell = (cell: number) => pieceOf[Math.floor(cell / descendants)] === index;
    const hasSide = (at: number) => hasCell(Math.floor(mesh.facetSides[at] / (mesh.dimension + 1)));
    return { hasCell, hasFacet: (facet) => hasSide(2 * facet) || hasSide(2 * facet + 1) };
  });
}

/** Why the problem has no unique solution, with the remedy. `root` is the mesh before refinement. */
export function illPosedness(problem: Problem, root: Mesh): string | undefined {
  const { mesh, elastic } = problem;
  const solids = piecesOf(mesh, root);
  const body =
    solids.length === 1 ? 'The body' : `One of the mesh's ${solids.length} separate pieces`;
  if (solids.some((piece) => freeRigidMotions(problem, piece) > 0)) {
    return `${body} is free to slide or turn. Fix its displacement on some boundary, in every direction.`;
  }
  for (const piece of elastic ? piecesOf(mesh, mesh, elastic.isElastic) : solids) {
    const floating = floatingNetworks(problem, piece).map((i) => i + 1);
    if (floating.length > 0) {
      const which =
        problem.networks.length > 1
          ? ` of network ${new Intl.ListFormat('en-GB').format(floating.map(String))}`
          : '';
      return (
        `${elastic ? 'A porous part' : body} is sealed and has no storage, and the solid cannot respond, so the pressure${which} ` +
        'is known only up to a constant. Give a pressure on some boundary, or a storage above 0.'
      );
    }
  }
  return undefined;
}
