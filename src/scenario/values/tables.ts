// A scenario's tables as functions, in its own units.
import { Algebra } from '../../expressions/algebra.ts';
import { dimensionOf, type Dimension } from '../../expressions/dimensions.ts';
import { readMeasured } from '../../expressions/reader.ts';
import type { Scope } from '../../expressions/scope.ts';
import { Table, UnreadTable } from '../../expressions/table.ts';
import { unknownUnit } from '../../expressions/tokens.ts';
import { convertAll, parseUnit, type UnitSystem } from '../../expressions/units.ts';
import type { Series } from '../../io/tables/columns.ts';
import { orderFault } from '../../io/tables/order.ts';
import { refuse } from '../../refusals/errors.ts';
import { isTableFile, type NamedData } from './schema.ts';

/** Under this key a scenario carries the tables read from its files. A spread keeps it, and JSON omits it. */
export const READ_TABLES = Symbol('tables');

export interface WithTables {
  [READ_TABLES]?: ReadonlyMap<string, Table>;
}

/** For a scenario made from one whose tables were read, such as a stage's. */
export function inheritTables<Copy extends object>(copy: Copy, source: WithTables): Copy {
  return source[READ_TABLES] ? { ...copy, [READ_TABLES]: source[READ_TABLES] } : copy;
}

export function tableFrom(series: Series[], system: UnitSystem): Table {
  const units = series.map(({ unit }) => (unit ? parseUnit(unit) : undefined));
  const [points, values] = series.map(({ numbers }, c) =>
    units[c] ? convertAll(numbers, units[c], system) : numbers,
  );
  return new Table(
    points,
    values,
    units.map((unit) => unit?.dimension),
  );
}

type Units = Scope & { units: UnitSystem };

/** Plain numbers are in the column's `unit`, if it has one. Other cells are expressions. */
function typedColumn(
  cells: (number | string)[],
  unit: string | undefined,
  pathOf: (n: number) => string,
  scope: Units,
) {
  const known = unit ? parseUnit(unit) : undefined;
  const plain = Float64Array.from(cells, Number);
  const numbers = known ? convertAll(plain, known, scope.units) : plain;
  let dimension: Dimension | undefined = known?.dimension;
  cells.forEach((cell, n) => {
    if (typeof cell === 'number') return;
    const { value, measure } = readMeasured(
      cell,
      pathOf(n),
      new Algebra(),
      scope,
      dimension && [dimension],
    );
    if (value.value === undefined)
      refuse(pathOf(n), 'A table holds numbers, which cannot depend on x, y, z or t.');
    const own = dimensionOf(measure);
    numbers[n] =
      known && !own ? convertAll(Float64Array.of(value.value), known, scope.units)[0] : value.value;
    dimension ??= own;
  });
  return { numbers, dimension };
}

export function tableOf(data: NamedData & WithTables, name: string, scope: Units): Table {
  const spec = data.tables![name];
  const units = Array.isArray(spec) ? [] : (spec.units ?? []);
  units.forEach((unit, c) => {
    if (unit && !parseUnit(unit)) refuse(`tables.${name}.units.${c}`, unknownUnit(unit));
  });
  if (isTableFile(spec)) return data[READ_TABLES]?.get(name) ?? new UnreadTable();

  const [rows, path] = Array.isArray(spec)
    ? [spec, `tables.${name}`]
    : [spec.points, `tables.${name}.points`];
  const [points, values] = [0, 1].map((c) =>
    typedColumn(
      rows.map((row) => row[c]),
      units[c] ?? undefined,
      (n) => `${path}.${n}.${c}`,
      scope,
    ),
  );
  const fault = orderFault(points.numbers, values.numbers);
  if (fault)
    refuse(`${path}.${fault.at}`, `In row ${fault.at + 1}, ${rows[fault.at][0]} ${fault.cause}`);
  return new Table(points.numbers, values.numbers, [points.dimension, values.dimension]);
}
