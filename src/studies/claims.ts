import { scenarioAt, type Check, type Claim, type Experiment } from './experiment.ts';
import type { Observation } from './experiment.ts';
import { survey, valueOf, type Failure } from './survey.ts';

type Found = number | Failure['status'] | 'not measured';

async function observe(experiment: Experiment, observation: Observation): Promise<Found> {
  const { measure = experiment.curve.measures[0] } = observation;
  const plan = { scenarios: [scenarioAt(experiment, observation)], measures: [measure] };
  const { value: reading } = await survey(plan).next();
  if (reading.status !== 'converged') return reading.status;
  return valueOf(reading, measure) ?? 'not measured';
}

async function evaluate(experiment: Experiment, check: Check): Promise<Found> {
  const found = await observe(experiment, check);
  if (!check.over || typeof found !== 'number') return found;
  const reference = await observe(experiment, check.over);
  return typeof reference === 'number' ? found / reference : 'not measured';
}

const holds = ({ is }: Check, found: Found) =>
  typeof is === 'string' || typeof found === 'string'
    ? found === is
    : found >= is[0] && found <= is[1];

/** Runs a claim's checks and returns those that fail, with what was found instead. */
export async function refutations(experiment: Experiment, { checks }: Claim) {
  const failed: (Check & { found: Found })[] = [];
  for (const check of checks) {
    const found = await evaluate(experiment, check);
    if (!holds(check, found)) failed.push({ ...check, found });
  }
  return failed;
}

/** The settings that a claim compares, in the order of the controls, and what it reads off them. */
export function observationsOf(experiment: Experiment, { checks }: Claim) {
  const all: Observation[] = checks.flatMap((check) => (check.over ? [check, check.over] : check));
  const settings = Object.keys(experiment.variants.options).flatMap((variant) => {
    const values = all.filter((each) => each.variant === variant).map(({ value }) => value);
    return [...new Set(values)].sort((a, b) => a - b).map((value) => ({ value, variant }));
  });
  const names = all.map(({ measure = experiment.curve.measures[0] }) => measure);
  return { settings, names: [...new Set(names)] };
}
