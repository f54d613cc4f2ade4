// Two columns of a table, as a spreadsheet, a logger or a script saves it.
import { excerpt } from '../encoding.ts';
import { markShownBy, type DecimalMark } from './cell-numbers.ts';
import { choose, type ColumnChoice } from './choice.ts';
import { numbersOf, timesOf, unitOf, type Cells, type Series } from './columns.ts';
import { gather } from './gather.ts';
import { namesTime } from './headings.ts';
import { layoutOf, type Column, type Layout } from './layout.ts';
import { orderFault } from './order.ts';
import { cellsOf, rowsOf, TableError } from './rows.ts';
import { anyTimestampIn, DAY, type DateOrder } from './timestamps.ts';

export interface TableOptions extends ColumnChoice {
  /** Of the argument and the values, in place of those in the headings. "" is none. */
  units?: (string | null)[];
  decimal?: DecimalMark;
  dates?: DateOrder;
  /** The argument that counts as 0: a timestamp, or a number in the column's own unit. */
  start?: string | number;
  skipGaps?: boolean;
}

export interface ReadTable {
  /** The argument, ascending, and the values. */
  series: Series[];
  /** The two that were read. */
  columns: Column[];
  notices: string[];
}

/** Dates as numbers: those from 1990 to 2100, the unit that they count, and their value in 1970. */
const DATE_NUMBERS = [
  { from: 32874, to: 73051, unit: 'd', perDay: 1, epoch: 25569, name: 'a spreadsheet’s days' },
  { from: 6.3e8, to: 4.1e9, unit: 's', perDay: DAY, epoch: 0, name: 'Unix seconds' },
  { from: 6.3e11, to: 4.1e12, unit: 'ms', perDay: 1000 * DAY, epoch: 0, name: 'Unix milliseconds' },
];

/** Counts a numeric argument from `start`. Numbers under a heading such as "date" are dates. */
function fromStart(
  { numbers, unit }: Series,
  { name }: Column,
  start: TableOptions['start'],
  notices: string[],
): Series {
  const first = Math.min(numbers[0], numbers[numbers.length - 1]);
  const isDated = /date|datum|stamp|epoch|unix/i.test(name);
  const dated = DATE_NUMBERS.find(
    (own) => isDated && first >= own.from && first < own.to && own.unit === (unit ?? own.unit),
  );
  const { day, second = 0 } = anyTimestampIn(String(start)) ?? {};
  const origin =
    dated && day !== undefined
      ? dated.epoch + dated.perDay * (day + second / DAY)
      : Number(start ?? (dated ? first : 0));
  if (!Number.isFinite(origin))
    throw new TableError('These times are numbers, so give the one at which t = 0.', 'start');
  const span = Math.abs(numbers[numbers.length - 1] - numbers[0]);
  if (dated && start === undefined)
    notices.push(`The dates are read as ${dated.name}, and t = 0 at the earliest.`);
  else if (start === undefined && namesTime(name) && span > 0 && first > 100 * span) {
    notices.push(
      `The times begin only at ${first}. To count them from there, give that as the table’s start.`,
    );
  }
  return {
    numbers: origin ? numbers.map((point) => point - origin) : numbers,
    unit: dated?.unit ?? unit,
  };
}

/** Each column's decimal mark, from its own cells or else from the others. */
function marksOf(cells: Cells[], columns: Column[], rows: string[], { first, separator }: Layout) {
  const shown = columns.map(({ kind }, c) =>
    kind === 'number' ? markShownBy(cells[c].texts) : undefined,
  );
  return cells.map(({ texts }, c) => {
    const mark =
      shown[c] ??
      shown[1 - c] ??
      markShownBy(rows.slice(first, first + 200).flatMap((row) => cellsOf(row, separator)));
    // Only where semicolons part the cells is 1.234 likely to be more than a thousand.
    return (
      mark ?? (separator !== ';' && !texts.some((cell) => cell.includes(',')) ? '.' : undefined)
    );
  });
}

/** `name` chooses among several columns, if one is called so. Throws a TableError. */
export function readTable(text: string, options: TableOptions = {}, name = ''): ReadTable {
  const rows = rowsOf(text);
  const layout = layoutOf(rows);
  const columns = choose(layout.columns, options, name);
  const { cells, lines, notices } = gather(rows, layout, columns, options.skipGaps);
  const marks = marksOf(cells, columns, rows, layout);
  const series = columns.map((column, c): Series => {
    const zero =
      column.kind === 'clock' && /elapsed|duration/i.test(column.name) ? '0:00' : undefined;
    if (column.kind !== 'number') return timesOf(cells[c], options.dates, options.start ?? zero);
    const unit = (options.units?.[c] ?? column.unit) || undefined;
    if (unit) unitOf(unit, `The heading of column ${column.index + 1}`);
    const own = numbersOf(cells[c], options.decimal ?? marks[c], unit);
    return c === 0 ? fromStart(own, column, options.start, notices) : own;
  });

  const [points, values] = series.map(({ numbers }) => numbers);
  // Some loggers put the newest row first.
  if (points.at(-1)! < points[0] && points.every((point, n) => !(point > points[n - 1]))) {
    for (const list of [points, values, lines, cells[0].texts]) list.reverse();
  }
  const fault = orderFault(points, values);
  if (fault)
    throw new TableError(
      `Row ${lines[fault.at]}: ${excerpt(cells[0].texts[fault.at])} ${fault.cause}`,
    );
  const jump = points.findIndex(
    (point, n) => point === points[n - 1] && values[n] !== values[n - 1],
  );
  if (jump >= 0)
    notices.push(`Row ${lines[jump]} has the time of the row before it, so the value jumps there.`);
  const doubtful = values.findIndex(
    (value) => value === -9999 || value === -99999 || value === -999.25,
  );
  if (doubtful >= 0) {
    notices.push(
      `Row ${lines[doubtful]} has ${values[doubtful]}, which is used as it is. If it stands for a missing value, remove the row.`,
    );
  }
  return { series, columns, notices };
}
