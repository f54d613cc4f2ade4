// Collects the cells of two columns, from the first row of data to the last.
import { excerpt } from '../encoding.ts';
import { isGap, isNumber } from './cell-numbers.ts';
import type { Cells } from './columns.ts';
import type { Column, Layout } from './layout.ts';
import { cellsOf, isBlank, isRemark, refuseLongRow, TableError } from './rows.ts';
import { anyTimestampIn } from './timestamps.ts';

export const MAX_TABLE_ROWS = 2e6;

const startsWithDigit = (text: string) => text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;

/** Summaries and signatures follow the last row that starts like data, well written or not. */
function lastDataRow(rows: string[], { separator, first }: Layout, [argument, value]: Column[]) {
  const isArgument = argument.kind === 'number' ? isNumber : anyTimestampIn;
  const isData = (n: number) => {
    const cells = cellsOf(rows[n], separator);
    const point = cells[argument.index] ?? '';
    if (isArgument(point)) return cells.length > 1 || !isBlank(rows[n - 1]);
    return /^[-+.]?\d/.test(point) && isNumber(cells[value.index] ?? '');
  };
  let last = rows.length - 1;
  while (last > first && (isRemark(rows[last]) || !isData(last))) last--;
  return last;
}

export function gather(
  rows: string[],
  layout: Layout,
  [argument, value]: Column[],
  skipGaps = false,
) {
  const { separator, first, width, columns } = layout;
  const clock = columns.find(
    ({ kind, index }) => kind === 'clock' && Math.abs(index - argument.index) === 1,
  );
  // Logs that were joined repeat their headings.
  const headings = new Set(rows.slice(0, first));
  const last = lastDataRow(rows, layout, [argument, value]);
  const [points, values, lines]: [string[], string[], number[]] = [[], [], []];
  let gaps = 0;
  for (let n = first; n <= last; n++) {
    const row = rows[n];
    if (!startsWithDigit(row) && (isBlank(row) || isRemark(row) || headings.has(row))) continue;
    const cells = cellsOf(row, separator);
    if (cells.length > width && cells.slice(width).some(isNumber))
      refuseLongRow(n + 1, cells.length, separator, width);
    const point = cells[argument.index] ?? '';
    const cell = cells[value.index] ?? '';
    if (point === '' && cell === '') continue;
    if (point === '') {
      throw new TableError(
        `Row ${n + 1}, column ${argument.index + 1} is empty. Fill it in, or remove the row.`,
      );
    }
    if (!startsWithDigit(cell) && isGap(cell) && /\d/.test(point)) {
      gaps++;
      if (skipGaps) continue;
      const found = cell ? `${excerpt(cell)} is no value` : 'the value is missing';
      throw new TableError(
        `Row ${n + 1}, column ${value.index + 1}: ${found}. Fill it in, or remove the row.`,
        'skipGaps',
      );
    }
    points.push(clock && argument.kind === 'date' ? `${point} ${cells[clock.index]}` : point);
    values.push(value.hasUnitBeside ? `${cell} ${cells[value.index + 1] ?? ''}`.trim() : cell);
    lines.push(n + 1);
  }
  if (lines.length === 0)
    throw new TableError(`Column ${value.index + 1} has no values. Choose another.`, 'column');
  if (lines.length > MAX_TABLE_ROWS)
    throw new TableError(`The table has ${lines.length} rows. Thin it to ${MAX_TABLE_ROWS}.`);

  const footer = rows.findIndex((row, n) => n > last && /\d/.test(row) && !isRemark(row));
  const notices = [
    footer >= 0 &&
      `The data end before row ${footer + 1}, ${excerpt(rows[footer])}, which is left out with all after it.`,
    gaps > 0 &&
      `${gaps === 1 ? 'One row has no value, and is' : `${gaps} rows have no value, and are`} left out.`,
  ].filter((notice) => notice !== false);
  const cells = [points, values].map((texts, c): Cells => ({
    texts,
    placeOf: (n) => `Row ${lines[n]}, column ${[argument, value][c].index + 1}`,
  }));
  return { cells, lines, notices };
}
