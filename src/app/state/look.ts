// How the work is looked at, as far as a link or a reload must bring it back.
import { inheritedPeak } from '../field/displacementScale.ts';
import { useDisplay } from './display.ts';
import { newRun } from './run.ts';
import { holdScale, useRuns } from './runs.ts';
import { useScenario } from './scenario.ts';

export interface Look {
  view?: string;
  topic?: string;
  field?: string;
  /** Of the step shown. */
  time?: number;
  /** The displacement that the picture's scale is held at. */
  scale?: number;
  fitsStep?: boolean;
  hidesMesh?: boolean;
}

/** While a solve is under way, the scale that its picture is going to have. */
function heldScale(): number {
  const { input, scenario } = useScenario.getState();
  const { shown, heldPeak, heldFor } = useRuns.getState();
  if (!shown || shown.input === input || heldFor === input) return heldPeak;
  return inheritedPeak(shown, heldPeak, newRun(input, scenario));
}

export function currentLook(): Look {
  const { view, topic, field, time, fitsStep, showMesh } = useDisplay.getState();
  const scale = heldScale() || undefined;
  return { view, topic, field, time, scale, fitsStep, hidesMesh: !showMesh };
}

export function applyLook(look: Look): void {
  const { view = 'solution', topic, field = 'u', time, scale = 0, fitsStep = false } = look;
  useDisplay.setState({ view, topic, field, time, fitsStep, showMesh: !look.hidesMesh });
  holdScale(scale);
}
