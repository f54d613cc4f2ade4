// Puts values back as their author wrote them, with units and constants, into a resolved scenario.
import { isRecord } from '../is-record.ts';
import { namesIn } from './scope.ts';

const childOf = (parent: unknown, key: string | number): unknown =>
  Object.hasOwn(Object(parent), key) ? Object(parent)[key] : undefined;

const isSame = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Whether the value that was resolved at `key` is a conversion of what was written there. */
export function isConverted(written: unknown, resolved: unknown, key: string | number): boolean {
  if (key === 'k' && isRecord(written)) return true;
  if (typeof written !== 'string' || written === resolved) return false;
  return typeof resolved === 'number' || (typeof resolved === 'string' && resolved.includes('('));
}

/**
 * `edited` is `resolved`, or a changed copy of it, and `written` the input that it came from.
 * Each value that is still what it was gets its written form, also if it has moved within a list.
 */
export function respelled<Value>(
  edited: Value,
  written: unknown,
  resolved: unknown = edited,
  isWanted: (written: unknown) => boolean = () => true,
): Value {
  function walk(now: unknown, given: unknown, before: unknown, key: string | number): unknown {
    if (given === undefined || key === 'tables') return now;
    if (isConverted(given, before, key))
      return isSame(now, before) && isWanted(given) ? given : now;
    const from = (item: unknown, own: string | number) =>
      walk(item, childOf(given, own), childOf(before, own), own);
    if (isRecord(now))
      return {
        ...now,
        ...Object.fromEntries(Object.entries(now).map(([own, item]) => [own, from(item, own)])),
      };
    if (!Array.isArray(now) || !Array.isArray(before)) return now;
    return now.map((item, n) => {
      const hasMoved = now.length !== before.length && !isSame(item, before[n]);
      const origin = hasMoved ? before.findIndex((own) => isSame(own, item)) : n;
      return from(item, origin < 0 ? n : origin);
    });
  }
  return walk(edited, written, resolved, '') as Value;
}

/** A resolved scenario for saving: values that were made from constants follow them still. */
export function withConstantsKept<Resolved extends object>(
  resolved: Resolved,
  written: { constants?: object },
): Resolved {
  const usesConstant = (value: unknown) =>
    namesIn(JSON.stringify(value)).some((name) => Object.hasOwn(written.constants ?? {}, name));
  return written.constants ? respelled(resolved, written, resolved, usesConstant) : resolved;
}
