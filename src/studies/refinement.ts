import type { RunOptions } from '../run/options.ts';
import { planMesh } from '../scenario/meshes/types.ts';
import { registryOf, withPlugins } from '../scenario/registry.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import { scenarioSchema, type Scenario, type ScenarioInput } from '../scenario/schema.ts';
import type { WithFunctions } from '../scenario/values/functions.ts';
import { attempt, LAST_FRAME_ONLY, type Attempt, type Snapshot } from './attempt.ts';
import { differencesByField, relativeDifference } from './difference.ts';
import { withChanges, type Changes } from './grid.ts';
import { readingOf, type Reading } from './survey.ts';
import { firstStep } from '../time/time-steps.ts';
import { shorterSteps, stepHalvings } from './time-changes.ts';
import { lookUp } from '../refusals/suggest.ts';
import { refuse } from '../refusals/errors.ts';
import { mergeOnto } from '../scenario/merge.ts';
import { parseWith } from '../scenario/schema-issues.ts';
import { namesModel } from '../scenario/models/key.ts';

export type Refined = 'h' | 'tau' | 'both';

export interface Level {
  scenario: ScenarioInput;
  /** The longer side of a rectangle's cells; for a file, the share of its own cells' size. */
  h: number;
  tau: number;
}

/**
 * Errors are against the exact solution, changes against the level before. All are relative. Another
 * model gives its own figures, and the change of each field by its name, such as `TChange`.
 */
export type LevelReading = Reading<
  `${'displacement' | 'pressure'}${'Error' | 'Change'}` | (string & {})
>;

const FEWEST_CELLS = 4;
const OTHER_FINAL_TIME: Attempt = {
  status: 'refused',
  reason: 'This level ends at another time than the first. To refine τ, use steps of equal length.',
};

function meshHalvings({ mesh }: Pick<Scenario, 'mesh'>): number {
  const { refinements } = planMesh(mesh);
  if ('refine' in mesh) return refinements;
  const room = Math.floor(Math.log2(Math.max(...mesh.cells) / FEWEST_CELLS));
  return Math.max(0, Math.min(refinements, room));
}

function refineMesh(
  { mesh }: Pick<Scenario, 'mesh'>,
  times: number,
): { h: number; changes: Changes } {
  const { h, halved } = planMesh(mesh);
  const fields = Object.entries(halved(times)).map(([field, value]) => [`mesh.${field}`, value]);
  return { h: h / 2 ** times, changes: Object.fromEntries(fields) };
}

/** The mesh and the steps of another model, which need not be loaded for this. */
function extentOfModel(input: ScenarioInput, refined: Refined) {
  const entry = lookUp(registryOf(input).models, String(input.model), 'model', 'model');
  const steps = 'time' in entry ? entry.time : undefined;
  if (!entry.mesh || 'run' in entry)
    refuse('model', 'This model makes its own grid or steps. Sweep the parameter that sizes them.');
  if (!steps && refined !== 'h') refuse('model', 'This model is steady. Refine only h.');
  const { mesh, time } = mergeOnto({ mesh: entry.mesh, time: steps }, input) as ScenarioInput;
  const own = parseWith(scenarioSchema.pick({ mesh: true, time: true }), { mesh, time });
  return { ...own, isSteady: !steps };
}

/**
 * Levels that halve h, τ or both, coarsest first, all with the same final time. They end at the
 * scenario's own h and τ, and go beyond only where those cannot be coarsened often enough.
 */
export function refinementLevels(
  given: WithFunctions<ScenarioInput>,
  refined: Refined,
  count = 4,
  options: Pick<RunOptions, 'plugins'> = {},
): Level[] {
  const input = withPlugins(given as ScenarioInput, options);
  const scenario = namesModel(input) ? extentOfModel(input, refined) : resolveScenario(input);
  return Array.from({ length: count }, (_, level) => {
    const times = (coarsenings: number) => level - Math.min(coarsenings, count - 1);
    const { h, changes } = refineMesh(
      scenario,
      refined === 'tau' ? 0 : times(meshHalvings(scenario)),
    );
    const factor = refined === 'h' ? 1 : 2 ** times(stepHalvings(scenario));
    const tau = firstStep(scenario) / factor;
    const time = 'isSteady' in scenario && scenario.isSteady ? {} : shorterSteps(scenario, factor);
    return { scenario: withChanges(input, { ...changes, ...time }), h, tau };
  });
}

/** One reading for each of `refinementLevels`. */
export async function* refinementStudy(
  levels: Level[],
  options: RunOptions = {},
): AsyncGenerator<LevelReading> {
  let before: Snapshot | undefined;
  let finalTime: number | undefined;
  for (const { scenario } of levels) {
    let outcome = await attempt(scenario, { ...options, frameBudget: LAST_FRAME_ONLY });
    if (outcome.status === 'converged') {
      finalTime ??= outcome.result.time;
      if (Math.abs(outcome.result.time - finalTime) > 1e-9 * finalTime) outcome = OTHER_FINAL_TIME;
    }
    const snapshot = outcome.status === 'converged' ? outcome.snapshot : undefined;
    const reading: LevelReading = readingOf(outcome, ['displacementError', 'pressureError']);
    if (reading.status === 'converged' && 'result' in outcome && namesModel(scenario)) {
      const changes = before && snapshot && differencesByField(before, snapshot);
      Object.assign(reading.values, outcome.result.figures, changes);
    } else if (reading.status === 'converged' && before && snapshot) {
      const { displacement, pressure } = relativeDifference(before, snapshot);
      Object.assign(reading.values, { displacementChange: displacement, pressureChange: pressure });
    }
    before = snapshot;
    yield reading;
  }
}
