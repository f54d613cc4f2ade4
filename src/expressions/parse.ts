import {
  UNARY,
  VARIABLES,
  type Algebra,
  type Expression,
  type Operation,
  type Variable,
} from './algebra.ts';

const MAX_EXPRESSION_LENGTH = 2000;
const MAX_DEPTH = 50;

export class ExpressionError extends Error {
  override name = 'ExpressionError';
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?|[\p{L}_][\p{L}\w]*|\*\*|[<>]=?|\S/gu;
const SPELLINGS = new Map(
  Object.entries({
    '**': '^',
    '−': '-',
    '×': '*',
    '·': '*',
    '≤': '<=',
    '≥': '>=',
    π: 'pi',
    ln: 'log',
    pow: '^',
  }),
);
const STRENGTH = new Map(
  Object.entries({ '<': 1, '>': 1, '<=': 1, '>=': 1, '+': 2, '-': 2, '*': 3, '/': 3, '^': 5 }),
);
const COMPARISON_STRENGTH = 1;
const SIGN_STRENGTH = 4;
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

const spelt = (token: string) => SPELLINGS.get(token) ?? token;

/**
 * Whether a comparison shares the top level with arithmetic. `1e5*x<2` is valid, and is 0 or 1, but
 * as a load it was probably meant as `1e5*(x<2)`.
 */
export function comparesArithmetic(text: string): boolean {
  const tokens = (text.match(TOKEN) ?? []).map(spelt);
  const strengths = new Set<number>();
  let depth = 0;
  tokens.forEach((token, n) => {
    depth += Number(token === '(') - Number(token === ')');
    const isSign = n === 0 || STRENGTH.has(tokens[n - 1]);
    if (depth === 0 && !isSign && token !== '^' && STRENGTH.has(token))
      strengths.add(STRENGTH.get(token)!);
  });
  return strengths.has(COMPARISON_STRENGTH) && strengths.size > 1;
}

/** Reads an expression by precedence climbing. Nothing in the text is ever run as code. */
export function parseExpression(
  text: string,
  algebra: Algebra,
  named: Readonly<Record<string, number>> = {},
): Expression {
  if (text.length > MAX_EXPRESSION_LENGTH) {
    throw new ExpressionError(`Shorten the expression to ${MAX_EXPRESSION_LENGTH} characters.`);
  }
  const constants = new Map(Object.entries({ pi: Math.PI, e: Math.E, ...named }));
  const tokens = [...text.matchAll(TOKEN)];
  let next = 0;
  let depth = 0;
  const peek = () => spelt(tokens[next]?.[0] ?? '');

  function expected(what: string): never {
    const token = tokens[next];
    const place = token ? `at character ${token.index + 1}, not "${token[0]}"` : 'at the end';
    const hint = HINTS.find(([pattern]) => pattern.test(peek()))?.[1];
    throw new ExpressionError(`Expected ${what} ${place}.${hint ? ` ${hint}` : ''}`);
  }

  function take(symbol: string): void {
    if (peek() !== symbol) expected(`"${symbol}"`);
    next++;
  }

  function call(name: string): Expression {
    take('(');
    const operands = [expression(0)];
    while (operands.length < ARITY.get(name)!) {
      take(',');
      operands.push(expression(0));
    }
    take(')');
    return algebra.apply(name as Operation, ...operands);
  }

  function operand(): Expression {
    const token = peek();
    const isName = /^[\p{L}_]/u.test(tokens[next]?.[0] ?? '');
    if (!isName && !/^(\.?\d|[-+(])/.test(token)) expected('a number, a name or "("');
    next++;
    if (token === '+') return expression(SIGN_STRENGTH);
    if (token === '-') return algebra.apply('*', -1, expression(SIGN_STRENGTH));
    if (token === '(') {
      const inner = expression(0);
      take(')');
      return inner;
    }
    if (!isName) return algebra.number(Number(token.replace('−', '-')));
    if (ARITY.has(token)) return call(token);
    if (constants.has(token)) return algebra.number(constants.get(token)!);
    if (VARIABLES.includes(token as Variable)) return algebra.variable(token as Variable);
    const known = [...VARIABLES, ...constants.keys()].join(', ');
    throw new ExpressionError(`"${token}" is unknown. Use ${known} or a function such as sin.`);
  }

  function combine(symbol: string, a: Expression, b: Expression): Expression {
    if (symbol === '>') return algebra.apply('<', b, a);
    if (symbol === '<=') return algebra.apply('-', 1, algebra.apply('<', b, a));
    if (symbol === '>=') return algebra.apply('-', 1, algebra.apply('<', a, b));
    return algebra.apply(symbol as Operation, a, b);
  }

  /** a < b < c is (a < b) * (b < c), as in mathematics. */
  function comparisons(first: Expression): Expression {
    const [terms, symbols] = [[first], [] as string[]];
    while (STRENGTH.get(peek()) === COMPARISON_STRENGTH) {
      symbols.push(peek());
      next++;
      terms.push(expression(COMPARISON_STRENGTH));
    }
    if (symbols.some((symbol) => symbol[0] !== symbols[0][0])) {
      throw new ExpressionError(
        'The comparisons of a range must point the same way, as in 1 < x < 2. ' +
          'Put other conditions in parentheses: (x > 1) * (y < 2).',
      );
    }
    const ends = terms.flatMap(({ value }) => value ?? []);
    const sign = symbols[0][0] === '<' ? 1 : -1;
    const wrong = ends.findIndex((end, n) => sign * (ends[n + 1] - end) < 0);
    if (wrong >= 0 && ends.length < terms.length) {
      throw new ExpressionError(
        `The range from ${ends[wrong]} to ${ends[wrong + 1]} is empty. Check the order of its ends, ` +
          'and put it in parentheses to multiply it: 100 * (1 < x < 2).',
      );
    }
    return algebra.product(...symbols.map((symbol, n) => combine(symbol, terms[n], terms[n + 1])));
  }

  function expression(weakest: number): Expression {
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
