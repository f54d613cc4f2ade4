// Which method for this problem? Every scheme of the registry, on the same few meshes.
import { TYPED } from '../language/options.ts';
import type { RunOptions } from '../run/options.ts';
import { registryOf, withPlugins } from '../scenario/registry.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { attempt, LAST_FRAME_ONLY } from './attempt.ts';
import { ladderOf } from './chooser-meshes.ts';
import { errorsAgainst, solveReference } from './chooser-reference.ts';
import { readingOf, type Reading } from './survey.ts';
import type { Trial } from './trials.ts';
import { withScheme } from './with-scheme.ts';
import { withChanges } from './grid.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import { firstStepOnly } from './time-changes.ts';

export interface ChooserPlan {
  scenario: ScenarioInput;
  /** Each step allows one more halving of h. */
  effort?: number;
  /** By default all, after the scenario's typed method. */
  schemes?: string[];
}

/** Every scheme on the coarsest mesh, then on the next. All numbers are of the final time. */
export async function* compareSchemes(
  plan: ChooserPlan,
  given: RunOptions = {},
): AsyncGenerator<Trial> {
  const scenario = withPlugins(plan.scenario, given);
  const own = scenario.method?.form === undefined ? [] : [TYPED];
  const { effort = 0, schemes: names = [...own, ...Object.keys(registryOf(scenario).schemes)] } =
    plan;
  const options = { ...given, frameBudget: LAST_FRAME_ONLY, massDefect: true };
  const ladder = await ladderOf(scenario, effort, options);
  const refined = await solveReference(ladder, options);
  const contest = {
    trials: ladder.levels.length * names.length,
    reference: ladder.hasExactSolution ? 'exact' : refined?.scheme,
    drift: refined?.drift,
  };
  for (const { scenario: level, cells } of ladder.levels) {
    for (const scheme of names) {
      const input = withScheme(level, scheme);
      // The first run of a scheme would be timed with the compiling of its code.
      if (cells === ladder.levels[0].cells)
        await attempt(withChanges(input, firstStepOnly(resolveScenario(scenario))), options);
      const outcome = await attempt(input, options);
      const reading: Reading<string> = readingOf(outcome, [
        'displacementError',
        'pressureError',
        'oscillation',
        'massDefect',
        'unknowns',
      ]);
      if (outcome.status === 'converged' && reading.status === 'converged') {
        const { seconds, residuals } = outcome.result;
        Object.assign(reading.values, errorsAgainst(refined?.snapshot, outcome), {
          residual: residuals.at(-1),
          seconds: seconds.assemble + seconds.setup + seconds.solve,
        });
      }
      yield { ...reading, scheme, cells, contest };
    }
  }
}
