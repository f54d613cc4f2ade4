// Which two of a table's columns are meant.
import { excerpt } from '../encoding.ts';
import { isTimeUnit } from './columns.ts';
import { namesTime } from './headings.ts';
import type { Column } from './layout.ts';
import { TableError } from './rows.ts';

export interface ColumnChoice {
  /** The values: a heading, or a position from 1. */
  column?: string | number;
  /** The argument, which is usually the time. */
  against?: string | number;
}

const ANNOTATION = /^(comment|note|remark|flag|quality|status|event|marker)s?$/i;

const labelOf = ({ title, index }: Column) => (title ? excerpt(title) : `${index + 1}`);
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
  const times = columns.filter(
    ({ name, unit, kind }) => kind === 'number' && (isTimeUnit(unit) || namesTime(name)),
  );
  const dated =
    columns.find(({ kind }) => kind === 'date' || kind === 'timestamp') ??
    columns.find(({ kind }) => kind === 'clock');
  return times[0] && (!dated || times[0].index < dated.index)
    ? times[0]
    : (dated ?? columns.find((own) => !own.isCounter) ?? columns[0]);
}

/** The columns that may be meant as the values. */
export function candidatesBeside(argument: Column, columns: Column[]): Column[] {
  const others = columns.filter((own) => own !== argument && own.kind === 'number');
  const likely = others.filter(
    ({ isCounter, name }) => !isCounter && !namesTime(name) && !ANNOTATION.test(name),
  );
  return likely.length > 0 ? likely : others;
}

/** The argument and the values. `name` chooses among several columns, if one is called so. */
export function choose(
  columns: Column[],
  { against, column }: ColumnChoice,
  name: string,
): Column[] {
  const numeric = columns.filter(({ kind }) => kind === 'number');
  const given = column === undefined ? undefined : chosen(numeric, column, 'column');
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
