// Values as their author wrote them, where the resolved scenario has plain numbers.
import { isConverted, respelled } from '../../scenario/values/spelling.ts';
import { mayBeConverted } from '../../scenario/values/plain-numbers.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';
import { useScenario } from './scenario.ts';

const spellings = new WeakMap<Scenario, ScenarioInput>();

/** The whole scenario, with its preset and defaults, but in the user's own units and constants. */
export function spelledScenario(
  { scenario, input }: { scenario: Scenario; input: ScenarioInput } = useScenario.getState(),
) {
  if (!spellings.has(scenario)) spellings.set(scenario, respelled(scenario, input));
  return spellings.get(scenario)!;
}

const at = (data: unknown, path: string) =>
  path.split('.').reduce((node, key) => Object(node)[key], data);

/** The text that a number of the scenario was converted from, if any. */
export const useWritten = (path: string) =>
  useScenario(({ input, scenario }) => {
    const written = at(input, path);
    return typeof written === 'string' && isConverted(written, at(scenario, path), '')
      ? written
      : undefined;
  });

/** Whether a text that is no number is worth offering to the scenario: it has a unit or a known name. */
export const mayBeValue = (text: string) =>
  mayBeConverted(
    text,
    (name) =>
      /^[xyz]$/.test(name) || Object.hasOwn(useScenario.getState().scenario.constants ?? {}, name),
  ) || text.includes('field(');
