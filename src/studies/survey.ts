import type { RunOptions } from '../run/options.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { attempt, LAST_FRAME_ONLY, type Attempt } from './attempt.ts';
import { measures, type MeasureName } from './measures.ts';

export interface Failure {
  status: 'not converged' | 'refused';
  reason: string;
  /** Of a refusal: the same without the keys of the scenario, for the page. */
  message?: string;
}

/** Only a converged run has numbers. One that it cannot give, such as an error, is absent. */
export type Reading<Name extends string = MeasureName> =
  { status: 'converged'; values: Partial<Record<Name, number>> } | Failure;

export function readingOf(outcome: Attempt, names: MeasureName[]): Reading {
  if (outcome.status === 'refused') return outcome;
  if (outcome.status !== 'converged') return { status: outcome.status, reason: outcome.reason };
  const values = names.map((name) => [name, measures[name].read(outcome)] as const);
  return {
    status: 'converged',
    values: Object.fromEntries(values.filter(([, value]) => Number.isFinite(value))),
  };
}

export function valueOf<Name extends string>(reading: Reading<Name> | undefined, name: Name) {
  return reading?.status === 'converged' ? reading.values[name] : undefined;
}

export interface Survey {
  scenarios: ScenarioInput[];
  measures: MeasureName[];
}

/** One reading for each scenario, in their order. */
export async function* survey(plan: Survey, options: RunOptions = {}): AsyncGenerator<Reading> {
  const needsFields = plan.measures.some((name) => measures[name].needsFields);
  const frameBudget = needsFields ? LAST_FRAME_ONLY : 0;
  const needsSpectrum = plan.measures.some((name) => measures[name].needsSpectrum);
  const massDefect = plan.measures.some((name) => measures[name].needsMassDefect);
  for (const given of plan.scenarios) {
    const scenario = needsSpectrum ? { ...given, spectrum: true } : given;
    yield readingOf(
      await attempt(scenario, { ...options, frameBudget, massDefect }),
      plan.measures,
    );
  }
}
