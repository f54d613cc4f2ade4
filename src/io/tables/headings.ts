// The names and units that the rows above the data give to its columns.
import { isSameDimension, LENGTH, TIME } from '../../expressions/dimensions.ts';
import { parseUnit, UNIT_SYMBOL, unitsLike } from '../../expressions/units.ts';
import { cellsOf, SPACES } from './rows.ts';

export interface Heading {
  /** As it is written. */
  title: string;
  /** Without its unit. */
  name: string;
  /** It may be no known one, if it stood in brackets. */
  unit?: string;
}

export const namesTime = (name: string) =>
  /^t$|time|date|^(elapsed|zeit|datum|temps|tiempo|fecha|tempo|tijd|tid)\b/i.test(name) ||
  /^(sec|second|minute|hour|day|week|month|year)s?$/i.test(name);

/** Headings are often in one case, so `KPA` is taken for the only unit that it can be. */
const withUsualCase = (unit: string) =>
  unit.replace(UNIT_SYMBOL, (symbol) => {
    const like = unitsLike(symbol);
    return like.length === 1 ? like[0] : symbol;
  });

const hasDimension = (unit: string, dimension = TIME) => {
  const known = parseUnit(unit);
  return known !== undefined && isSameDimension(known.dimension, dimension);
};

/** Without brackets, `p_in`, `p_min` and `u_y` are names, but `p_kPa` and `time_h` have units. */
function isUnitAfter(name: string, unit: string): boolean {
  if (namesTime(name)) return hasDimension(unit);
  if (unit === 'm' || unit === 'ft') return hasDimension(unit, LENGTH);
  return unit.length > 1 && !/^in\b/.test(unit) && !hasDimension(unit) && !!parseUnit(unit);
}

export function headingOf(title: string): Heading {
  const [, name, bracketed] = /^(.*?)\s*[([{](.*)[)\]}]$/.exec(title.slice(0, 200)) ?? [];
  if (/\S\([txyz]\)$/.test(title)) return { title, name };
  if (bracketed !== undefined) {
    const unit = withUsualCase(
      bracketed.replace(/^.*[([]|[)\]]$/g, (own) => (parseUnit(bracketed) ? own : '')).trim(),
    );
    return { title, name, unit: /^(|[-–\d]+)$/.test(unit) ? undefined : unit };
  }
  for (const { index, 0: connector } of title
    .slice(0, 200)
    .matchAll(/[ _]in[ _]|\s*[/,]\s*|[ _]/g)) {
    const name = title.slice(0, index);
    const unit = withUsualCase(
      title.slice(index + connector.length).replace(/[ _]per[ _]|_/g, '/'),
    );
    if (isUnitAfter(name, unit)) return { title, name, unit };
  }
  const isUnitItself = title.length > 2 && parseUnit(withUsualCase(title)) && !/^min$/i.test(title);
  return { title, name: title, unit: isUnitItself ? withUsualCase(title) : undefined };
}

/** Between spaces, a title may have several words: it ends at a wide gap or after its unit. */
function titlesIn(row: string, separator: string, width: number): string[] {
  const line = row.replace(/^\s*(#|%|\/\/)+ */, '');
  const cells = cellsOf(line, separator);
  if (separator !== SPACES || cells.length === width) return cells;
  const cuts = [/\s+(?![\s([])/, /\s{2,}|\t|(?<=[)\]])\s+/].map((gap) => line.trim().split(gap));
  return cuts.find(({ length }) => length === width) ?? [line];
}

const bare = (cell = '') => withUsualCase(cell.replace(/^[([](.*)[)\]]$/, '$1'));

/**
 * `above` are the rows before the data, nearest first, and `columns` those that hold it. The names are in
 * the nearest row that has one for each, unless that is a row of units under the names.
 */
export function headingsIn(above: string[], separator: string, columns: number[], width: number) {
  const rows = above.slice(0, 4).map((row) => titlesIn(row, separator, width));
  // A data frame leaves its index without a name.
  const named = columns.length > 2 ? columns.slice(1) : columns;
  const hasNames = (cells: string[] = []) => named.every((column) => cells[column]);
  const hasUnits = (cells: string[], n: number) => {
    const given = columns
      .map((column) => cells[column] ?? '')
      .filter((cell) => /\p{L}|%/u.test(cell));
    const units = given.filter((cell) => /^[([]|^(TS|RN)$/.test(cell) || parseUnit(bare(cell)));
    return (
      hasNames(rows[n + 1]) &&
      !given.includes('t') &&
      units.length > 0 &&
      2 * units.length >= given.length
    );
  };
  const at = rows.findIndex((cells, n) => hasUnits(cells, n) || hasNames(cells));
  if (at < 0) return undefined;
  if (!hasUnits(rows[at], at)) return rows[at].map(headingOf);
  return rows[at + 1].map((title, column): Heading => {
    const { unit } = headingOf(`(${bare(rows[at][column])})`);
    return unit ? { title, name: title, unit } : headingOf(title);
  });
}
