// What a person needs to see of a table's text in order to choose how it is read.
import { Table } from '../../expressions/table.ts';
import { candidatesBeside, choose, usualArgument } from './choice.ts';
import { layoutOf } from './layout.ts';
import { readTable, type TableOptions } from './read.ts';
import { decodeTable, rowsOf, TableError } from './rows.ts';

/** Up to so many rows a table is written into the scenario, and so travels in links. */
export const MOST_EMBEDDED_ROWS = 2000;

export interface TableDescription {
  /** Those that hold numbers or times, with their positions from 1. */
  columns: { position: number; title: string; isNumeric: boolean }[];
  /** Why it cannot be read, and the option that would help. */
  fault?: { message: string; option?: string };
  /** The positions of the argument and the values. */
  chosen?: number[];
  content?: {
    rows: number;
    /** All of them if they can be embedded, and otherwise enough for a plot. */
    points: [number, number][];
    units: string[];
    notices: string[];
  };
}

/** With `guesses`, the first of several columns is taken where none was chosen. */
export function describeTable(
  bytes: Uint8Array,
  options: TableOptions,
  name: string,
  guesses = false,
): TableDescription {
  let columns: TableDescription['columns'] = [];
  let chosen: number[] | undefined;
  try {
    const text = decodeTable(bytes);
    const held = layoutOf(rowsOf(text)).columns;
    columns = held.map(({ index, title, kind }) => ({
      position: index + 1,
      title,
      isNumeric: kind === 'number',
    }));
    const argument = held.find(({ index }) => index + 1 === options.against) ?? usualArgument(held);
    const candidates = candidatesBeside(argument, held);
    const isOpen = guesses && options.column === undefined && candidates.length > 1;
    const wanted = isOpen ? { ...options, column: candidates[0].index + 1 } : options;
    chosen = choose(held, wanted, name).map(({ index }) => index + 1);
    const { series, notices } = readTable(text, wanted, name);
    const [points, values] = series.map(({ numbers }) => numbers);
    const all = new Table(points, values).outline(
      -Infinity,
      Infinity,
      points.length > MOST_EMBEDDED_ROWS ? undefined : Infinity,
    );
    const units = series.map(({ unit }) => unit ?? '');
    return { columns, chosen, content: { rows: points.length, points: all, units, notices } };
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return { columns, chosen, fault: { message: error.message, option: error.option } };
  }
}
