// Computes the rows of published tables. A failure is an outcome here, so that it ends no table.
import { ScenarioError } from '../../refusals/errors.ts';
import type { RunOptions } from '../../run/options.ts';
import { solve } from '../../run/run.ts';
import type { Attempt, Solved } from '../attempt.ts';
import type { Lab, Row } from './table.ts';
import type { Outcome } from './verdict.ts';

class NotConverged extends Error {}
class Refused extends Error {}

/** Throws what `computeRow` reports as the attempt's failure. */
export function solvedOf(outcome: Attempt): Solved {
  if (outcome.status === 'converged') return outcome;
  throw new (outcome.status === 'refused' ? Refused : NotConverged)(outcome.reason);
}

/** The same text for equal data, in whatever order its keys were written. */
function canonical(data: unknown): string {
  return JSON.stringify(data, (_key, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

export function createLab(options: RunOptions = {}): Lab {
  const known = new Map<string, Promise<unknown>>();
  const lab: Lab = {
    once<T>(key: unknown, work: (options: RunOptions) => T | Promise<T>) {
      const text = canonical(key);
      if (!known.has(text)) known.set(text, Promise.resolve(options).then(work));
      return known.get(text) as Promise<T>;
    },
    solve: (scenario) =>
      lab.once({ solve: scenario }, async () => {
        const result = await solve(scenario, options);
        if (!result.converged) throw new NotConverged(result.failure);
        return result;
      }),
  };
  return lab;
}

function failureOf(error: unknown): Outcome {
  const { name, message: reason } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof NotConverged) return { failure: 'not converged', reason };
  const isRefusal = error instanceof ScenarioError || error instanceof Refused;
  if (name === 'OutOfMemoryError' || (isRefusal && /\bmemory\b/.test(reason))) {
    return { failure: 'too large', reason };
  }
  return { failure: isRefusal ? 'refused' : 'fault', reason };
}

export async function computeRow(row: Row, lab: Lab): Promise<Outcome> {
  try {
    const value = 'read' in row ? row.read(await lab.solve(row.scenario)) : await row.compute(lab);
    if (value !== undefined && !Number.isNaN(value)) return { value };
    return { failure: 'fault', reason: 'The computation gave no value for this quantity.' };
  } catch (error) {
    return failureOf(error);
  }
}
