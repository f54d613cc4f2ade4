// Finds the separator, the columns that hold data, and the row at which the data begin.
import { isNumber } from './cell-numbers.ts';
import { headingsIn, namesTime, type Heading } from './headings.ts';
import { cellsOf, isBlank, isRemark, SPACES, TableError } from './rows.ts';
import { anyTimestampIn } from './timestamps.ts';

type Kind = 'number' | 'date' | 'clock' | 'timestamp';

export interface Column extends Heading {
  /** From 0. */
  index: number;
  kind: Kind;
  /** It only numbers the rows. */
  isCounter: boolean;
}

export interface Layout {
  separator: string;
  /** The index of the first row of data. */
  first: number;
  /** No row of data has a number beyond so many cells. */
  width: number;
  columns: Column[];
}

const SAMPLE = 400;

function kindOf(cell = ''): Kind | undefined {
  if (!/\d/.test(cell)) return undefined;
  if (isNumber(cell)) return 'number';
  const timestamp = anyTimestampIn(cell);
  if (!timestamp) return undefined;
  return timestamp.day === undefined ? 'clock' : cell.includes(':') ? 'timestamp' : 'date';
}

/** The rows that have two or more readable cells between these separators. */
function dataIn(sample: string[], separator: string) {
  return sample
    .map((row) => cellsOf(row, separator))
    .map((cells) => ({ cells, kinds: cells.map(kindOf) }))
    .filter(({ kinds }) => kinds.filter(Boolean).length >= 2 && kinds.includes('number'));
}

/** Commas and spaces also occur within numbers, so any other separator that fits goes first. */
function separatorOf(sample: string[]): string {
  const tried = ['\t', ';', '|', ',', SPACES].map((separator) => {
    const rows = dataIn(sample, separator);
    const shares = rows.map(
      ({ cells, kinds }) => kinds.filter(Boolean).length / cells.filter(Boolean).length,
    );
    // Tabs that only align leave the cells in changing columns.
    const isAligned =
      separator === '\t' &&
      rows.some(({ cells }) => cells.length !== rows[0].cells.length) &&
      new Set(rows.map(({ cells }) => cells.filter(Boolean).length)).size === 1;
    return {
      separator,
      rows: isAligned ? 0 : rows.length,
      score: shares.reduce((a, b) => a + b, 0),
    };
  });
  const most = Math.max(...tried.map(({ rows }) => rows));
  const [comma, spaces] = tried.slice(3);
  const other = tried.slice(0, 3).find(({ rows }) => rows > most / 2);
  return (other ?? (spaces.score > comma.score ? spaces : comma)).separator;
}

function commonest<T>(items: T[]): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

const COUNTER = /^(|#|n[or]\.?|n|i|id|idx|index|rec|record|row|sample|scan|unnamed.*)$/i;

export function layoutOf(rows: string[]): Layout {
  const isFilled = (row: string) => !isBlank(row) && !isRemark(row);
  const stride = Math.ceil(rows.length / SAMPLE);
  const spread = rows.filter((_, n) => n < 20 || n % stride < 2);
  const sample = spread.filter(isFilled).map((row) => row.slice(0, 10_000));
  if (sample.length === 0)
    throw new TableError('The table is empty. Give rows of a time and a value.');
  const separator = separatorOf(sample);
  const data = dataIn(sample, separator);
  if (data.length === 0) {
    throw new TableError(
      'No row has two numbers. Give a time and a value in each row, parted by a comma, a semicolon or a tab.',
    );
  }
  const width = commonest(data.map(({ cells }) => cells.length));
  const held = Array.from({ length: width }, (_, index) => {
    const kinds = data.flatMap(({ kinds }) => kinds[index] ?? []);
    const texts = data.filter(
      ({ cells, kinds }) => !kinds[index] && /\p{L}{4}/u.test(cells[index] ?? ''),
    );
    return kinds.length > texts.length ? { index, kind: commonest(kinds) } : [];
  }).flat();

  const fitting = (cells: string[]) =>
    held.filter(({ index, kind }) => {
      const own = kindOf(cells[index]);
      return own && (own === 'number') === (kind === 'number');
    }).length;
  const fitsAt = (n: number) => (isFilled(rows[n]) ? fitting(cellsOf(rows[n], separator)) : 0);
  const best = Math.max(...data.map(({ cells }) => fitting(cells)));
  let first = rows.findIndex((_, n) => fitsAt(n) >= best);
  // A faulty first row is still data, and must be refused, not taken for a title.
  const isHeader = (cells: string[]) =>
    cells[0] === '' ? cells[1] === '0' && cells[2] === '1' : cells.some(namesTime);
  for (let n = first - 1; n >= 0; n--) {
    if (!isFilled(rows[n])) continue;
    const cells = cellsOf(rows[n], separator);
    const isTitle =
      cells.length !== width || (/^\p{L}{3}/u.test(cells[held[0].index]) && fitsAt(n) < 2);
    if (fitsAt(n) === 0 || isHeader(cells) || (isTitle && !kindOf(cells[held[0].index]))) break;
    if (
      cells.filter(Boolean).length < 2 &&
      (n === 0 || !isFilled(rows[n + 1])) &&
      cells.length < width
    )
      break;
    first = n;
  }

  const above = rows.slice(Math.max(0, first - 20), first).filter((row) => /[\p{L}\d]/u.test(row));
  const indices = held.map(({ index }) => index);
  const headings = headingsIn(above.reverse(), separator, indices, width);
  const leading = rows
    .slice(first, first + 20)
    .filter(isFilled)
    .slice(0, 3)
    .map((row) => cellsOf(row, separator));
  const short = above.length > 0 && !headings ? cellsOf(above[0], separator) : [];
  const isCut =
    separator === ',' &&
    short.length >= 2 &&
    short.every(Boolean) &&
    namesTime(short[0].split(/[ ([_]/)[0]);
  const columns = held.map(({ index, kind }) => {
    const heading = headings?.[index] ?? { title: '', name: '' };
    const counts = leading.every(
      (cells, n) => Number(cells[index]) === Number(leading[0][index]) + n,
    );
    const isCounter = !!headings && held.length > 2 && counts && COUNTER.test(heading.name);
    return { ...heading, index, kind, isCounter };
  });
  return {
    separator,
    first,
    width: isCut
      ? short.length
      : Math.max(headings?.length ?? 0, headings ? indices.at(-1)! + 1 : width),
    columns,
  };
}
