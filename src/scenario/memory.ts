import { expansionOf } from '../fem/expansion.ts';
import { isWorthPacking } from '../fem/packed-assembly.ts';
import type { Field } from '../fem/space.ts';
import { automaticSolvers } from '../solvers/costs.ts';
import { restartLength } from '../solvers/fgmres.ts';
import { LARGEST_ROOT } from '../solvers/multigrid/choice.ts';
import { CELLWISE } from '../solvers/multigrid/smoothers.ts';
import { REMEMBERED_STEPS } from '../solvers/starting-guess.ts';
import {
  cellwiseBytes,
  COMMON_BYTES,
  directBytes,
  ENTITIES_PER_CELL,
} from '../solvers/system-size.ts';
import {
  isFacetDisplacement,
  packedBytes,
  sizeOf,
  USUAL_FILL,
  type SystemSize,
} from '../solvers/system-size.ts';
import { planMesh, type MeshSize } from './meshes/types.ts';
import { schemeOf } from './registry.ts';
import type { Scenario } from './schema.ts';
import { isSingleStep } from '../time/time-steps.ts';

/** Refining a cell of the coarsest mesh any number of times leaves about so many kinds of patch. */
const PATCH_KINDS_PER_CELL = [0, 2, 3, 7];

/** Bytes of AMG's matrices on all levels, for each entry of a block's cell matrices. */
const AMG_BYTES = 16;

/** Per unknown, beside an external solver: residuals, scales and the steps that a guess combines. */
const EXTERNAL_BYTES = 150;

function fieldsOf(scenario: Scenario, dimension: number) {
  const { method, material } = scenario;
  return schemeOf(scenario).fields(dimension, material.networks.length, method);
}

/** A displacement without unknowns on vertices is held together by jumps, unless it is hybridised. */
const hasJumps = (fields: Field[]) =>
  fields[0].element.dofsPerEntity[0] === 0 && !fields.some(isFacetDisplacement);

export function estimateUnknowns(scenario: Scenario, { dimension, cells }: MeshSize): number {
  return sizeOf(fieldsOf(scenario, dimension), dimension, cells).unknowns;
}

/** How many different cells or patches a level has, at most. A grid has only a few. */
function mostKinds(scenario: Scenario, size: MeshSize): number {
  const { dimension, cells, refinements, isIrregular } = size;
  if (isIrregular) return Infinity;
  const mobilities = [scenario.material, ...Object.values(scenario.regions)].flatMap(
    ({ networks = [] }) => networks.flatMap(({ k }) => [k].flat(2)),
  );
  if (mobilities.some((k) => typeof k === 'string' && /\b[xyz]\b/.test(k))) return Infinity;
  if (planMesh(scenario.mesh).generator?.isGrid) return 0;
  return PATCH_KINDS_PER_CELL[dimension] * cells * 2 ** (-dimension * refinements);
}

/** The smoother keeps a dense matrix for each kind of vertex patch on each level. */
function multigridBytes(scenario: Scenario, mesh: MeshSize, fields: Field[]): number {
  const { dimension, cells, refinements } = mesh;
  const entities = ENTITIES_PER_CELL[dimension];
  const patchSize = fields
    .flatMap(({ element }) => element.dofsPerEntity.map((n, k) => (k + 1) * n * entities[k]))
    .reduce((sum, perCell) => sum + perCell / entities[0], 0);
  const cellsAt = (level: number) => cells * 2 ** (dimension * (level - refinements));
  let kinds = 0;
  for (let level = 1; level <= refinements; level++) {
    kinds += Math.min(mostKinds(scenario, mesh), entities[0] * cellsAt(level));
  }
  // An eighth more for the matrices of the cells.
  return 9 * patchSize ** 2 * kinds + directBytes(sizeOf(fields, dimension, cellsAt(0)));
}

