import { valueOf, type Reading } from '../../../studies/survey.ts';
import { formatNumber } from '../../../io/figures/format.ts';

/** A number, or why there is none. Empty while the run is still to come. */
export function describeReading<Name extends string>(
  reading: Reading<Name> | undefined,
  name: Name,
): string {
  if (!reading) return '';
  if (reading.status !== 'converged') return reading.status;
  const value = valueOf(reading, name);
  // A count is exact, and is not rounded like a measurement.
  const isCount = Number.isInteger(value) && Math.abs(value!) < 1e7;
  return isCount ? value!.toLocaleString('en') : formatNumber(value);
}

export const statusOf = (reading?: Reading<string>) => reading?.status ?? 'not run';
