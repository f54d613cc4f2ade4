import { TextError } from '../io/text.ts';
import { MeshError } from '../mesh/mesh.ts';
import { ScenarioError } from '../refusals/errors.ts';

/** A bad argument, or a file that cannot be read or written. Exit status 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** The work was done, but did not converge or reproduce. Exit status 1. */
export class Unsuccessful extends Error {
  override name = 'Unsuccessful';
}

export function isBadInput(error: unknown): error is Error {
  return [UsageError, ScenarioError, MeshError, TextError].some((kind) => error instanceof kind);
}

/** The files of `--plugin`, as they were typed. */
export const loadedPlugins = new Set<string>();

/** Anything else. Exit status 3. */
export function describeFault(error: unknown): string {
  const files = [...loadedPlugins].join(', ');
  const culprit = files ? `The code of ${files}, or Poroscope, failed` : 'Poroscope itself failed';
  return `${culprit}: ${error instanceof Error ? error.stack : error}`;
}
