// The sizes of a system and of its factors, estimated from its fields and its number of cells.
import { elementSize } from '../fem/element.ts';
import { facetBlocksOf } from '../fem/facet-blocks.ts';
import type { Field } from '../fem/space.ts';
import type { System } from '../fem/system.ts';

/** Vertices, edges, … per cell of a large mesh, by its dimension. */
export const ENTITIES_PER_CELL = [[], [1, 1], [1 / 2, 3 / 2, 1], [1 / 6, 7 / 6, 2, 1]];

/** Vertices, edges and faces per vertex of a line or surface that cuts the mesh in two. */
const ENTITIES_IN_SEPARATOR = [[], [1], [1, 1], [1, 3, 2]];

/** What the costs of solving a system depend on. */
export interface SystemSize {
  dimension: number;
  cells: number;
  vertices: number;
  unknowns: number;
  /** Unknowns per vertex of a separator, and per cell matrix. */
  separator: number;
  local: number;
  /** Of the matrices of all cells and facets, without the blocks of fields that are not coupled. */
  entries: number;
  /** Its multipliers, and whether their fluxes have several unknowns on a facet. */
  networks: number;
  hasLinearFluxes: boolean;
  /** No multigrid suits its displacement, so the block solver has to factorise that. */
  isHybridised: boolean;
}

/** The tangential displacement on the facets, in a hybridised method. */
export const isFacetDisplacement = ({ role }: Field) => role === 'facetDisplacement';

/** Terms on interior facets make a separator about a cell thick. */
const THICK_SEPARATOR = 1.8;

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const localSizes = (fields: readonly Field[]) => fields.map(({ element }) => elementSize(element));

/** Multipliers meet each other, the first field and one more. The other fields meet only themselves. */
function coupledEntries(fields: readonly Field[]): number {
  const multipliers = sum(localSizes(fields.filter(({ multiplier }) => multiplier)));
  const [first = 0, ...others] = localSizes(fields.filter(({ multiplier }) => !multiplier));
  const met = first + Math.max(0, ...others);
  return sum([first, ...others, multipliers].map((n) => n * n)) + 2 * multipliers * met;
}

export function sizeOf(
  fields: readonly Field[],
  dimension: number,
  cells: number,
  hasFacetTerms = false,
): SystemSize {
  const total = (entities: number[]) =>
    sum(
      fields.flatMap(({ element }) =>
        element.dofsPerEntity.map((each, k) => each * (entities[k] ?? 0)),
      ),
    );
  const acrossFacets = hasFacetTerms ? (dimension + 1) * elementSize(fields[0].element) ** 2 : 0;
  return {
    dimension,
    cells,
    vertices: cells * ENTITIES_PER_CELL[dimension][0],
    unknowns: cells * total(ENTITIES_PER_CELL[dimension]),
    separator: total(ENTITIES_IN_SEPARATOR[dimension]) * (hasFacetTerms ? THICK_SEPARATOR : 1),
    local: sum(localSizes(fields)),
    entries: cells * (coupledEntries(fields) + acrossFacets),
    networks: fields.filter(({ multiplier }) => multiplier).length,
    hasLinearFluxes: fields
      .slice(1)
      .some(({ element }) => element.dofsPerEntity[dimension - 1] > 1),
    isHybridised: fields.some(isFacetDisplacement),
  };
}

export function sizeOfSystem({ space, matrix }: System): SystemSize {
  const { dimension, cellCount } = space.mesh;
  const size = sizeOf(space.fields, dimension, cellCount, facetBlocksOf(matrix) !== undefined);
  return { ...size, unknowns: matrix.freeCount };
}

/**
 * The separators of a uniform cube are the largest. Those of graded or flat bodies, as a mesher makes
 * them, give factors of about this share in 3D.
 */
export const USUAL_FILL = 0.55;

/** Nested dissection fills n log n in 2D and n^(4/3) in 3D. `fill` is 1 for a cube. */
export function factorEntries({ dimension, vertices, separator }: SystemSize, fill = 1): number {
  const each = [0, 1, 3.6 * Math.log2(vertices + 2), 21 * fill * Math.cbrt(vertices)][dimension];
  return separator ** 2 * vertices * each;
}

export function factorFlops({ dimension, vertices, separator }: SystemSize, fill = 1): number {
  return (
    20 *
    separator ** 3 *
    (dimension === 3 ? (fill * vertices) ** 2 : vertices ** (0.75 * dimension))
  );
}

/** Per unknown, whatever the solver: meshes, numbering, and the vectors of a time step. */
export const COMMON_BYTES = 130;

/** The assembled matrix, the layout of its fronts, and the factors. */
export function directBytes(size: SystemSize, fill = 1): number {
  return Math.max(450 * size.unknowns, 18 * size.entries) + 8 * factorEntries(size, fill);
}

/** Packed cell matrices: one triangle of the system, its history and outflow, and their indices. */
export const packedBytes = ({ entries }: SystemSize) => 5.2 * entries;

/** The levels, transfers and shortest Krylov basis of the cellwise multigrid, as measured on Gmsh meshes. */
export function cellwiseBytes({ dimension, cells, networks, hasLinearFluxes }: SystemSize): number {
  const [solid, flow, linearFlow] = dimension === 3 ? [1950, 2500, 3150] : [1800, 1750, 950];
  return cells * (solid + networks * (hasLinearFluxes ? linearFlow : flow));
}
