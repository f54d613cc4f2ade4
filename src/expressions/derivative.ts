import { refuse } from '../refusals/errors.ts';
import type { Algebra, Expression, Operation, Variable } from './algebra.ts';

/** The partial derivatives of f = op(a, b) with respect to each operand. */
function partials(algebra: Algebra, f: Expression): (Expression | number)[] {
  const [a, b] = f.operands;
  const of = algebra.apply.bind(algebra);
  const square = (g: Expression) => of('*', g, g);
  if (f.call)
    refuse(
      'exact',
      'An exact solution needs the derivatives of the fluid’s weight. Give that as an expression.',
    );
  if (f.table) return [f.op === 'table' ? algebra.lookUp(f.table, a, 'tableSlope') : 0];
  switch (f.op as Operation) {
    case '+':
      return [1, 1];
    case '-':
      return [1, -1];
    case '*':
      return [b, a];
    case '/':
      return [of('/', 1, b), of('*', -1, of('/', f, b))];
    case '^':
      return [of('*', b, of('^', a, of('-', b, 1))), of('*', f, of('log', a))];
    case '<':
      return [0, 0];
    case 'min':
      return [of('<', a, b), of('-', 1, of('<', a, b))];
    case 'max':
      return [of('<', b, a), of('-', 1, of('<', b, a))];
    case 'atan2':
      return [b, of('*', -1, a)].map((top) => of('/', top, of('+', square(a), square(b))));
    case 'sin':
      return [of('cos', a)];
    case 'cos':
      return [of('*', -1, of('sin', a))];
    case 'tan':
      return [of('+', 1, square(f))];
    case 'asin':
    case 'acos':
      return [of('/', f.op === 'asin' ? 1 : -1, of('sqrt', of('-', 1, square(a))))];
    case 'atan':
      return [of('/', 1, of('+', 1, square(a)))];
    case 'sinh':
      return [of('cosh', a)];
    case 'cosh':
      return [of('sinh', a)];
    case 'tanh':
      return [of('-', 1, square(f))];
    case 'exp':
      return [f];
    case 'log':
      return [of('/', 1, a)];
    case 'sqrt':
      return [of('/', 0.5, f)];
    case 'abs':
      return [of('sign', a)];
    case 'sign':
      return [0];
  }
}

export function derivative(algebra: Algebra, root: Expression, variable: Variable): Expression {
  const known = new Map<Expression, Expression>();
  const differentiate = (f: Expression): Expression => {
    if (f.operands.length === 0) return algebra.number(f.op === variable ? 1 : 0);
    if (!known.has(f)) {
      const outer = partials(algebra, f);
      const terms = f.operands
        .map(differentiate)
        .map((inner, n) => (inner.value === 0 ? 0 : algebra.product(outer[n], inner)));
      known.set(f, algebra.sum(...terms));
    }
    return known.get(f)!;
  };
  return differentiate(root);
}
