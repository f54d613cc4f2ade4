import { isRecord } from './is-record.ts';
import { mergeTime } from '../time/time-steps.ts';

/** Objects merge by key and `networks` by position; anything else replaces the base. */
export function mergeOnto(base: unknown, given: unknown, key = ''): unknown {
  if (given === undefined) return base;
  if (key === 'networks' && Array.isArray(base) && Array.isArray(given)) {
    // The given list sets the number of networks; further ones start from the base's first.
    return given.map((network, i) => mergeOnto(base[i] ?? base[0], network));
  }
  if (!isRecord(base) || !isRecord(given)) return given;
  if (key === 'time') return mergeTime(base, given);
  // A mesh of another type shares nothing with the preset's.
  if (key === 'mesh' && given.type !== undefined && given.type !== base.type) return given;
  // Nor does a conductivity with a permeability.
  const kindOf = (k: object) => ['permeability', 'conductivity'].find((kind) => kind in k);
  if (key === 'k' && kindOf(given) && kindOf(given) !== kindOf(base)) return given;
  const own = (record: Record<string, unknown>, name: string) =>
    Object.hasOwn(record, name) ? record[name] : undefined;
  const names = new Set([...Object.keys(base), ...Object.keys(given)]);
  return Object.fromEntries(
    [...names].map((name) => [name, mergeOnto(own(base, name), own(given, name), name)]),
  );
}
