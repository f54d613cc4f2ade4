import { expansionOf } from '../fem/expansion.ts';
import { isWorthPacking } from '../fem/packed-assembly.ts';
import type { SystemOutline } from '../solvers/definition.ts';
import { defaultMemory } from '../solvers/memory.ts';
import { solversIn } from '../solvers/registry.ts';
import { hasJumps } from '../solvers/roles.ts';
import { COMMON_BYTES, packedBytes, sizeOf, USUAL_FILL } from '../solvers/system-size.ts';
import { planMesh, type MeshSize } from './meshes/types.ts';
import { outlineOf } from './outline.ts';
import type { Scenario } from './schema.ts';
import { isSingleStep } from '../time/time-steps.ts';

/** Refining a cell of the coarsest mesh any number of times leaves about so many kinds of patch. */
const PATCH_KINDS_PER_CELL = [0, 2, 3, 7];

/** Per unknown, beside an external solver: residuals, scales and the steps that a guess combines. */
const EXTERNAL_BYTES = 150;

const sizeOn = ({ fields }: SystemOutline, { dimension, cells }: MeshSize) =>
  sizeOf(fields, dimension, cells, hasJumps(fields));

export function estimateUnknowns(scenario: Scenario, mesh: MeshSize): number {
  return sizeOn(outlineOf(scenario, mesh.dimension), mesh).unknowns;
}

/** How many different cells or patches a level has, at most. A grid has only a few. */
function mostKinds(scenario: Scenario, size: MeshSize): number {
  const { dimension, cells, refinements, isIrregular } = size;
  if (isIrregular) return Infinity;
  const values = [scenario.material, ...Object.values(scenario.regions)].flatMap(
    ({ E, nu, transfer, networks = [] }) =>
      [
        E,
        nu,
        transfer,
        networks.map(({ k, alpha, storage, viscosity }) => [k, alpha, storage, viscosity]),
      ].flat(4),
  );
  if (values.some((value) => typeof value === 'string' && /\b([xyz]|field)\b/.test(value)))
    return Infinity;
  if (planMesh(scenario.mesh).generator?.isGrid) return 0;
  return PATCH_KINDS_PER_CELL[dimension] * cells * 2 ** (-dimension * refinements);
}

/**
 * An estimate of the bytes that a run needs. Large arrays are checked again when allocated. The factors
 * on a 3D mesh from a file may well be smaller than a cube's, and count so unless `isCautious`.
 */
export function estimateMemory(scenario: Scenario, mesh: MeshSize, isCautious = false): number {
  const { dimension, cells, refinements } = mesh;
  const outline = outlineOf(scenario, dimension);
  const size = sizeOn(outline, mesh);
  const kinds = mostKinds(scenario, mesh);
  const shapes = Math.min(cells, kinds);
  const isPacked =
    isWorthPacking(shapes, cells) && outline.fields.every(({ element }) => expansionOf(element));
  const bytes = isPacked ? packedBytes(size) : 8 * size.local ** 2 * shapes;
  if (scenario.solvedExternally) return (COMMON_BYTES + EXTERNAL_BYTES) * size.unknowns + bytes;

  const { solver } = scenario;
  const { memory = defaultMemory } = solversIn(outline)[solver.type];
  const fill = isCautious || planMesh(scenario.mesh).generator ? 1 : USUAL_FILL;
  // Memory tells only one step from several.
  const workload = { solves: isSingleStep(scenario) ? 1 : 2, lengths: 1, stiffnessRatio: 1 };
  const matrices = { bytes, isPacked };
  const plan = { outline, size, refinements, ...workload, kinds, matrices, fill };
  return COMMON_BYTES * size.unknowns + memory(plan, solver);
}
