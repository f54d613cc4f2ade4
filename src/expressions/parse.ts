import {
  UNARY,
  VARIABLES,
  type Algebra,
  type Expression,
  type Operation,
  type Variable,
} from './algebra.ts';
import { isSameDimension, LENGTH, measureOf, nameOfDimension, TIME } from './dimensions.ts';
import { commaQuestion } from './numbers.ts';
import { plainScope, type Measured, type Scope } from './scope.ts';
import { ExpressionError } from './error.ts';
import { isOtherSpelling, tokenise, unknownUnit } from './tokens.ts';
import { convert } from './units.ts';
import { checkRange, COMPARISON_STRENGTH, SIGN_STRENGTH, STRENGTH } from './precedence.ts';

export { ExpressionError };

const MAX_EXPRESSION_LENGTH = 2000;
const MAX_DEPTH = 50;

const ARITY = new Map([
  ...Object.keys(UNARY).map((name) => [name, 1] as const),
  ...['min', 'max', 'atan2', '^'].map((name) => [name, 2] as const),
]);

/** What was probably meant by a token that cannot follow a value. */
const HINTS: [RegExp, string][] = [
  [/^,$/, 'Write decimals with a point, and thousands without a comma.'],
  [/^(&|and)$/i, 'For "and", multiply: (x > 1) * (y < 2).'],
  [/^(\||or)$/i, 'For "or", use max(x < 1, x > 2).'],
  [/^[=!]$/, 'Compare with <, <=, > or >=. For "equal", write abs(x - 1) < 1e-6.'],
];

const BUILT_IN = plainScope({ pi: Math.PI, e: Math.E }).names;

/** Whether every expression has a meaning for this name already. */
export const isReserved = (name: string) =>
  [...VARIABLES, ...BUILT_IN.keys(), ...ARITY.keys(), 'field'].includes(name) ||
  isOtherSpelling(name);

