// Fields that cost time and frames, and so are computed only while they are shown.
import type { RunOptions } from '../../run/options.ts';
import { stressMeasures } from './stress.ts';

export type Extras = Pick<RunOptions, 'derivedFields' | 'massDefect' | 'estimate'>;

/** The map of the error estimate, which only the last step has. */
export const ESTIMATED_ERROR = 'estimatedError';

/** The option without which a run does not have this field. */
export function extraFor(name: string): keyof Extras | undefined {
  if (name === 'massDefect') return name;
  if (name === ESTIMATED_ERROR) return 'estimate';
  return name === 'volumetricStrain' || stressMeasures.has(name) ? 'derivedFields' : undefined;
}

export const extrasFor = (...names: string[]): Extras =>
  Object.fromEntries(names.flatMap((name) => extraFor(name) ?? []).map((extra) => [extra, true]));

export function lacksExtra(run: { extras?: Extras } | undefined, name: string): boolean {
  const extra = extraFor(name);
  return extra !== undefined && !run?.extras?.[extra];
}
