import type { ScenarioInput } from '../../scenario/schema.ts';
import { showAlert } from '../state/display.ts';
import { openProblem, setScenario, useScenario } from '../state/scenario.ts';

/** A remedy that puts a preset in place of the problem leaves the problem among the recent ones. */
export function applyRemedy(remedied: ScenarioInput): void {
  const { preset } = useScenario.getState().input;
  const isAnother = remedied.preset !== undefined && remedied.preset !== preset;
  showAlert(isAnother ? openProblem(remedied) : setScenario(remedied));
}
