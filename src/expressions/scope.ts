// What the names in an expression stand for.
import type { Expression } from './algebra.ts';
import type { Measure } from './dimensions.ts';
import type { Table } from './table.ts';
import type { UnitSystem } from './units.ts';

export interface Measured<Value = Expression> {
  value: Value;
  measure: Measure;
}

export interface Scope {
  /** An expression must belong to the algebra that reads with this scope. */
  names: ReadonlyMap<string, Measured<number | Expression>>;
  tables?: ReadonlyMap<string, Table>;
  /** Without one, no number may carry a unit. */
  units?: UnitSystem;
}

export const plainScope = (numbers: Readonly<Record<string, number>> = {}): Scope => ({
  names: new Map(Object.entries(numbers).map(([n, value]) => [n, { value, measure: 'unknown' }])),
});
