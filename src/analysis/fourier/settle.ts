import { setPath } from '../../scenario/edit.ts';
import { prepare } from '../../run/prepare.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { fourierObstacles } from './scope.ts';

/** The scenario with the scheme that its run will take, which on stretched cells is another. */
export async function withSettledScheme(input: ScenarioInput): Promise<ScenarioInput> {
  const scenario = resolveScenario(input);
  if (!scenario.method.automatic || fourierObstacles(scenario).length > 0) return input;
  const { scheme } = (await prepare(input)).scenario.method;
  return scheme === scenario.method.scheme ? input : setPath(input, 'method.scheme', scheme);
}
