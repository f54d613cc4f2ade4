import type { Remedy } from '../../refusals/remedy.ts';
import { withRemedy } from '../../run/warnings/warning.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { showAlert } from '../state/display.ts';
import { setScenario, useScenario } from '../state/scenario.ts';

interface RemedyButtonProps {
  remedy: Remedy;
  /** What it changes. Default: the problem as it stands. */
  input?: ScenarioInput;
  disabled?: boolean;
}

export function RemedyButton({ remedy, input, disabled }: RemedyButtonProps) {
  function apply() {
    const refusal = setScenario(withRemedy(input ?? useScenario.getState().input, remedy));
    if (refusal) showAlert(refusal);
  }
  return (
    <button type="button" disabled={disabled} onClick={apply}>
      {remedy.title}
    </button>
  );
}
