import type { ScenarioInput } from '../../scenario/schema.ts';
import { showAlert } from '../state/display.ts';
import { openProblem } from '../state/scenario.ts';

/** A remedy may strip a problem of much that was set up, so that stays among the recent ones. */
export const applyRemedy = (remedied: ScenarioInput) => showAlert(openProblem(remedied));
