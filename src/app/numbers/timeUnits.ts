// Times in days and years, for problems that are posed in seconds.
import * as z from 'zod';
import { endTime } from '../../time/time-steps.ts';
import { SHARED, useOption } from '../state/options.ts';
import type { Run } from '../state/run.ts';
import { formatNumber } from '../../io/figures/format.ts';
import { unitSystemOf } from '../../scenario/values/scope.ts';

export interface TimeUnit {
  symbol: string;
  title: string;
  /** Its length, in the scenario's plain numbers. */
  seconds: number;
}

const DAY = 86_400;

export const timeUnits = {
  plain: { symbol: '', title: 'as given', seconds: 1 },
  min: { symbol: 'min', title: 'minutes', seconds: 60 },
  h: { symbol: 'h', title: 'hours', seconds: 3600 },
  d: { symbol: 'd', title: 'days', seconds: DAY },
  yr: { symbol: 'yr', title: 'years', seconds: 365.25 * DAY },
} satisfies Record<string, TimeUnit>;

export type TimeUnitName = keyof typeof timeUnits;

const KEY = 'timeUnit';
const check = z.enum(['plain', 'min', 'h', 'd', 'yr']).optional();

/** Nothing else says that plain numbers are in SI: a stiffness in kPa and a time in days stay below both. */
const [LEAST_MODULUS, LEAST_DURATION] = [1e5, 1e5];

const plainSeconds = (scenario: Run['scenario']) => unitSystemOf(scenario)[2];

export const lastsLong = ({ scenario }: Run) =>
  endTime(scenario) * plainSeconds(scenario) >= 10 * timeUnits.min.seconds;

function usualUnit({ scenario, input }: Run): TimeUnitName {
  const end = endTime(scenario) * plainSeconds(scenario);
  const times = JSON.stringify([input.time, Reflect.get(input, 'stages')]);
  const hasUnits = /\d ?(s|min|h|d|yr|a|days?|years?)"/.test(times);
  const { E } = scenario.material;
  const isSi =
    hasUnits ||
    scenario.units ||
    (end >= LEAST_DURATION && (typeof E !== 'number' || E >= LEAST_MODULUS));
  const fitting = (['yr', 'd', 'h'] as const).find((name) => end >= 2 * timeUnits[name].seconds);
  return (isSi && fitting) || 'plain';
}

/** The unit that a run's times are shown in, and the way to choose another. */
export function useTimeUnit(run: Run | undefined) {
  const [chosen, choose] = useOption<TimeUnitName | undefined>(KEY, undefined, check, SHARED);
  const name = run && lastsLong(run) ? (chosen ?? usualUnit(run)) : 'plain';
  const { seconds, ...words } = timeUnits[name];
  const scale = name === 'plain' ? 1 : plainSeconds(run!.scenario);
  return { name, unit: { ...words, seconds: seconds / scale }, choose };
}

export const formatTime = (time: number, { seconds, symbol }: TimeUnit, digits = 4) =>
  `${formatNumber(time / seconds, digits)}${symbol && ` ${symbol}`}`;

export const timeAxisTitle = ({ symbol, title }: TimeUnit) =>
  symbol ? `Time t, in ${title}` : 'Time t';
