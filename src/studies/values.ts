import { parseNumber } from '../expressions/numbers.ts';
import { TextError } from '../io/text.ts';
import { parseValue } from '../io/typed-value.ts';
import { MAX_RUNS } from './grid.ts';
import { isSameDimension } from '../expressions/dimensions.ts';
import { quantityIn } from '../expressions/units.ts';

/** Drops the rounding noise, so that 1e-7 is not written 1.0000000000000001e-7. */
const tidy = (value: number) => Number(value.toPrecision(14));

export function linearRange(from: number, to: number, count: number): number[] {
  const last = Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => {
    const [falling, rising] = [from * (last - i), to * i].map(tidy);
    return tidy((falling + rising) / last);
  });
}

/** Each value is the same multiple of the one before. */
export function logRange(from: number, to: number, count: number): number[] {
  const last = Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) =>
    Number((from * (to / from) ** (i / last)).toPrecision(12)),
  );
}

/** The ends of a range in the unit of the first, such as 1 and 1000 for `1 kPa` and `1 MPa`. */
function endsOf(parts: string[]): { ends: number[]; symbol?: string } {
  const [first, last] = parts.map(quantityIn);
  if (!first && !last) return { ends: parts.map((part) => parseNumber(part) ?? NaN) };
  const { unit, symbol } = (first ?? last)!;
  const ends = [first, last].map((end, n) => {
    if (end && isSameDimension(end.unit.dimension, unit.dimension))
      return tidy((end.amount * end.unit.size) / unit.size);
    if (parseNumber(parts[n] ?? '') === 0) return 0;
    throw new TextError(`Give both ends of the range units of one kind, such as ${symbol}.`);
  });
  return { ends, symbol };
}

function parseRange(text: string): (number | string)[] {
  const [spacing, ...parts] = text.split(':');
  const {
    ends: [from, to],
    symbol,
  } = endsOf(parts.slice(0, 2));
  const count = parseNumber(parts[2] ?? '') ?? NaN;
  const withUnit = (value: number) => (symbol ? `${value} ${symbol}` : value);
  if (parts.length !== 3 || !Number.isFinite(from) || !Number.isFinite(to)) {
    throw new TextError(`Write a range as ${spacing}:from:to:count, such as ${spacing}:1:100:3.`);
  }
  if (!Number.isInteger(count) || count < 2 || count > MAX_RUNS) {
    throw new TextError(`A range has a whole number of values, from 2 to ${MAX_RUNS}.`);
  }
  if (spacing === 'lin') return linearRange(from, to, count).map(withUnit);
  if (from > 0 && to > 0) return logRange(from, to, count).map(withUnit);
  throw new TextError('Both ends of a logarithmic range must be greater than 0.');
}

/** As other programs write ranges: `0.1:0.4:4` or `1..5`. */
const BARE_RANGE = /^[-+.\de]+(:|\.\.)[-+.:\de]+$/i;

const FRACTION = /^[-+.\de\s]+\/[-+.\de\s]+$/i;

/** Splits at the commas outside brackets and quotes. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if ('[{('.includes(token)) depth++;
    if (']})'.includes(token)) depth--;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

/** Reads `0.3,0.4`, `[16,16],[32,32]`, `direct,multigrid`, `log:1e-8:1e-2:7` or `lin:0:1:5`. */
export function parseValues(text: string): unknown[] {
  return splitList(text).flatMap((item, n, items) => {
    if (item === '') throw new TextError('A value is missing. Write a list such as 0.3,0.4.');
    // No list has such a value, so its comma was part of a number: 100,000 or 0,05.
    if (n > 0 && /^0\d+$/.test(item) && /\d$/.test(items[n - 1])) {
      throw new TextError(`Commas separate values. Write ${items[n - 1]},${item} without one.`);
    }
    if (/^(log|lin):/.test(item)) return parseRange(item);
    if (BARE_RANGE.test(item)) {
      throw new TextError('Write a range as lin:from:to:count or log:from:to:count.');
    }
    const value = (FRACTION.test(item) ? parseNumber(item) : undefined) ?? parseValue(item);
    if (value === Infinity || value === -Infinity) throw new TextError(`${item} is too large.`);
    return [value];
  });
}
