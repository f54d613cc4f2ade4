import type { Scenario } from '../scenario/schema.ts';

export interface TimeStep {
  length: number;
  /** The time at its end. */
  time: number;
}

export function timeSteps({
  step,
  steps,
  growth = 1,
  maxStep = Infinity,
}: Scenario['time']): TimeStep[] {
  let time = 0;
  return Array.from({ length: steps }, (_, n) => {
    const length = Math.min(step * growth ** n, maxStep);
    time = length === step ? (n + 1) * step : time + length;
    return { length, time };
  });
}