/** Reads an expression by precedence climbing. Nothing in the text is ever run as code. */
export function parseMeasured(text: string, algebra: Algebra, scope: Scope): Measured {
  if (text.length > MAX_EXPRESSION_LENGTH) {
    throw new ExpressionError(`Shorten the expression to ${MAX_EXPRESSION_LENGTH} characters.`);
  }
  const tokens = tokenise(text, scope);
  let next = 0;
  let depth = 0;
  const peek = () => tokens[next]?.text ?? '';
  const plain = (value: number): Measured => ({ value: algebra.number(value), measure: 'plain' });

  function expected(what: string): never {
    const [before, token] = [tokens[next - 1], tokens[next]];
    const isNew = (word: string) =>
      /^\p{L}/u.test(word) && !isReserved(word) && !scope.names.has(word);
    const hint = HINTS.find(([pattern]) => pattern.test(peek()))?.[1];
    if (
      !hint &&
      scope.units &&
      /^\.?\d/.test(before?.text) &&
      isNew(peek()) &&
      !scope.tables?.has(peek())
    ) {
      throw new ExpressionError(unknownUnit(peek()));
    }
    const question = peek() === ',' && commaQuestion(text.replace(/\s*\p{L}.*/u, ''));
    const place = token ? `at character ${token.index + 1}, not "${token.written}"` : 'at the end';
    throw new ExpressionError(question || `Expected ${what} ${place}.${hint ? ` ${hint}` : ''}`);
  }

  function take(symbol: string): void {
    if (peek() !== symbol) expected(`"${symbol}"`);
    next++;
  }

  function apply(op: string, ...operands: Measured[]): Measured {
    const measures = operands.map(({ measure }) => measure);
    return {
      value: algebra.apply(op as Operation, ...operands.map(({ value }) => value)),
      measure: measureOf(op, measures, operands[1]?.value.value),
    };
  }

  function argumentList(count: number): Measured[] {
    take('(');
    const operands = [expression(0)];
    while (operands.length < count) {
      take(',');
      operands.push(expression(0));
    }
    take(')');
    return operands;
  }

  function lookUp(name: string): Measured {
    if (peek() !== '(') throw new ExpressionError(`"${name}" is a table. Write ${name}(t).`);
    const table = scope.tables!.get(name)!;
    const [{ value, measure }] = argumentList(1);
    const [wanted, dimension] = table.dimensions;
    if (wanted && typeof measure === 'object' && !isSameDimension(wanted, measure.dimension)) {
      const [takes, gets] = [wanted, measure.dimension].map(nameOfDimension);
      throw new ExpressionError(`The table "${name}" takes ${takes}, but is given ${gets}.`);
    }
    return {
      value: algebra.lookUp(table, value),
      measure: dimension ? { dimension, hasUnit: true, isLiteral: false } : 'unknown',
    };
  }

  function named(name: string): Measured {
    if (ARITY.has(name)) return apply(name, ...argumentList(ARITY.get(name)!));
    if (scope.tables?.has(name)) return lookUp(name);
    const constant = scope.names.get(name);
    if (constant) {
      const { value, measure } = constant;
      return { value: typeof value === 'number' ? algebra.number(value) : value, measure };
    }
    if (BUILT_IN.has(name)) return plain(BUILT_IN.get(name)!.value as number);
    if (VARIABLES.includes(name as Variable)) {
      const measure = { dimension: name === 't' ? TIME : LENGTH, hasUnit: false, isLiteral: false };
      return { value: algebra.variable(name as Variable), measure };
    }
    const field = /^field\s*\(\s*['"]?(.*?)['"]?\s*\)$/s.exec(name)?.[1];
    if (field) return { value: algebra.field(field), measure: 'unknown' };
    const tables = [...(scope.tables?.keys() ?? [])].map((table) => `${table}(t)`);
    const known = [...VARIABLES, ...BUILT_IN.keys(), ...scope.names.keys(), ...tables].join(', ');
    const home = peek() === '(' && scope.tables ? ' A table is defined under `tables`.' : '';
    throw new ExpressionError(
      `"${name}" is unknown. Use ${known} or a function such as sin.${home}`,
    );
  }

  function operand(): Measured {
    const { text: token = '', written = '', unit } = tokens[next] ?? {};
    const isName = /^[\p{L}_]/u.test(written);
    if (!isName && !/^(\.?\d|[-+(])/.test(token)) expected('a number, a name or "("');
    next++;
    if (token === '+') return expression(SIGN_STRENGTH);
    if (token === '-') {
      const { value, measure } = expression(SIGN_STRENGTH);
      return { value: algebra.apply('*', -1, value), measure };
    }
    if (token === '(') {
      const inner = expression(0);
      take(')');
      return inner;
    }
    if (isName) return named(token);
    if (!unit) return plain(Number(token));
    return {
      value: algebra.number(convert(Number(token), unit, scope.units!)),
      measure: { dimension: unit.dimension, hasUnit: true, isLiteral: true },
    };
  }

  function combine(symbol: string, a: Measured, b: Measured): Measured {
    if (symbol === '>') return apply('<', b, a);
    if (symbol === '<=') return apply('-', plain(1), apply('<', b, a));
    if (symbol === '>=') return apply('-', plain(1), apply('<', a, b));
    return apply(symbol, a, b);
  }

  /** a < b < c is (a < b) * (b < c), as in mathematics. */
  function comparisons(first: Measured): Measured {
    const [terms, symbols] = [[first], [] as string[]];
    while (STRENGTH.get(peek()) === COMPARISON_STRENGTH) {
      symbols.push(peek());
      next++;
      terms.push(expression(COMPARISON_STRENGTH));
    }
    checkRange(symbols, terms);
    const each = symbols.map((symbol, n) => combine(symbol, terms[n], terms[n + 1]).value);
    return { value: algebra.product(...each), measure: 'plain' };
  }

  function expression(weakest: number): Measured {
    if (++depth > MAX_DEPTH) throw new ExpressionError(`Nest at most ${MAX_DEPTH} levels deep.`);
    let left = operand();
    while ((STRENGTH.get(peek()) ?? 0) > weakest) {
      const symbol = peek();
      if (STRENGTH.get(symbol) === COMPARISON_STRENGTH) {
        left = comparisons(left);
        continue;
      }
      next++;
      // Powers group to the right, and take a signed exponent.
      const right = expression(symbol === '^' ? SIGN_STRENGTH : STRENGTH.get(symbol)!);
      left = combine(symbol, left, right);
    }
    depth--;
    return left;
  }

  const result = expression(0);
  if (next < tokens.length) expected('an operator such as *');
  return result;
}

/** An expression whose only names are plain numbers. */
export const parseExpression = (
  text: string,
  algebra: Algebra,
  named?: Readonly<Record<string, number>>,
): Expression => parseMeasured(text, algebra, plainScope(named)).value;
