// The rows and cells of delimited text.
import { decodeUnicode } from '../encoding.ts';

export const MAX_TABLE_BYTES = 200e6;

/** The message names the row and a remedy; `option` is the one that would help, if any. */
export class TableError extends Error {
  override name = 'TableError';
  readonly option?: string;

  constructor(message: string, option?: string) {
    super(message);
    this.option = option;
  }
}

/** UTF-8 or UTF-16, or else the code page that Windows uses in western Europe. */
export function decodeTable(bytes: Uint8Array): string {
  if (bytes.length > MAX_TABLE_BYTES) {
    throw new TableError(
      `The file exceeds ${MAX_TABLE_BYTES / 1e6} MB. Keep fewer rows or columns.`,
    );
  }
  const text = decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
  if (text.slice(0, 1000).replace(/\0+$/, '').includes('\0')) {
    throw new TableError('This is a workbook or another binary file. Save the sheet as CSV.');
  }
  return text;
}

const MOST_LINES_IN_A_CELL = 20;
const ENDS_IN_QUOTES = /(?:^|[,;\t|])"(?:[^"]|"")*$/;
const quotesIn = (line: string) => line.split('"').length - 1;
const isOpen = (row: string) =>
  row.includes('"') && quotesIn(row) % 2 === 1 && ENDS_IN_QUOTES.test(row);

/** One text for each line. A row whose quoted cell has line breaks leaves its further lines empty. */
export function rowsOf(text: string): string[] {
  // Old programs end a file with Ctrl-Z, and loggers that lose power with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  const whole = text.slice(0, end).replaceAll('\ufeff', '');
  const rows = whole.split(whole.includes('\r') ? /\r*\n|\r/ : '\n');
  if (!whole.includes('"')) return rows;
  rows.forEach((row, n) => {
    if (!isOpen(row)) return;
    const following = rows.slice(n + 1, n + MOST_LINES_IN_A_CELL);
    const count = following.findIndex((line) => (row += ` ${line}`) && !isOpen(row)) + 1;
    if (count === 0) return;
    rows[n] = row;
    rows.fill('', n + 1, n + 1 + count);
  });
  return rows;
}

/** Stands for any run of spaces and tabs. */
export const SPACES = ' ';

function splitQuoted(row: string, separator: string): string[] {
  const cells = [''];
  row.split('"').forEach((part, n) => {
    const [first, ...others] =
      n % 2 ? [part] : part.split(separator === SPACES ? /[ \t]+/ : separator);
    cells[cells.length - 1] += first;
    for (const cell of others) cells.push(cell);
  });
  return cells;
}

/** The cells, without quotes and without spaces around them. */
export function cellsOf(row: string, separator: string): string[] {
  const line = separator === SPACES ? row.trim() : row;
  const cells =
    line.includes('"') && quotesIn(line) % 2 === 0
      ? splitQuoted(line, separator)
      : line.split(separator === SPACES ? /[ \t]+/ : separator);
  for (let n = 0; n < cells.length; n++) cells[n] = cells[n].trim();
  return cells;
}

export const isBlank = (row: string) => /^[\s,;|"]*$/.test(row);

/** A remark, or a line that only draws a rule. */
export const isRemark = (row: string) =>
  /^\s*"?(#(?![A-Z/\d]+[!?]|N\/A|##)|%|\/\/)|^[-=_+:|\s]{3,}$/.test(row);

export function refuseLongRow(
  line: number,
  count: number,
  separator: string,
  width: number,
): never {
  const remedy =
    separator === ','
      ? 'If its numbers hold commas, save it with semicolons between them'
      : 'Remove the extra ones';
  throw new TableError(
    `Row ${line} has ${count} cells, but the table has ${width} columns. ${remedy}.`,
  );
}
