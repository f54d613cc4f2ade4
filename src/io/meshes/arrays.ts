// Arrays of numbers as files store them: as text, raw, or compressed.
import { excerpt } from '../encoding.ts';
import { checkCount, damaged } from './limits.ts';

export interface NumberType {
  kind: 'int' | 'uint' | 'float';
  bytes: number;
}

export interface NumberArray {
  values: ArrayLike<number>;
  isInteger?: boolean;
}

const MAX_NUMBERS = 150_000_000;

/** Counts what one mesh has unpacked, since a small file can expand a thousandfold. */
export class NumberBudget {
  private spent = 0;

  spend(count: number): number {
    checkCount(count, 'numbers in one array', MAX_NUMBERS);
    checkCount((this.spent += count), 'or more numbers', MAX_NUMBERS);
    return count;
  }
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS: Record<string, Getter | undefined> = {
  int1: (view, at) => view.getInt8(at),
  int2: (view, at, little) => view.getInt16(at, little),
  int4: (view, at, little) => view.getInt32(at, little),
  int8: (view, at, little) => Number(view.getBigInt64(at, little)),
  uint1: (view, at) => view.getUint8(at),
  uint2: (view, at, little) => view.getUint16(at, little),
  uint4: (view, at, little) => view.getUint32(at, little),
  uint8: (view, at, little) => Number(view.getBigUint64(at, little)),
  float4: (view, at, little) => view.getFloat32(at, little),
  float8: (view, at, little) => view.getFloat64(at, little),
};

export function decodeNumbers(
  data: Uint8Array,
  { kind, bytes }: NumberType,
  littleEndian: boolean,
) {
  const get = GETTERS[kind + bytes] ?? damaged(`Numbers of ${bytes} bytes are not supported`);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const values = new Float64Array(Math.floor(data.length / bytes));
  for (let n = 0; n < values.length; n++) values[n] = get(view, n * bytes, littleEndian);
  return values;
}

/** Also Fortran's 1.5D+00, and C's nan and inf. Undefined for any other word. */
export function parseNumber(word: string): number | undefined {
  let value = Number(word);
  if (Number.isNaN(value)) value = Number(word.replace(/d/i, 'e'));
  return Number.isNaN(value) && !/^[-+]?(nan|inf)/i.test(word) ? undefined : value;
}

export function notANumber(word: string): string {
  const hint = /^[-+]?\d+,\d/.test(word) ? ' (decimals need a point, not a comma)' : '';
  return `${excerpt(word)}${hint}`;
}

/** Numbers between white space, of which there must be `count`. */
export function parseNumbers(text: string, count: number, place: string): number[] {
  const values: number[] = [];
  for (let at = 0; at < text.length && values.length <= count; at++) {
    const start = at;
    while (text.charCodeAt(at) > 32) at++;
    if (at === start) continue;
    const word = text.slice(start, at);
    values.push(
      parseNumber(word) ?? damaged(`In ${place}: expected a number but found ${notANumber(word)}`),
    );
  }
  checkLength(values.length, count, place);
  return values;
}

export function checkLength(length: number, count: number, place: string): void {
  if (length === count) return;
  damaged(
    `In ${place}: there are ${length < count ? 'fewer' : 'more'} than the ${count} numbers announced`,
  );
}
