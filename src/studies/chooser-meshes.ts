// The meshes on which schemes are compared: nested, and small enough to wait for.
import { refuse } from '../refusals/errors.ts';
import type { RunOptions } from '../run/options.ts';
import { loadMeshes } from '../scenario/meshes/for-scenario.ts';
import { planMesh } from '../scenario/meshes/types.ts';
import { buildProblem } from '../scenario/problem/index.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../scenario/schema.ts';
import { withChanges } from './grid.ts';
import { stepCount } from '../time/time-steps.ts';
import { loadTables } from '../scenario/values/load-tables.ts';

const LEVELS = 3;
const FEWEST_CELLS = 8;
/** Of the finest mesh, by dimension. */
const MOST_CELLS: Record<number, number> = { 1: 256, 2: 3200, 3: 800 };
/** Beyond this many steps times networks squared, the meshes have a quarter of the cells. */
const LONG_RUN = 50;
/** A mesh that cannot be coarsened may exceed the budget by this factor, and a reference by twice that. */
const ALLOWANCE = 8;

export interface Ladder {
  /** Coarsest first, each with half the h of the one before. For polygons, `cells` is an estimate. */
  levels: { scenario: ScenarioInput; cells: number }[];
  hasExactSolution: boolean;
  /** One level finer, if it is needed, nested and not too large. */
  reference?: ScenarioInput;
}

/** The same shape from cells of twice the size, where the mesh's hierarchy does not offer that. */
function regenerated({ mesh }: Scenario, isTooFine: boolean) {
  if (mesh.type === 'polygon') return { 'mesh.cellSize': 2 * mesh.cellSize };
  // A shell with few cells is no longer round, so it gives way only if it must.
  if (mesh.type === 'shell' && isTooFine)
    return { 'mesh.cells': mesh.cells.map((n) => Math.ceil(n / 2)) };
  if (mesh.type !== 'annulus' && mesh.type !== 'rectangle') return undefined;
  const canHalve = mesh.cells.every((n) => n % 2 === 0) && Math.max(...mesh.cells) >= 24;
  return canHalve ? { 'mesh.cells': mesh.cells.map((n) => n / 2) } : undefined;
}

/** Refined `times` from the coarsest mesh of the scenario's hierarchy. */
function atLevel(input: ScenarioInput, times: number): ScenarioInput {
  const { mesh } = resolveScenario(input);
  const { halved, refinements } = planMesh(mesh);
  const fields = 'refine' in mesh ? { refine: times } : halved(times - refinements);
  return { ...input, mesh: { ...input.mesh, ...fields } } as ScenarioInput;
}

/** Each step of `effort` allows one more halving of h. */
export async function ladderOf(
  given: ScenarioInput,
  effort: number,
  options: RunOptions,
): Promise<Ladder> {
  const input = { ...given, probes: [], cuts: [], adapt: { cycles: 0 }, spectrum: undefined };
  const scenario = await loadTables(resolveScenario(input), options);
  const { meshes } = await loadMeshes(scenario, options);
  const [{ dimension, cellCount }] = meshes;
  const isLong =
    (stepCount(scenario) ?? Infinity) * scenario.material.networks.length ** 2 > LONG_RUN;
  const growth = 2 ** dimension;
  const budget = (MOST_CELLS[dimension] * growth ** effort) / (isLong ? 4 : 1);
  const cellsAt = (level: number) => cellCount * growth ** level;

  const coarser = cellsAt(1) > budget && regenerated(scenario, cellCount > budget);
  const rebuilt = coarser && withChanges(input, coarser);
  if (rebuilt) {
    const [{ cellCount: fewer }] = (await loadMeshes(resolveScenario(rebuilt), options)).meshes;
    // A polygon's own corners put a floor under its cells.
    if (fewer < 0.75 * cellCount) return ladderOf(rebuilt, effort, options);
  }
  if (cellCount > ALLOWANCE * budget) {
    refuse(
      'mesh',
      `Even the coarsest mesh has ${cellCount} cells, too many to run every scheme. Use a coarser one, or allow finer meshes.`,
    );
  }
  let finest = 0;
  while (cellsAt(finest + 1) <= budget) finest++;
  const levels = Array.from({ length: LEVELS }, (_, n) => finest - LEVELS + 1 + n)
    .filter((level) => level === finest || (level >= 0 && cellsAt(level) >= FEWEST_CELLS))
    .map((level) => ({ scenario: atLevel(input, level), cells: cellsAt(level) }));
  const hasExactSolution = buildProblem(scenario, meshes, []).exact !== undefined;
  const finer = atLevel(input, finest + 1);
  // Finer polygons are made anew, and do not lie within the coarser ones.
  const isNested = planMesh(resolveScenario(finer).mesh).refinements === finest + 1;
  const isInReach = isNested && cellsAt(finest + 1) <= 2 * ALLOWANCE * budget;
  return {
    levels,
    hasExactSolution,
    reference: !hasExactSolution && isInReach ? finer : undefined,
  };
}
