import { isSteady, type PlaceAndTime } from '../fem/javascript-function.ts';
import type { PointFunction } from '../fem/point-function.ts';
import { Algebra, fieldsIn, VARIABLES, type Expression } from './algebra.ts';
import { compile } from './compile.ts';
import { mismatch, type Dimension } from './dimensions.ts';
import { comparesArithmetic } from './precedence.ts';
import { ExpressionError, parseMeasured } from './parse.ts';
import { plainScope, type Measured, type Scope } from './scope.ts';
import { refuse } from '../refusals/errors.ts';

type Value = number | string | PlaceAndTime;

/** A plate's force and a well's rate belong to no one place. */
const TOTAL = /boundary\.\d+\..*(force|rate)(\.\d+)?$/;

/** Expressions, with the field that they came from. */
export interface Formula {
  path: string;
  components: Expression[];
}

/** As `parseMeasured`, but it refuses the field at `path`, also for a unit that is not `wanted`. */
export function readMeasured(
  text: string,
  path: string,
  algebra: Algebra,
  scope: Scope,
  wanted?: Dimension[],
): Measured {
  let measured: Measured;
  try {
    measured = parseMeasured(text, algebra, scope);
  } catch (error) {
    if (error instanceof ExpressionError) refuse(path, error.message);
    throw error;
  }
  const fault = wanted && mismatch(text, measured.measure, wanted);
  if (fault) refuse(path, fault);
  if (Number.isFinite(measured.value.value ?? 0)) return measured;
  return refuse(path, 'This is not a finite number. Check for a division by zero.');
}

/** Turns a scenario's numbers and texts into expressions, naming the field in every complaint. */
export class Reader {
  readonly algebra = new Algebra();
  /** About expressions that are valid, but may not say what was meant. */
  readonly notices = new Set<string>();
  /** All that was read and depends on t. */
  readonly inTime = new Set<Expression>();
  readonly dimension: number;
  scope: Scope;
  /** The dimensions that a field may have. */
  dimensionsAt?: (path: string) => Dimension[] | undefined;
  private readonly networks: number;

  constructor(dimension: number, constants: Record<string, number>, networks = 1) {
    this.dimension = dimension;
    this.networks = networks;
    this.scope = plainScope(constants);
  }

  private call(f: PlaceAndTime, path: string): Expression {
    if (!TOTAL.test(path)) return this.algebra.call(f, isSteady(f) ? ['x', 'y', 'z'] : VARIABLES);
    if (isSteady(f)) refuse(path, 'This depends on time alone. Write it as (x, y, z, t) => ….');
    return this.algebra.call(f, ['t']);
  }

  private expression(value: Value, path: string): Expression {
    if (typeof value === 'number') return this.algebra.number(value);
    if (typeof value === 'function') return this.call(value, path);
    const { algebra, scope } = this;
    const expression = readMeasured(value, path, algebra, scope, this.dimensionsAt?.(path)).value;
    if (comparesArithmetic(value, scope)) {
      this.notices.add(
        `${path}: "${value}" is either 0 or 1, since comparisons are made last. ` +
          'To switch a value on and off, write it as 100 * (x < 2).',
      );
    }
    if (expression.inTime) this.inTime.add(expression);
    return expression;
  }

  scalar(value: Value, path: string): Formula {
    return { path, components: [this.expression(value, path)] };
  }

  /** Zero if absent. */
  vector(values: Value[] | undefined, path: string): Formula {
    const each = this.perDirection(values ?? new Array<number>(this.dimension).fill(0), path);
    return { path, components: each.flatMap((formula) => formula!.components) };
  }

  /** A symmetric matrix by rows. A flat list is its diagonal. */
  tensor(values: Value[] | Value[][], path: string): Formula {
    const d = this.dimension;
    if (values.length !== d) refuse(path, `Give ${d} rows of ${d} values.`);
    const components = values.flatMap((row, a) =>
      Array.isArray(row)
        ? this.vector(row, `${path}.${a}`).components
        : values.map((_, b) => this.expression(a === b ? row : 0, `${path}.${a}`)),
    );
    if (components.some((entry, k) => entry !== components[(k % d) * d + Math.floor(k / d)])) {
      refuse(path, 'Make the matrix symmetric, with mirrored entries written alike.');
    }
    return { path, components };
  }

  perDirection(values: (Value | null)[], path: string): (Formula | undefined)[] {
    if (values.length !== this.dimension) {
      refuse(path, `Give ${this.dimension} values, one for each direction of this mesh.`);
    }
    return values.map((value, n) =>
      value === null ? undefined : this.scalar(value, `${path}.${n}`),
    );
  }

  /** One value serves all networks. `exact` supplies the value of the word "exact". */
  perNetwork(
    values: Value | (Value | null)[] | undefined,
    path: string,
    exact?: (network: number) => Formula,
  ): (Formula | undefined)[] {
    const isList = Array.isArray(values);
    if (isList && values.length !== this.networks) {
      refuse(path, `Give one value for all networks, or a list of ${this.networks}.`);
    }
    return Array.from({ length: this.networks }, (_, i) => {
      const value = isList ? values[i] : values;
      if (value === null || value === undefined) return undefined;
      if (value === 'exact' && exact) return exact(i);
      return this.scalar(value, isList ? `${path}.${i}` : path);
    });
  }
}

/** A function that refuses the scenario where its value is not finite. */
export const toFunction = (formula: Formula) => withFields(formula, []);

/** As `toFunction`, with the values of these cell fields as coordinates after z. */
export function withFields({ path, components }: Formula, fields: string[]): PointFunction {
  const stray = fieldsIn(components).find((name) => !fields.includes(name));
  if (stray !== undefined) {
    refuse(path, `This depends on the cell field "${stray}", as only a material's values may.`);
  }
  const f = compile(components, fields);
  return {
    ...f,
    evaluate(coordinates, count, time) {
      const results = f.evaluate(coordinates, count, time);
      for (const values of results) {
        let i = 0;
        while (i < count && Math.abs(values[i]) < 1e100) i++;
        if (i === count) continue;
        const place = coordinates
          .slice(0, 3)
          .map((axis) => Number(axis[i].toPrecision(4)))
          .join(', ');
        refuse(path, `This has no finite value at (${place}), t = ${time}. Change the expression.`);
      }
      return results;
    },
  };
}
