// Two columns of a table, as a spreadsheet, a logger or a script saves it.
import { excerpt } from '../encoding.ts';
import { isGap, isNumber, markShownBy, type DecimalMark } from './cell-numbers.ts';
import { isTimeUnit, numbersOf, timesOf, unitOf, type Cells, type Series } from './columns.ts';
import { namesTime } from './headings.ts';
import { layoutOf, type Column, type Layout } from './layout.ts';
import { orderFault } from './order.ts';
import { cellsOf, isBlank, isRemark, rowsOf, TableError } from './rows.ts';
import { anyTimestampIn, type DateOrder } from './timestamps.ts';

export const MAX_TABLE_ROWS = 2e6;

export interface TableOptions {
  /** The values: a heading, or a position from 1. */
  column?: string | number;
  /** The argument, which is usually the time. */
  against?: string | number;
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

export const labelOf = ({ title, index }: Column) => (title ? excerpt(title) : `${index + 1}`);
const simplified = (text: string) =>
  text
    .normalize()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();

function columnsCalled(columns: Column[], wanted: string | number): Column[] {
  const tests = [
    ({ title }: Column) => title === wanted,
    ({ title, name }: Column) => [title, name].map(simplified).includes(simplified(String(wanted))),
    ({ index }: Column) => index + 1 === Number(wanted),
  ];
  const found = tests.slice(typeof wanted === 'number' ? 2 : 0).map((test) => columns.filter(test));
  return found.find(({ length }) => length > 0) ?? [];
}

function chosen(columns: Column[], wanted: string | number, option: string): Column {
  const found = columnsCalled(columns, wanted);
  if (found.length === 1) return found[0];
  const remedy = found.length
    ? `Give its position: ${found.map(({ index }) => index + 1).join(' or ')}`
    : `Choose from ${columns.slice(0, 20).map(labelOf).join(', ')}`;
  const cause = found.length ? 'Several columns are' : 'No column of numbers is';
  throw new TableError(`${cause} called ${excerpt(String(wanted))}. ${remedy}.`, option);
}

/** The column of times, or else the first. */
export function usualArgument(columns: Column[]): Column {
  const times = columns.filter(({ name, unit }) => isTimeUnit(unit) || namesTime(name));
  const dated = columns.find(({ kind }) => kind !== 'number');
  return times[0] && (!dated || times[0].index < dated.index)
    ? times[0]
    : (dated ?? columns.find((own) => !own.isCounter) ?? columns[0]);
}

/** The columns that may be meant as the values. */
export function candidatesBeside(argument: Column, columns: Column[]): Column[] {
  const others = columns.filter((own) => own !== argument && own.kind === 'number');
  const likely = others.filter(({ isCounter, name }) => !isCounter && !namesTime(name));
  return likely.length > 0 ? likely : others;
}

function choose({ columns }: Layout, { against, column }: TableOptions, name: string): Column[] {
  const given = column === undefined ? undefined : chosen(columns, column, 'column');
  const rest = columns.filter((own) => own !== given);
  const argument =
    against === undefined ? usualArgument(rest) : chosen(columns, against, 'against');
  if (given) return [argument, given];
  const candidates = candidatesBeside(argument, columns);
  const namesakes = candidates.length > 1 && name ? columnsCalled(candidates, name) : candidates;
  if (namesakes.length === 1) return [argument, namesakes[0]];
  if (candidates.length === 0)
    throw new TableError('Only one column holds numbers. Give a time and a value in each row.');
  const list = candidates.slice(0, 20).map(labelOf).join(', ');
  throw new TableError(`Several columns hold values. Choose one of ${list}.`, 'column');
}

/** The cells of two columns, from the first row of data to the last. */
function gather(rows: string[], layout: Layout, [argument, value]: Column[], skipGaps = false) {
  const { separator, first, width, columns } = layout;
  const clock = columns.find(({ kind, index }) => kind === 'clock' && index === argument.index + 1);
  const isArgument = argument.kind === 'number' ? isNumber : anyTimestampIn;
  const headings = new Set(rows.slice(0, first));
  const [points, values, lines]: [string[], string[], number[]] = [[], [], []];
  const notices: string[] = [];

  // Summaries and signatures follow the last row that starts like data.
  let last = rows.length - 1;
  const isData = (cells: string[]) =>
    isArgument(cells[argument.index] ?? '')
      ? cells.length > 1 || isBlank(rows[last - 1] ?? '') === false
      : /^[-+.]?\d/.test(cells[argument.index] ?? '') && isNumber(cells[value.index] ?? '');
  while (last > first && (isRemark(rows[last]) || !isData(cellsOf(rows[last], separator)))) last--;
  const footer = rows.findIndex((row, n) => n > last && /\d/.test(row) && !isRemark(row));
  if (footer >= 0)
    notices.push(
      `Row ${footer + 1}, ${excerpt(rows[footer])}, and any after it are not data, and were left out.`,
    );

  let gaps = 0;
  for (let n = first; n <= last; n++) {
    const row = rows[n];
    const startsWithDigit = row.charCodeAt(0) >= 48 && row.charCodeAt(0) <= 57;
    if (!startsWithDigit && (isBlank(row) || isRemark(row) || headings.has(row))) continue;
    const cells = cellsOf(row, separator);
    if (cells.length > width && cells.slice(width).some(isNumber)) {
      const remedy =
        separator === ','
          ? 'If its numbers hold commas, save it with semicolons between them'
          : 'Remove the extra ones';
      throw new TableError(
        `Row ${n + 1} has ${cells.length} cells, but the table has ${width} columns. ${remedy}.`,
      );
    }
    const [point = '', cell = ''] = [cells[argument.index], cells[value.index]];
    if (point === '' && cell === '') continue;
    if (
      !(cell.charCodeAt(0) >= 48 && cell.charCodeAt(0) <= 57) &&
      isGap(cell) &&
      isArgument(point)
    ) {
      if (skipGaps && ++gaps) continue;
      const found = cell ? `${excerpt(cell)} is no value` : 'the value is missing';
      throw new TableError(
        `Row ${n + 1}, column ${value.index + 1}: ${found}. Fill it in, remove the row, or have gaps skipped.`,
        'skipGaps',
      );
    }
    points.push(clock && argument.kind === 'date' ? `${point} ${cells[clock.index]}` : point);
    values.push(cell);
    lines.push(n + 1);
  }
  if (gaps > 0)
    notices.push(
      `${gaps === 1 ? 'One row' : `${gaps} rows`} without a value ${gaps === 1 ? 'was' : 'were'} left out.`,
    );
  if (lines.length === 0)
    throw new TableError(`Column ${value.index + 1} has no values. Choose another.`, 'column');
  if (lines.length > MAX_TABLE_ROWS)
    throw new TableError(`The table has ${lines.length} rows. Thin it to ${MAX_TABLE_ROWS}.`);
  const cells = [points, values].map((texts, c): Cells => ({
    texts,
    placeOf: (n) => `Row ${lines[n]}, column ${[argument, value][c].index + 1}`,
  }));
  return { cells, lines, notices };
}

/** `name` chooses among several columns, if one is called so. Throws a TableError. */
export function readTable(text: string, options: TableOptions = {}, name = ''): ReadTable {
  const rows = rowsOf(text);
  const layout = layoutOf(rows);
  const columns = choose(layout, options, name);
  const { cells, lines, notices } = gather(rows, layout, columns, options.skipGaps);

  const shown = columns.map(({ kind }, c) =>
    kind === 'number' ? markShownBy(cells[c].texts) : undefined,
  );
  const elsewhere = () =>
    markShownBy(
      rows.slice(layout.first, layout.first + 200).flatMap((row) => cellsOf(row, layout.separator)),
    );
  const series = columns.map(({ kind, unit: heading, index }, c): Series => {
    const { start, dates, decimal } = options;
    if (kind !== 'number') return timesOf(cells[c], dates, start);
    // Only where semicolons part the cells is 1.234 likely to be a thousand.
    const isPointed =
      layout.separator !== ';' && !cells[c].texts.some((cell) => cell.includes(','));
    const mark =
      decimal ?? shown[c] ?? shown[1 - c] ?? elsewhere() ?? (isPointed ? '.' : undefined);
    const unit = (options.units?.[c] ?? heading) || undefined;
    if (unit) unitOf(unit, `The heading of column ${index + 1}`);
    const own = numbersOf(cells[c], mark, unit);
    if (c > 0 || start === undefined) return own;
    if (!Number.isFinite(Number(start)))
      throw new TableError('These times are numbers, so give the one at which t = 0.', 'start');
    return { ...own, numbers: own.numbers.map((point) => point - Number(start)) };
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
  return { series, columns, notices };
}
