// The keys of `time`, and which of them go together.
import * as z from 'zod';
import { refuse } from '../refusals/errors.ts';
import { count, nonNegative, positive } from '../solvers/option.ts';
import { kindOf, MAX_STEPS, type TimeControl, type TimeKind } from '../time/time-steps.ts';

const duration = (name: string) => positive(name);

const growthMessage = 'Growth must be a factor from 1 to 10.';
const toleranceMessage = 'The tolerance must be a relative error from 1e-8 to 0.1, such as 1e-3.';

const instants = z
  .array(duration('A time'), 'Give a list of rising times, such as [1, 2, 5].')
  .min(1, 'Give at least one time.')
  .max(MAX_STEPS, `Give at most ${MAX_STEPS} times.`);

export const timeSchema = z
  .strictObject({
    step: duration('τ'),
    steps: count('The number of steps', 1, MAX_STEPS),
    growth: z.number(growthMessage).min(1, growthMessage).max(10, growthMessage),
    maxStep: duration('The longest step'),
    times: instants,
    end: nonNegative('The end'),
    tolerance: z.number(toleranceMessage).min(1e-8, toleranceMessage).max(0.1, toleranceMessage),
    outputs: instants,
  })
  .partial();

export const withTimeDefaults = (time: TimeControl): TimeControl =>
  kindOf(time) === 'fixed' ? { step: 1, steps: 1, ...time } : time;

const KEYS: Record<TimeKind, (keyof TimeControl)[]> = {
  fixed: ['step', 'steps', 'growth', 'maxStep'],
  listed: ['times'],
  adaptive: ['end', 'tolerance', 'outputs', 'step', 'maxStep'],
};

function checkKeys(time: TimeControl, path: string): void {
  const kind = kindOf(time);
  const surplus = (Object.keys(time) as (keyof TimeControl)[]).filter(
    (key) => time[key] !== undefined && !KEYS[kind].includes(key),
  );
  if (surplus.length === 0) return;
  const [message, title] =
    kind === 'listed'
      ? ['The list of times sets every step, so this has no effect.', 'Use the list alone']
      : ['With an end, a tolerance or outputs, the run chooses its steps.', 'Let it choose'];
  const changes = Object.fromEntries(surplus.map((key) => [`${path}.${key}`, null]));
  refuse(`${path}.${surplus[0]}`, message, { remedy: { title, changes } });
}

function checkRising(times: number[] = [], path: string): void {
  const n = times.findIndex((time, n) => n > 0 && time <= times[n - 1] * (1 + 1e-12));
  if (n < 0) return;
  refuse(`${path}.${n}`, `Times must rise, but ${times[n]} follows ${times[n - 1]}.`, {
    remedy: {
      title: 'Sort them, and drop repeats',
      changes: { [path]: [...new Set(times)].sort((a, b) => a - b) },
    },
  });
}

/** The checks that hold also for a `time` that only supplies defaults to the stages. */
export function checkTimeKeys(time: TimeControl, path = 'time'): void {
  checkKeys(time, path);
  checkRising(time.times, `${path}.times`);
  checkRising(time.outputs, `${path}.outputs`);
}

function checkAdaptive({ end, outputs = [], maxStep = Infinity }: TimeControl, path: string): void {
  const last = outputs.at(-1) ?? 0;
  const untilLast = { title: 'End at the last output', changes: { [`${path}.end`]: last } };
  if (end === undefined) {
    const details = last > 0 ? { remedy: untilLast } : {};
    refuse(`${path}.end`, 'Steps that the run chooses need an end. Give its time.', details);
  }
  if (last > end) {
    const origin = path === 'time' ? '' : ' The times of a stage count from its start.';
    const at = `${path}.outputs.${outputs.findIndex((time) => time > end)}`;
    refuse(at, `This comes after the end, ${end}.${origin}`, { remedy: untilLast });
  }
  if (end / maxStep > MAX_STEPS) {
    refuse(
      `${path}.maxStep`,
      `The run would take more than ${MAX_STEPS} steps. Make this at least ${end / MAX_STEPS}.`,
    );
  }
}

export function checkTime(time: TimeControl, path = 'time'): void {
  checkTimeKeys(time, path);
  const { step = 0, steps = 1, growth = 1, maxStep = Infinity } = time;
  if (maxStep < step) refuse(`${path}.maxStep`, `Make this at least the first step, ${step}.`);
  if (kindOf(time) === 'adaptive') return checkAdaptive(time, path);
  if (Math.min(step * growth ** (steps - 1), maxStep) > 1e50) {
    refuse(
      `${path}.growth`,
      'The last step would exceed 1e50. Lower the growth, or give a longest step.',
    );
  }
}
