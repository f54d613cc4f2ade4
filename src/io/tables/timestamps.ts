// Dates and times of day in cells.

export type DateOrder = 'day-first' | 'month-first';

/** The two are kept apart, since their sum would lose the fractions of a second. */
export interface Timestamp {
  /** Since 1970. Absent for a time of day alone. */
  day?: number;
  second: number;
}

export const DAY = 86400;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK =
  /(?:^|[T\s,_]+)(\d+):(\d\d)(?::(\d\d))?([.,]\d+)?\s*([ap]\.?m\.?)?\s*(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const DATE =
  /^(?:[a-z]{3,9}day,? |(?:mon|tue|wed|thu|fri|sat|sun),? )?(\d+|[a-z]{3,9})([-/. ])\s?(\d+|[a-z]{3,9})(?:st|nd|rd|th)?(?:\2|[,.]? )(\d+)$/i;

function dayOf(text: string, order: DateOrder): number {
  const [, a, mark, b, c] = DATE.exec(text.replace(/^\d{4}-\d\d$/, '$&-01')) ?? [];
  if (!a) return NaN;
  const isName = (part: string) => /^\D/.test(part);
  const isMonthFirst = isName(a) || (!isName(b) && mark !== '.' && order === 'month-first');
  const [year, month, day] = /^\d{4}$/.test(a) ? [a, b, c] : isMonthFirst ? [c, a, b] : [c, b, a];
  if (![2, 4].includes(year.length) || day.length > 2 || (mark === ' ' && !isName(month)))
    return NaN;
  const index = isName(month) ? MONTHS.indexOf(month.slice(0, 3).toLowerCase()) : Number(month) - 1;
  const century = year.length === 4 ? 0 : Number(year) < 70 ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(year), index, Number(day)));
  return date.getUTCMonth() === index ? date.getTime() / (1000 * DAY) : NaN;
}

/** A logger writes one date many times over. */
let last = { text: '', order: '', day: NaN };

/** Reads ISO 8601, and dates such as `31.12.2024 23:59`, `12/31/24 11:59 PM` or `31 Dec 2024`. */
export function timestampIn(cell: string, order: DateOrder): Timestamp | undefined {
  if (cell.length > 60) return undefined;
  const clock = CLOCK.exec(cell);
  let second = 0;
  if (clock) {
    const [, hours, minutes, seconds, fraction, half, sign, zoneHours, zoneMinutes = 0] = clock;
    if (Number(minutes) > 59 || Number(seconds) > 60) return undefined;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    const minute = 60 * hour + Number(minutes);
    // With a fraction, two parts are minutes and seconds, as spreadsheets shorten them.
    second = fraction && !seconds ? minute : 60 * minute + Number(seconds ?? 0);
    if (sign) second -= Number(`${sign}60`) * (60 * Number(zoneHours) + Number(zoneMinutes));
    if (fraction) second += Number(`.${fraction.slice(1)}`);
    if (clock.index === 0) return { second };
  }
  const text = clock ? cell.slice(0, clock.index) : cell;
  if (text !== last.text || order !== last.order) last = { text, order, day: dayOf(text, order) };
  return Number.isNaN(last.day) ? undefined : { day: last.day, second };
}

export const anyTimestampIn = (cell: string) =>
  timestampIn(cell, 'day-first') ?? timestampIn(cell, 'month-first');