/** Displacement, fluxes and pressures are the blocks; a splitting keeps the last two together. */
function blockBytes(scenario: Scenario, mesh: MeshSize, inner: string): number {
  const { dimension, cells, refinements } = mesh;
  const [u, ...others] = fieldsOf(scenario, dimension);
  const solid = [u, ...others.filter(isFacetDisplacement)];
  const flow = others.filter((field) => !solid.includes(field));
  const [fluxes, pressures] = [false, true].map((is) => flow.filter((f) => !f.multiplier !== is));
  const bytesOf = (fields: Field[], how: string) => {
    if (fields.length === 0) return 0;
    const size = sizeOf(fields, dimension, cells, fields === solid && hasJumps(solid));
    if (how === 'exact' || size.isHybridised) return directBytes(size);
    if (how !== 'amg' && refinements > 0 && !fields[0].multiplier) {
      return multigridBytes(scenario, mesh, fields) + 300 * size.unknowns;
    }
    return AMG_BYTES * size.local ** 2 * cells + 300 * size.unknowns;
  };
  const isSaddle = scenario.solver.type === 'split' && fluxes.length > 0;
  const flowBytes = isSaddle
    ? bytesOf(flow, 'exact')
    : bytesOf(fluxes, inner) + bytesOf(pressures, inner);
  return bytesOf(solid, inner) + flowBytes;
}

/** The earlier steps that a starting guess combines, and the vectors of any iteration. */
function iterationBytes(scenario: Scenario, { unknowns }: SystemSize): number {
  return (60 + 8 * (isSingleStep(scenario) ? 0 : 2 * REMEMBERED_STEPS + 1)) * unknowns;
}

/** The same with a full Krylov basis. */
function vectorBytes(scenario: Scenario, size: SystemSize): number {
  const { krylov, type } = scenario.solver;
  const isShort = krylov === 'minres' || (type === 'split' && !krylov);
  return (
    iterationBytes(scenario, size) +
    8 * (isShort ? 8 : 2 * restartLength(size.unknowns)) * size.unknowns
  );
}

/** As `chooseSmoother` will, as far as that is known before there is a mesh. */
function multigridKind(scenario: Scenario, mesh: MeshSize, size: SystemSize) {
  const { solver } = scenario;
  const { dimension, cells, refinements } = mesh;
  if (!schemeOf(scenario).solvers.includes('multigrid')) return undefined;
  const isRootLarge = cells * 2 ** (-dimension * refinements) > LARGEST_ROOT[dimension];
  const suitsPatches =
    refinements > 0 && (solver.interpolation || !(isRootLarge || size.hasLinearFluxes));
  if (solver.smoother ? solver.smoother === CELLWISE : !suitsPatches) return 'cellwise';
  return refinements > 0 ? 'patches' : undefined;
}

/**
 * An estimate of the bytes that a run needs. Large arrays are checked again when allocated. The factors
 * on a 3D mesh from a file may well be smaller than a cube's, and count so unless `isCautious`.
 */
export function estimateMemory(scenario: Scenario, mesh: MeshSize, isCautious = false): number {
  const { dimension, cells } = mesh;
  const { type, inner = type === 'auto' ? 'iterative' : 'exact' } = scenario.solver;
  const fields = fieldsOf(scenario, dimension);
  const size = sizeOf(fields, dimension, cells, hasJumps(fields));
  const kinds = Math.min(cells, mostKinds(scenario, mesh));
  const isPacked =
    isWorthPacking(kinds, cells) && fields.every(({ element }) => expansionOf(element));
  const matrices = isPacked ? packedBytes(size) : 8 * size.local ** 2 * kinds;
  if (scenario.solvedExternally) return (COMMON_BYTES + EXTERNAL_BYTES) * size.unknowns + matrices;
  const multigrid = multigridKind(scenario, mesh, size);
  const fill = isCautious || planMesh(scenario.mesh).generator ? 1 : USUAL_FILL;
  const bytes: Record<string, number> = {
    direct: matrices + directBytes(size, fill),
    multigrid:
      multigrid === 'cellwise'
        ? matrices + iterationBytes(scenario, size) + cellwiseBytes(size)
        : (isPacked ? matrices : 0) +
          vectorBytes(scenario, size) +
          multigridBytes(scenario, mesh, fields),
    // The blocks have cell matrices of their own.
    block: 2 * matrices + vectorBytes(scenario, size) + blockBytes(scenario, mesh, inner),
  };
  const offered = schemeOf(scenario).solvers;
  const task = { multigrid, stiffnessRatio: 1 } as const;
  const candidates = type === 'auto' ? automaticSolvers(offered, size, task) : [type];
  const needs = candidates.map((id) => bytes[id] ?? bytes.block);
  return COMMON_BYTES * size.unknowns + (multigrid === 'patches' ? needs[0] : Math.min(...needs));
}
