// The changes that studies make to a scenario's time, however that is given.
import { halvings } from '../mesh/box.ts';
import type { Scenario } from '../scenario/schema.ts';
import {
  DEFAULT_TIME_TOLERANCE,
  firstStep,
  kindOf,
  spansOf,
  type TimeControl,
} from '../time/time-steps.ts';
import type { Changes } from './grid.ts';

export const firstStepOnly = (scenario: Scenario): Changes => ({
  time: { step: firstStep(scenario), steps: 1 },
  ...(scenario.stages && { stages: [{ ...scenario.stages[0], time: undefined, ramp: undefined }] }),
});

/** How often the number of steps can be halved. Listed times and tolerances are only refined. */
export const stepHalvings = (scenario: Pick<Scenario, 'time'>) =>
  halvings(
    spansOf(scenario).flatMap(({ control }) => (control.end === 0 ? [] : (control.steps ?? 1))),
  );

function shortened(control: TimeControl, factor: number): TimeControl {
  const { step = 1, steps = 1, times = [], tolerance = DEFAULT_TIME_TOLERANCE } = control;
  const partsOf = (time: number, before = 0) =>
    Array.from({ length: factor }, (_, n) => time - ((time - before) * (factor - 1 - n)) / factor);
  if (control.end === 0) return control;
  return {
    fixed: () => ({ ...control, step: step / factor, steps: steps * factor }),
    listed: () => ({ times: times.flatMap((time, n) => partsOf(time, times[n - 1])) }),
    // The error is of second order in the step.
    adaptive: () => ({ ...control, tolerance: Math.max(1e-8, tolerance / factor ** 2) }),
  }[kindOf(control)]();
}

/** Steps that are shorter by this factor, and end at the same time. */
export function shorterSteps(scenario: Pick<Scenario, 'time' | 'stages'>, factor: number): Changes {
  const times = spansOf(scenario).map(({ control }) => shortened(control, factor));
  const { stages } = scenario;
  return stages
    ? { stages: stages.map((stage, n) => ({ ...stage, time: times[n] })) }
    : { time: times[0] };
}
