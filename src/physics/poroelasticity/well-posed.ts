// Finds, from the data alone, the two ways in which a problem has no unique solution.
import { valueIn, type CellValues } from '../../fem/cell-values.ts';
import { connectedPieces } from '../../mesh/components.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { entitiesAt } from '../../mesh/sites.ts';
import { freeMotions, type Piece } from './free-motions.ts';
import type { Drain, Network, Problem } from './problem.ts';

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

const touches = (mesh: Mesh, piece: Piece, { facets, sites }: Drain) =>
  facets.some(piece.hasFacet) || entitiesAt(mesh, sites, 0).some(piece.hasVertex);

/** The wells and Windkessels that a network meets in the piece. */
export const reservoirsIn = (mesh: Mesh, { pressure }: Network, piece: Piece) =>
  pressure.flatMap((drain) =>
    drain.reservoir && touches(mesh, piece, drain) ? drain.reservoir : [],
  );

/** A reservoir is one if it leaks, or reaches into another piece. */
export function hasOutlet(mesh: Mesh, { pressure, leakage }: Network, piece: Piece): boolean {
  const isClosed = ({ reservoir, facets }: Drain) =>
    reservoir?.conductance === 0 && facets.every(piece.hasFacet);
  return [...pressure, ...leakage].some((drain) => touches(mesh, piece, drain) && !isClosed(drain));
}

/** The networks, in groups that exchange fluid somewhere in the piece. */
export function exchangingGroups({ mesh, networks }: Problem, piece: Piece): number[][] {
  const groups: number[][] = [];
  networks.forEach((_, first) => {
    if (groups.some((group) => group.includes(first))) return;
    const group = new Set([first]);
    for (const i of group) {
      networks[i].transfer.forEach((rate, j) => isSomewhere(piece, rate) && group.add(j));
      for (const { openings } of reservoirsIn(mesh, networks[i], piece))
        for (const { balance } of openings) group.add(balance);
    }
    groups.push([...group]);
  });
  return groups;
}

/** The networks whose pressure can shift by a constant without changing anything else. */
function floatingNetworks(problem: Problem, piece: Piece): number[] {
  const { mesh, networks } = problem;
  const somewhere = isSomewhere.bind(undefined, piece);
  const isAnchored = (i: number) =>
    somewhere(networks[i].storage) ||
    hasOutlet(mesh, networks[i], piece) ||
    reservoirsIn(mesh, networks[i], piece).some(({ compliance }) => compliance > 0);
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
    let corners: Set<number> | undefined;
    const hasVertex = (vertex: number) =>
      (count === 1 && !isLeftOut) ||
      (corners ??= new Set(
        mesh.cells.filter((_, at) => hasCell(Math.floor(at / (mesh.dimension + 1)))),
      )).has(vertex);
    return {
      hasCell,
      hasFacet: (facet) => hasSide(2 * facet) || hasSide(2 * facet + 1),
      hasVertex,
    };
  });
}

export const isUnheld = ({ mesh, displacement, freeBody }: Problem, pieces: Piece[]) =>
  !freeBody && pieces.some((piece) => freeMotions(mesh, displacement, piece).length > 0);

/** Why the problem has no unique solution, with the remedy. `root` is the mesh before refinement. */
export function illPosedness(problem: Problem, root: Mesh): string | undefined {
  const { mesh, elastic } = problem;
  const solids = piecesOf(mesh, root);
  const body =
    solids.length === 1 ? 'The body' : `One of the mesh's ${solids.length} separate pieces`;
  if (isUnheld(problem, solids)) {
    return `${body} is free to slide or turn. Fix its displacement on some boundary, in every direction. If its loads balance, it can be a free body instead.`;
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
