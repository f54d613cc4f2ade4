// Turns the cells of one column into numbers.
import { isSameDimension, nameOfDimension, TIME } from '../../expressions/dimensions.ts';
import { unknownUnit } from '../../expressions/tokens.ts';
import { parseUnit, type Unit } from '../../expressions/units.ts';
import { excerpt } from '../encoding.ts';
import { isNumber, numberIn, partsOf, type DecimalMark } from './cell-numbers.ts';
import { TableError } from './rows.ts';
import { anyTimestampIn, DAY, timestampIn, type DateOrder, type Timestamp } from './timestamps.ts';

export interface Cells {
  texts: string[];
  /** Says where cell n is, as in "Row 7, column 2". */
  placeOf(n: number): string;
}

export interface Series {
  numbers: Float64Array;
  /** As it was written. */
  unit?: string;
}

export function unitOf(symbol: string, place: string): Unit {
  const unit = parseUnit(symbol);
  if (unit) return unit;
  throw new TableError(`${place}: ${unknownUnit(symbol)} Or give the table's units.`, 'units');
}

/** Without a `mark`, a cell that has two readings is refused. Cells may carry units of their own. */
export function numbersOf({ texts, placeOf }: Cells, mark?: DecimalMark, heading?: string): Series {
  const numbers = new Float64Array(texts.length);
  let unit = heading;
  let firstPlain: number | undefined;
  for (let n = 0; n < texts.length; n++) {
    let [digits, value] = [texts[n], numberIn(texts[n], mark ?? '.')];
    let factor = 1;
    if (Number.isNaN(value)) {
      const parts = partsOf(digits);
      value = numberIn((digits = parts.digits), mark ?? '.');
      if (parts.unit) {
        const common =
          parts.symbol === (unit ??= parts.symbol!) ? parts.unit : unitOf(unit, placeOf(n));
        factor = parts.unit.size / common.size;
        if (!isSameDimension(common.dimension, parts.unit.dimension)) {
          const kind = nameOfDimension(common.dimension);
          throw new TableError(
            `${placeOf(n)}: ${excerpt(texts[n])} is not ${kind}, as the others are. Correct its unit.`,
          );
        }
      }
    } else firstPlain ??= n;
    if (!(Math.abs(value) <= 1e50)) {
      const remedy = !Number.isNaN(value)
        ? 'is beyond 1e50. Correct it, or remove the row'
        : isNumber(texts[n])
          ? `does not have the decimal ${mark === ',' ? 'comma' : 'point'} of the other rows. Write all alike`
          : 'is not a number. Correct it, or remove the row';
      throw new TableError(`${placeOf(n)}: ${excerpt(texts[n])} ${remedy}.`);
    }
    const other = mark ? value : numberIn(digits, ',');
    if (other !== value && !Number.isNaN(other)) {
      throw new TableError(
        `${placeOf(n)}: ${excerpt(texts[n])} may mean ${value} or ${other}. Say whether the decimal mark is "." or ",".`,
        'decimal',
      );
    }
    numbers[n] = value * factor;
  }
  if (
    unit !== heading &&
    firstPlain !== undefined &&
    texts.some((text, n) => numbers[n] && !partsOf(text).unit)
  ) {
    const n = texts.findIndex((text, n) => numbers[n] && !partsOf(text).unit);
    throw new TableError(
      `${placeOf(n)}: ${excerpt(texts[n])} has no unit, though others have. Give it one.`,
    );
  }
  return { numbers, unit };
}

/** The seconds since `start`, or the index of the first cell that is no date in this order. */
function secondsSince(texts: string[], order: DateOrder, start?: Timestamp): Float64Array | number {
  const seconds = new Float64Array(texts.length);
  let [origin, midnights] = [start, 0];
  for (let n = 0; n < texts.length; n++) {
    const own = timestampIn(texts[n], order);
    origin ??= own;
    if (!own || !origin || (own.day === undefined) !== (origin.day === undefined)) return n;
    const within = Math.round((own.second - origin.second) * 1e9) / 1e9;
    // A time of day that falls back by more than half a day has passed midnight.
    if (own.day === undefined && within + DAY * midnights < seconds[n - 1] - DAY / 2) midnights++;
    seconds[n] = DAY * ((own.day ?? midnights) - (origin.day ?? 0)) + within;
  }
  return seconds;
}

/** Seconds since `start`, or else since the earliest cell. */
export function timesOf(
  { texts, placeOf }: Cells,
  order?: DateOrder,
  start?: string | number,
): Series {
  if (start !== undefined && !anyTimestampIn(String(start))) {
    throw new TableError('Give the moment at which t = 0 like "2024-03-01 08:00".', 'start');
  }
  const isSlashed = /^\D*\d\d?[-/]\d\d?[-/]/.test(texts[0]);
  const orders: DateOrder[] = order
    ? [order]
    : isSlashed
      ? ['day-first', 'month-first']
      : ['day-first'];
  const readings = orders.map((own) =>
    secondsSince(
      texts,
      own,
      start === undefined
        ? start
        : (timestampIn(String(start), own) ?? anyTimestampIn(String(start))),
    ),
  );
  const [numbers, other = numbers] = readings.filter((reading) => typeof reading !== 'number');
  if (!numbers) {
    const n = Math.max(...(readings as number[]));
    throw new TableError(
      `${placeOf(n)}: ${excerpt(texts[n])} is not a date or time like the others. Write it as they are.`,
    );
  }
  const n = numbers.findIndex((second, n) => second !== other[n]);
  if (n >= 0) {
    throw new TableError(
      `${placeOf(n)}: in ${excerpt(texts[n])} either the day or the month may come first. Say whether the dates are "day-first" or "month-first".`,
      'dates',
    );
  }
  const earliest = start === undefined ? Math.min(0, numbers[numbers.length - 1]) : 0;
  return { numbers: earliest ? numbers.map((second) => second - earliest) : numbers, unit: 's' };
}

export function isTimeUnit(symbol = ''): boolean {
  const unit = parseUnit(symbol);
  return unit !== undefined && isSameDimension(unit.dimension, TIME);
}
