import type { PlaceAndTime } from '../fem/javascript-function.ts';
import { UnreadTable, type Table } from './table.ts';

export const VARIABLES = ['x', 'y', 'z', 't'] as const;
export type Variable = (typeof VARIABLES)[number];

export const UNARY = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
};

export const BINARY = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
  '^': Math.pow,
  '<': (a: number, b: number) => Number(a < b),
  min: Math.min,
  max: Math.max,
  atan2: Math.atan2,
};

export type Operation = keyof typeof UNARY | keyof typeof BINARY;

/** A node of an expression graph. Operands have smaller ids than their results. */
export interface Expression {
  id: number;
  op: Operation | Variable | 'number' | 'table' | 'tableSlope' | 'field' | 'call';
  operands: Expression[];
  /** For numbers. */
  value?: number;
  table?: Table;
  /** The name of one of the mesh's cell fields. */
  field?: string;
  /** A JavaScript function of the operands x, y, z and t. */
  call?: PlaceAndTime;
  inSpace: boolean;
  inTime: boolean;
}

function operationOf(op: Operation): (a: number, b: number) => number {
  return op in UNARY ? UNARY[op as keyof typeof UNARY] : BINARY[op as keyof typeof BINARY];
}

/** The value of a node with operands, from theirs. */
export function operationAt({ op, table }: Expression): (a: number, b: number) => number {
  if (table) return op === 'table' ? (x) => table.at(x) : (x) => table.slopeAt(x);
  return operationOf(op as Operation);
}

/** Every node that the roots use, operands first. */
export function operandsFirst(roots: readonly Expression[]): Expression[] {
  const used = new Set(roots);
  for (const node of used) for (const operand of node.operands) used.add(operand);
  return [...used].sort((a, b) => a.id - b.id);
}

/** The cell fields that the expressions use. */
export const fieldsIn = (roots: readonly Expression[]) =>
  operandsFirst(roots).flatMap(({ field }) => field ?? []);

type Detail = Pick<Expression, 'value' | 'table' | 'field' | 'call'>;

/** Builds expressions, folding constants and giving equal subexpressions one node. */
export class Algebra {
  private readonly nodes = new Map<string, Expression>();
  private readonly tables: Table[] = [];
  private readonly calls: PlaceAndTime[] = [];

  private node(op: Expression['op'], operands: Expression[], detail: Detail = {}): Expression {
    const { value, table, field, call } = detail;
    const own = table
      ? this.tables.indexOf(table)
      : call
        ? this.calls.indexOf(call)
        : (value ?? field);
    const key = `${op} ${own} ${operands.map(({ id }) => id)}`;
    let node = this.nodes.get(key);
    if (!node) {
      const inSpace = ['x', 'y', 'z', 'field'].includes(op) || operands.some((a) => a.inSpace);
      const inTime = op === 't' || operands.some((a) => a.inTime);
      node = { id: this.nodes.size, op, operands, value, table, field, call, inSpace, inTime };
      this.nodes.set(key, node);
    }
    return node;
  }

  number(value: number): Expression {
    return this.node('number', [], { value });
  }

  variable(name: Variable): Expression {
    return this.node(name, []);
  }

  field(name: string): Expression {
    return this.node('field', [], { field: name });
  }

  /** The function gets NaN for the variables that are not listed. */
  call(call: PlaceAndTime, variables: readonly Variable[]): Expression {
    if (!this.calls.includes(call)) this.calls.push(call);
    const operands = VARIABLES.map((name) =>
      variables.includes(name) ? this.variable(name) : this.number(NaN),
    );
    return this.node('call', operands, { call });
  }

  lookUp(table: Table, argument: Expression, op: 'table' | 'tableSlope' = 'table'): Expression {
    if (!this.tables.includes(table)) this.tables.push(table);
    const node = this.node(op, [argument], { table });
    const isKnown = argument.op === 'number' && !(table instanceof UnreadTable);
    return isKnown ? this.number(operationAt(node)(argument.value!, 0)) : node;
  }

  apply(op: Operation, ...given: (Expression | number)[]): Expression {
    const operands = given.map((a) => (typeof a === 'number' ? this.number(a) : a));
    if (operands.every((a) => a.op === 'number')) {
      return this.number(operationOf(op)(operands[0].value!, operands[1]?.value ?? 0));
    }
    // Commuting operands get one order, numbers first.
    const rank = (a: Expression) => (a.op === 'number' ? -1 : a.id);
    if (op === '+' || op === '*') operands.sort((a, b) => rank(a) - rank(b));
    return this.simplified(op, operands[0], operands[1]) ?? this.node(op, operands);
  }

  private simplified(op: Operation, a: Expression, b: Expression): Expression | undefined {
    if (op === '+' && a.value === 0) return b;
    if (op === '+' && a === b) return this.apply('*', 2, a);
    if (op === '-' && b.value === 0) return a;
    if (op === '-' && a === b) return this.number(0);
    if (op === '-' && a.value === 0) return this.apply('*', -1, b);
    if ((op === '*' || op === '/') && a.value === 0) return a;
    if (op === '*' && a.value === 1) return b;
    if (op === '*' && a.op === 'number' && b.op === '*' && b.operands[0].op === 'number') {
      return this.apply('*', a.value! * b.operands[0].value!, b.operands[1]);
    }
    if (op === '^' && [0, 1, 2, 3, 4, 5, 6].includes(b.value!)) {
      return this.product(...new Array<Expression>(b.value!).fill(a));
    }
    return undefined;
  }

  sum(...terms: (Expression | number)[]): Expression {
    return terms.reduce<Expression>((sum, term) => this.apply('+', sum, term), this.number(0));
  }

  product(...factors: (Expression | number)[]): Expression {
    return factors.reduce<Expression>((all, f) => this.apply('*', all, f), this.number(1));
  }
}
