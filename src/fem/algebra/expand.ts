// Multiplies an integrand out into monomials: scalars, times one operand of each function.
import * as basic from '../forms.ts';
import type { Operand } from '../forms.ts';
import * as derived from '../operands.ts';
import type { PointFunction } from '../point-function.ts';
import type { Field } from '../space.ts';
import { refuse } from '../../refusals/errors.ts';
import { isCellValues, type Expression, type Operator } from './expression.ts';
import { cellValuesOf, leavesOf, type Product } from './scalars.ts';

/** A function under some operators. Equal ones are one object. */
export interface Argument {
  operand: Operand;
  /** The operators' names, innermost first. */
  steps: string[];
  /** For entry `from` of `vector`, put at `to`: a part of a matrix times that vector. */
  moved?: { vector: Argument; from: number; to: number };
  derived: Map<unknown, Argument>;
}

export interface Monomial extends Product {
  /** Factors that depend on the lengths of the cell or facet. */
  sizes: Expression[];
  trial?: Argument;
  test?: Argument;
  data?: PointFunction;
  /** The trial function is under the time derivative. */
  isRate?: boolean;
}

export function refuseForm(message: string): never {
  refuse('method.scheme', message, { code: 'bad-form' });
}

const plainArguments = new WeakMap<Field, Argument>();

function plain(field: Field): Argument {
  if (!plainArguments.has(field))
    plainArguments.set(field, { operand: basic.value(field), steps: [], derived: new Map() });
  return plainArguments.get(field)!;
}

export function derive(from: Argument, name: string, key: unknown, build: () => Operand): Argument {
  if (!from.derived.has(key))
    from.derived.set(key, { operand: build(), steps: [...from.steps, name], derived: new Map() });
  return from.derived.get(key)!;
}

type Unary = Exclude<Operator, { name: 'dt' | 'matrix' }>;

function operandOf(operator: Unary, { operand, steps }: Argument): Operand {
  const { field, size } = operand;
  const d = field.element.dimension;
  const isPlain = steps.length === 0;
  const { name } = operator;
  const needsVector = ['div', 'strain', 'curl', 'normalPart', 'tangentialPart'].includes(name);
  if (needsVector && size % d !== 0)
    refuseForm(`${name} needs a vector, and this part of ${field.name} is a scalar.`);
  if ((name === 'strain' || name === 'curl') && !isPlain)
    refuseForm(`Apply ${name} to ${field.name} itself.`);
  switch (name) {
    case 'grad':
      return isPlain ? basic.gradient(field) : derived.derivative(operand);
    case 'div':
      return isPlain ? basic.div(field) : derived.divergence(operand);
    case 'strain':
      return basic.strain(field);
    case 'curl':
      return derived.curl(field);
    case 'mean':
      return basic.cellMean(operand);
    case 'component':
      return isPlain
        ? basic.component(field, operator.index)
        : derived.entry(operand, operator.index);
    case 'facetProjection':
      return derived.facetProjection(operand, operator.degree);
    case 'custom':
      return operator.build(operand);
    default:
      return derived[name](operand);
  }
}

function applied(operator: Unary, argument: Argument): Argument {
  const key = operator.name === 'custom' ? operator.build : Object.values(operator).join();
  return derive(argument, operator.name, key, () => operandOf(operator, argument));
}

export const componentOf = (argument: Argument, index: number) =>
  applied({ name: 'component', index }, argument);

function movedEntry(vector: Argument, from: number, to: number): Argument {
  const { operand } = vector;
  const build = () =>
    derived.mapped(operand, operand.size, (k, j) => Number(k === to && j === from));
  const argument = derive(vector, 'matrix', `matrix,${from},${to}`, build);
  return Object.assign(argument, { moved: { vector, from, to } });
}

const scalar = (values: number | Float64Array): Monomial =>
  typeof values === 'number'
    ? { factor: values, cells: [], sizes: [] }
    : { factor: 1, cells: [values], sizes: [] };

function multiply(a: Monomial, b: Monomial): Monomial {
  for (const role of ['trial', 'test'] as const) {
    if (!a[role] || !b[role]) continue;
    const [first, second] = [a, b].map((each) => each[role]!.operand.field.name);
    refuseForm(
      `A term multiplies the ${role} functions of ${first} and ${second}, so it is not linear. Keep one.`,
    );
  }
  if (a.data && b.data)
    refuseForm('A term multiplies two functions of position. Make them one function.');
  const lists = { cells: [...a.cells, ...b.cells], sizes: [...a.sizes, ...b.sizes] };
  return { ...a, ...b, ...lists, factor: a.factor * b.factor };
}

function operate(operator: Operator, monomial: Monomial): Monomial[] {
  const role = monomial.trial ? 'trial' : 'test';
  const argument = monomial[role];
  if (!argument || (monomial.trial && monomial.test) || monomial.data) {
    refuseForm(
      `Apply ${operator.name} to one trial or test function, and multiply by the rest outside it.`,
    );
  }
  if (operator.name === 'dt') {
    if (role === 'test' || monomial.isRate) refuseForm('Apply dt once, and to a trial function.');
    return [{ ...monomial, isRate: true }];
  }
  if (operator.name !== 'matrix') return [{ ...monomial, [role]: applied(operator, argument) }];
  const d = argument.operand.size;
  if (operator.entries.length !== d * d)
    refuseForm(`A matrix that multiplies this vector needs ${d * d} entries.`);
  return operator.entries.map((_, n) => {
    const [to, from] = [Math.floor(n / d), n % d];
    const entry = operator.entries[Math.max(to, from) * d + Math.min(to, from)];
    return multiply(scalar(entry), { ...monomial, [role]: movedEntry(argument, from, to) });
  });
}

export function expand(x: Expression): Monomial[] {
  if (isCellValues(x)) return [scalar(x)];
  if ('evaluate' in x) return [{ ...scalar(1), data: x }];
  if ('element' in x) return [{ ...scalar(1), trial: plain(x) }];
  switch (x.kind) {
    case 'test':
      return [{ ...scalar(1), test: plain(x.field) }];
    case 'operator':
      return expand(x.of).flatMap((monomial) => operate(x.operator, monomial));
    case 'sum':
      return x.of.flatMap(expand);
    case 'product':
      return x.of
        .map(expand)
        .reduce((all, next) => all.flatMap((a) => next.map((b) => multiply(a, b))), [scalar(1)]);
  }
  const leaves = leavesOf(x);
  if (leaves?.every((leaf) => typeof leaf !== 'string')) return [scalar(cellValuesOf(x))];
  if (x.kind === 'named') return expand(x.of);
  if (leaves?.every((leaf) => !(leaf instanceof Float64Array)))
    return [{ ...scalar(1), sizes: [x] }];
  return refuseForm('Take powers and maxima of coefficients alone, or of sizes alone.');
}
