import type { RunResult } from '../run/events.ts';
import type { RunOptions } from '../run/options.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import type { WithFunctions } from '../scenario/values/functions.ts';
import { attempt, type Attempt } from './attempt.ts';
import { gridPoints, withChanges, type Changes, type Variation } from './grid.ts';

/** The varied values under their paths, and the keys of the result. A refused run has no result. */
export interface SweepRow extends Partial<RunResult> {
  /** The position in the whole sweep, from 1. */
  run: number;
  status: Attempt['status'];
  converged: boolean;
  [path: string]: unknown;
}

/** Some fields of a scenario are keys of a result too. */
export const columnOf = (path: string) =>
  ['solver', 'probes', 'cuts', 'time'].includes(path) ? `varied.${path}` : path;

export async function sweepRow(
  base: ScenarioInput,
  point: Changes,
  run: number,
  options?: RunOptions,
): Promise<SweepRow> {
  const outcome = await attempt(withChanges(base, point), options);
  const varied = Object.entries(point).map(([path, value]) => [columnOf(path), value]);
  return {
    run,
    ...Object.fromEntries(varied),
    status: outcome.status,
    ...('result' in outcome ? outcome.result : { converged: false, failure: outcome.reason }),
  };
}

/** Solves every combination of the values, one after another; the last variation changes fastest. */
export async function* sweep(
  base: WithFunctions<ScenarioInput>,
  variations: Variation[],
  options?: RunOptions,
): AsyncGenerator<SweepRow> {
  for (const [position, point] of gridPoints(variations).entries()) {
    yield await sweepRow(base as ScenarioInput, point, position + 1, options);
  }
}
