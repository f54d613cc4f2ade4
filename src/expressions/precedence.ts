// How tightly operators bind, and the slips that comparisons invite.
import { ExpressionError } from './error.ts';
import type { Measured, Scope } from './scope.ts';
import { tokenise } from './tokens.ts';

export const STRENGTH = new Map(
  Object.entries({ '<': 1, '>': 1, '<=': 1, '>=': 1, '+': 2, '-': 2, '*': 3, '/': 3, '^': 5 }),
);
export const COMPARISON_STRENGTH = 1;
export const SIGN_STRENGTH = 4;

/**
 * Whether a comparison shares the top level with arithmetic. `1e5*x<2` is valid, and is 0 or 1, but
 * as a load it was probably meant as `1e5*(x<2)`.
 */
export function comparesArithmetic(text: string, scope?: Scope): boolean {
  const tokens = tokenise(text, scope).map((token) => token.text);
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

export function checkRange(symbols: string[], terms: Measured[]): void {
  if (symbols.some((symbol) => symbol[0] !== symbols[0][0])) {
    throw new ExpressionError(
      'The comparisons of a range must point the same way, as in 1 < x < 2. ' +
        'Put other conditions in parentheses: (x > 1) * (y < 2).',
    );
  }
  const ends = terms.flatMap(({ value }) => value.value ?? []);
  const sign = symbols[0][0] === '<' ? 1 : -1;
  const wrong = ends.findIndex((end, n) => sign * (ends[n + 1] - end) < 0);
  if (wrong >= 0 && ends.length < terms.length) {
    throw new ExpressionError(
      `The range from ${ends[wrong]} to ${ends[wrong + 1]} is empty. Check the order of its ends, ` +
        'and put it in parentheses to multiply it: 100 * (1 < x < 2).',
    );
  }
}
