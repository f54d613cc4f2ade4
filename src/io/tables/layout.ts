// Finds the separator, the columns that hold data, and the row at which the data begin.
import { isNumber } from './cell-numbers.ts';
import { headingOf, headingsIn, namesTime, type Heading } from './headings.ts';
import { cellsOf, isBlank, isRemark, refuseLongRow, SPACES, TableError } from './rows.ts';
import { anyTimestampIn } from './timestamps.ts';

type Kind = 'number' | 'date' | 'clock' | 'timestamp';

export interface Column extends Heading {
  /** From 0. */
  index: number;
  kind: Kind;
  /** It only numbers the rows. */
  isCounter: boolean;
  /** The next column gives each row's unit. */
  hasUnitBeside: boolean;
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
  if (!/\p{Nd}/u.test(cell)) return undefined;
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

const COUNTER = /^(|#|n[or]\.?|n|i|id|idx|index|rec|record|row|sample|scan|step|cycle|unnamed.*)$/i;

type Held = Pick<Column, 'index' | 'kind'>;

const isFilled = (row: string) => !isBlank(row) && !isRemark(row);

/** A column holds data if more of its cells are readable than are words. */
function heldColumns(data: ReturnType<typeof dataIn>, width: number): Held[] {
  return Array.from({ length: width }, (_, index) => {
    const kinds = data.flatMap(({ kinds }) => kinds[index] ?? []);
    const words = data.filter(
      ({ cells, kinds }) => !kinds[index] && /\p{L}{5}/u.test(cells[index] ?? ''),
    );
    return kinds.length > words.length ? { index, kind: commonest(kinds) } : [];
  }).flat();
}

/** How many cells of a row are what their columns hold. */
const fitting = (cells: string[], held: Held[]) =>
  held.filter(({ index, kind }) => {
    const own = kindOf(cells[index]);
    return own && (own === 'number') === (kind === 'number');
  }).length;

/** Goes up from a sound row, since a faulty first row must be refused and not taken for a title. */
function firstDataRow(
  rows: string[],
  sound: number,
  separator: string,
  held: Held[],
  width: number,
) {
  const top = rows.findIndex(isFilled);
  let first = sound;
  for (let n = sound - 1; n >= 0; n--) {
    if (!isFilled(rows[n])) continue;
    const cells = cellsOf(rows[n], separator);
    const isAlone = cells.length === 1 && n === top;
    const isTitle = !kindOf(cells[held[0].index]) && cells.length !== width;
    // Sensors may have numbers for names.
    const isHeader =
      namesTime(cells[held[0].index] ?? '') ||
      (n === top && width > 2 && !kindOf(cells[0]) && kindOf(cellsOf(rows[sound], separator)[0]));
    if (fitting(cells, held) === 0 || isAlone || isTitle || isHeader) break;
    first = n;
  }
  return first;
}

export function layoutOf(rows: string[]): Layout {
  const stride = Math.ceil(rows.length / SAMPLE);
  const spread = rows.filter((_, n) => n < 20 || n % stride < 2);
  const sample = spread.filter(isFilled).map((row) => row.slice(0, 10_000));
  if (sample.length === 0)
    throw new TableError('The table is empty. Give rows of a time and a value.');
  const separator = separatorOf(sample);
  const data = dataIn(sample, separator);
  const width = data.length > 0 ? commonest(data.map(({ cells }) => cells.length)) : 0;
  const held = heldColumns(data, width);
  if (held.length < 2) {
    throw new TableError(
      'No two columns hold numbers. Give a time and a value in each row, parted by a comma, a semicolon or a tab.',
    );
  }
  if (
    data.length > 1 &&
    width > 3 &&
    namesTime(headingOf(data[0].cells[0]).name) &&
    data.every(({ kinds }) => !kinds[0])
  ) {
    throw new TableError(
      'The times run along a row. Transpose the table, so that they run down a column.',
    );
  }
  const best = Math.max(...data.map(({ cells }) => fitting(cells, held)));
  const sound = rows.findIndex(
    (row) => isFilled(row) && fitting(cellsOf(row, separator), held) >= best,
  );
  if (sound < 0)
    throw new TableError('The rows are too long. Keep only the columns that you need.');
  const first = firstDataRow(rows, sound, separator, held, width);

  const above = rows
    .slice(Math.max(0, first - 20), first)
    .filter((row) => /[\p{L}\d]/u.test(row))
    .reverse();
  const indices = held.map(({ index }) => index);
  const headings = headingsIn(above, separator, indices, width);
  const leading = data
    .filter(({ cells }) => fitting(cells, held) === best)
    .slice(0, 2)
    .map(({ cells }) => cells);
  const columns = held.map(({ index, kind }) => {
    const heading = headings?.[index] ?? { title: '', name: '' };
    const counts = leading.every(
      (cells, n) => Number(cells[index]) === Number(leading[0][index]) + n,
    );
    const isCounter = !!headings && held.length > 2 && counts && COUNTER.test(heading.name);
    const hasUnitBeside = /^(units?|uom|einheit)$/i.test(headings?.[index + 1]?.name ?? '');
    return { ...heading, index, kind, isCounter, hasUnitBeside };
  });
  // Under too few headings, commas are cutting numbers in two.
  const fewer = headings || separator !== ',' ? [] : cellsOf(above[0] ?? '', separator);
  const isCut =
    fewer.length >= 2 &&
    fewer.every((cell) => /\p{L}/u.test(cell)) &&
    namesTime(headingOf(fewer[0]).name);
  if (isCut && fewer.length < width) refuseLongRow(sound + 1, width, separator, fewer.length);
  return { separator, first, width: headings?.length ?? width, columns };
}
