// Unknowns and nonzeros of a discretisation on tetrahedra, from its elements' unknowns per face and
// per cell. Conventions are those of Tables 3 and 4: nonzeros include the boundary's faces.
import type { Element } from '../../../fem/element.ts';
import { bdm, raviartThomas } from '../../../fem/elements/hdiv.ts';
import { discontinuous } from '../../../fem/elements/lagrange.ts';
import { hdgHybrid } from '../../../physics/poroelasticity/schemes/conservative/hdg.ts';

export interface Entities {
  cells: number;
  faces: number;
  interiorFaces: number;
}

export interface Counts {
  unknowns: number;
  /** Those that static condensation leaves. */
  coupled: number;
  nonzeros: number;
}

function perEntity(...elements: Element[]) {
  const on = (dimension: number) =>
    elements.reduce((sum, { dofsPerEntity }) => sum + dofsPerEntity[dimension], 0);
  return { face: on(2), cell: on(3) };
}

/** Ordered pairs of faces that have a cell in common. */
const facePairs = ({ cells, interiorFaces }: Entities) => 16 * cells - interiorFaces;

/** All unknowns inside the cells are eliminated. */
function hybridised(mesh: Entities, ...elements: Element[]): Counts {
  const { face, cell } = perEntity(...elements);
  const coupled = face * mesh.interiorFaces;
  return { unknowns: coupled + cell * mesh.cells, coupled, nonzeros: face ** 2 * facePairs(mesh) };
}

function hdgSolid(mesh: Entities, order: number, projectedJumps: boolean): Counts {
  const [u, skeleton] = hdgHybrid.fields(3, 1, { order, projectedJumps });
  return hybridised(mesh, u.element, skeleton.element);
}

/** Its nonzeros are a bound: faces around an edge of three or four cells meet more than once. */
function interiorPenalty(mesh: Entities, order: number): Counts {
  const { face, cell } = perEntity(bdm(3, order));
  const { cells, interiorFaces } = mesh;
  const unknowns = face * interiorFaces + cell * cells;
  const withinCells = face ** 2 * facePairs(mesh) + (8 * face + cell) * cell * cells;
  const acrossFaces = 2 * (3 * face + cell) ** 2 * interiorFaces;
  return { unknowns, coupled: unknowns, nonzeros: withinCells + acrossFaces };
}

/** The fluxes through all faces remain, and one pressure in each cell. */
function mixed(mesh: Entities, degree: number): Counts {
  const { face, cell } = perEntity(raviartThomas(3, degree), discontinuous(3, degree));
  const { cells, faces } = mesh;
  return {
    unknowns: face * faces + cell * cells,
    coupled: face * faces + cells,
    nonzeros: face ** 2 * facePairs(mesh) + (8 * face + 1) * cells,
  };
}

function hybridMixed(mesh: Entities, degree: number): Counts {
  const flow = hdgHybrid.fields(3, 1, { order: degree + 1 }).slice(2);
  return hybridised(mesh, ...flow.map(({ element }) => element));
}

export const countsOf = {
  DG: interiorPenalty,
  HDG: (mesh: Entities, order: number) => hdgSolid(mesh, order, false),
  PHDG: (mesh: Entities, order: number) => hdgSolid(mesh, order, true),
  M: mixed,
  HM: hybridMixed,
};
