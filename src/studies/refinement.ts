import type { RunOptions } from '../run/events.ts';
import { planMesh } from '../scenario/meshes/types.ts';
import { withPlugins } from '../scenario/registry.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../scenario/schema.ts';
import type { WithFunctions } from '../scenario/values/functions.ts';
import { attempt, LAST_FRAME_ONLY, type Attempt, type Snapshot } from './attempt.ts';
import { relativeDifference } from './difference.ts';
import { withChanges, type Changes } from './grid.ts';
import { readingOf, type Reading } from './survey.ts';
import { firstStep } from '../time/time-steps.ts';
import { shorterSteps, stepHalvings } from './time-changes.ts';

export type Refined = 'h' | 'tau' | 'both';

export interface Level {
  scenario: ScenarioInput;
  /** The longer side of a rectangle's cells; for a file, the share of its own cells' size. */
  h: number;
  tau: number;
}

/** Errors are against the exact solution, changes against the level before. All are relative. */
export type LevelReading = Reading<`${'displacement' | 'pressure'}${'Error' | 'Change'}`>;

const FEWEST_CELLS = 4;
const OTHER_FINAL_TIME: Attempt = {
  status: 'refused',
  reason: 'This level ends at another time than the first. To refine τ, use steps of equal length.',
};

function meshHalvings({ mesh }: Scenario): number {
  const { refinements } = planMesh(mesh);
  if ('refine' in mesh) return refinements;
  const room = Math.floor(Math.log2(Math.max(...mesh.cells) / FEWEST_CELLS));
  return Math.max(0, Math.min(refinements, room));
}

function refineMesh({ mesh }: Scenario, times: number): { h: number; changes: Changes } {
  const { h, halved } = planMesh(mesh);
  const fields = Object.entries(halved(times)).map(([field, value]) => [`mesh.${field}`, value]);
  return { h: h / 2 ** times, changes: Object.fromEntries(fields) };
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
  const scenario = resolveScenario(input);
  return Array.from({ length: count }, (_, level) => {
    const times = (coarsenings: number) => level - Math.min(coarsenings, count - 1);
    const { h, changes } = refineMesh(
      scenario,
      refined === 'tau' ? 0 : times(meshHalvings(scenario)),
    );
    const factor = refined === 'h' ? 1 : 2 ** times(stepHalvings(scenario));
    const tau = firstStep(scenario) / factor;
    const time = shorterSteps(scenario, factor);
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
      if (Math.abs(outcome.result.time / finalTime - 1) > 1e-9) outcome = OTHER_FINAL_TIME;
    }
    const snapshot = outcome.status === 'converged' ? outcome.snapshot : undefined;
    const reading: LevelReading = readingOf(outcome, ['displacementError', 'pressureError']);
    if (reading.status === 'converged' && before && snapshot) {
      const { displacement, pressure } = relativeDifference(before, snapshot);
      Object.assign(reading.values, { displacementChange: displacement, pressureChange: pressure });
    }
    before = snapshot;
    yield reading;
  }
}
