// The three ways to give time, and what is known of a run's steps before it starts.

/** Steps of a given length, or the `times` at which they end, or steps that are chosen up to an `end`. */
export interface TimeControl {
  step?: number;
  steps?: number;
  growth?: number;
  maxStep?: number;
  times?: number[];
  end?: number;
  tolerance?: number;
  outputs?: number[];
}

export interface TimeStep {
  length: number;
  /** The time at its end. */
  time: number;
}

export const MAX_STEPS = 100_000;
export const DEFAULT_TIME_TOLERANCE = 1e-3;

export type TimeKind = 'fixed' | 'listed' | 'adaptive';

export function kindOf({ times, end, tolerance, outputs }: TimeControl): TimeKind {
  if (times !== undefined) return 'listed';
  return (end ?? tolerance ?? outputs) === undefined ? 'fixed' : 'adaptive';
}

/** Values of another kind replace the base's. A first or longest step alone also suits adaptive steps. */
export function mergeTime(base: TimeControl, given: TimeControl = {}): TimeControl {
  const own = Object.entries(given).filter(([, value]) => value !== undefined);
  const suits = (key: string) =>
    kindOf(base) === 'adaptive' && (key === 'step' || key === 'maxStep');
  const isAlike = kindOf(base) === kindOf(given) || own.every(([key]) => suits(key));
  return { ...(isAlike && base), ...Object.fromEntries(own) };
}

/** Lengths that differ by rounding alone share a matrix. */
export const isSameLength = (a: number, b: number) => Math.abs(a - b) <= 1e-9 * b;

/** The steps of a control that is not adaptive, counted from `start`. */
export function timeSteps(control: TimeControl, start = 0): TimeStep[] {
  const { step = 1, steps = 1, growth = 1, maxStep = Infinity, times } = control;
  if (times) {
    let length = 0;
    return times.map((time, n) => {
      const own = time - (times[n - 1] ?? 0);
      if (!isSameLength(own, length)) length = own;
      return { length, time: start + time };
    });
  }
  let time = 0;
  return Array.from({ length: steps }, (_, n) => {
    const length = Math.min(step * growth ** n, maxStep);
    time = length === step ? (n + 1) * step : time + length;
    return { length, time: start + time };
  });
}

/** The page asks at every step of a run, so this lists no steps. It adds them up as `timeSteps` does. */
export function durationOf(control: TimeControl): number {
  const { step = 1, steps = 1, growth = 1, maxStep = Infinity, end, times } = control;
  if (end !== undefined || times) return end ?? times!.at(-1)!;
  if (growth === 1 && step <= maxStep) return steps * step;
  let time = 0;
  for (let n = 0, length = 0; n < steps; n++) {
    if (length < maxStep) length = Math.min(step * growth ** n, maxStep);
    time = length === step ? (n + 1) * step : time + length;
  }
  return time;
}

interface Timed {
  time: TimeControl;
  stages?: { time?: TimeControl }[];
}

export interface Span {
  control: TimeControl;
  start: number;
  end: number;
}

const controlsOf = ({ time, stages }: Timed) =>
  stages?.map((stage) => mergeTime(time, stage.time)) ?? [time];

/** One for each stage, or for the whole run if it has no stages. */
export function spansOf(scenario: Timed): Span[] {
  let end = 0;
  return controlsOf(scenario).map((control) => ({
    control,
    start: end,
    end: (end += durationOf(control)),
  }));
}

export const endTime = (scenario: Timed) => spansOf(scenario).at(-1)!.end;

/** Undefined if the run chooses some of its steps. */
export function stepCount(scenario: Timed): number | undefined {
  const controls = controlsOf(scenario).filter(({ end }) => end !== 0);
  if (controls.some((control) => kindOf(control) === 'adaptive')) return undefined;
  return controls.reduce((sum, { times, steps = 1 }) => sum + (times?.length ?? steps), 0);
}

export const isSingleStep = (scenario: Timed) => stepCount(scenario) === 1;

export const hasEqualSteps = ({ time, stages }: Timed) =>
  !stages && kindOf(time) === 'fixed' && (time.growth ?? 1) === 1;

/** Where the run chooses it, a typical length: a hundredth of the time to the first output. */
export function firstStep(scenario: Timed): number {
  const { step, times, end, outputs } = controlsOf(scenario).find(({ end }) => end !== 0) ?? {};
  return step ?? times?.[0] ?? (end === undefined ? 1 : (outputs?.[0] ?? end) / 100);
}
