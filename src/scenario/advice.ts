// A message advises another solver only if the scenario would be accepted with it.
import { describeExcess, MEMORY_LIMIT } from '../kernels/heap.ts';
import { refuse, ScenarioError } from '../refusals/errors.ts';
import type { Remedy } from '../refusals/remedy.ts';
import { withoutFaults } from '../solvers/choices.ts';
import { AUTOMATIC, CYCLED_BLOCKS } from '../solvers/remedies.ts';
import { estimateMemory, estimateUnknowns } from './memory.ts';
import { planMesh, type MeshSize } from './meshes/types.ts';
import { outlineOf } from './outline.ts';
import type { Scenario } from './schema.ts';
import { checkLevels } from './solver-checks.ts';

const PREFIX = 'solver.';

/**
 * The remedy together with the removal of the solver's keys that it leaves without effect, or nothing
 * if it cannot be followed. One that changes more than keys of `solver` is left as it is.
 */
function completed(scenario: Scenario, size: MeshSize, remedy: Remedy): Remedy | undefined {
  const edits = Object.entries(remedy.changes);
  if (!edits.every(([path]) => path.startsWith(PREFIX))) return remedy;
  const change = edits.map(([path, value]) => [path.slice(PREFIX.length), value ?? undefined]);
  const differs = (other: object) =>
    change.some(([key, value]) => Reflect.get(other, String(key)) !== value);
  const system = outlineOf(scenario, size.dimension);
  const wanted: Scenario['solver'] = { ...scenario.solver, ...Object.fromEntries(change) };
  const kept = withoutFaults(wanted, system);
  if (!differs(scenario.solver) || differs(kept)) return undefined;
  const changed = { ...scenario, solver: { ...kept, norm: kept.norm ?? 'scaled' } };
  try {
    checkLevels(changed, system, size);
  } catch (error) {
    if (error instanceof ScenarioError) return undefined;
    throw error;
  }
  if (estimateMemory(changed, size, true) > MEMORY_LIMIT) return undefined;
  const dropped = Object.entries(wanted).flatMap(([key, value]) =>
    value === undefined || key in kept ? [] : [[PREFIX + key, null]],
  );
  return { ...remedy, changes: { ...remedy.changes, ...Object.fromEntries(dropped) } };
}

/** Those of the remedies that can be followed on a mesh of this size. */
export function usable(scenario: Scenario, size: MeshSize, ...remedies: Remedy[]): Remedy[] {
  return remedies.flatMap((remedy) => completed(scenario, size, remedy) ?? []);
}

/** The same refusal, with its remedies checked. Any other error stays as it is. */
export function withUsableRemedies(error: unknown, scenario: Scenario, size: MeshSize): unknown {
  if (!(error instanceof ScenarioError) || !error.issues.some(({ remedy }) => remedy)) return error;
  return new ScenarioError(
    error.issues.map(({ remedy, ...issue }) => ({
      ...issue,
      remedy: remedy && completed(scenario, size, remedy),
    })),
  );
}

export function refuseIfTooLarge(scenario: Scenario, size: MeshSize): void {
  const bytes = estimateMemory(scenario, size);
  if (bytes <= MEMORY_LIMIT) return;
  const unknowns = Number(estimateUnknowns(scenario, size).toPrecision(2)).toLocaleString('en');
  refuse(
    `mesh.${planMesh(scenario.mesh).sizeField}`,
    `That makes ${unknowns} unknowns. ${describeExcess(bytes)} Use a coarser mesh.`,
    { code: 'memory', remedy: usable(scenario, size, CYCLED_BLOCKS, AUTOMATIC)[0] },
  );
}
