// The integrands of weak forms, as plain data. A field stands for its trial function.
import { factorial } from '../../mesh/simplex.ts';
import { refuse } from '../../refusals/errors.ts';
import type { CellValues } from '../cell-values.ts';
import type { Operand } from '../forms.ts';
import type { PointFunction } from '../point-function.ts';
import type { Sizes } from '../sizes.ts';
import type { Field } from '../space.ts';

/** A linear operation on a trial or test function. */
export type Operator =
  | { name: 'dt' }
  | { name: 'grad' | 'div' | 'strain' | 'curl' | 'mean' | 'jump' | 'average' }
  | { name: 'normalPart' | 'tangentialPart' | 'timesNormal' }
  | { name: 'component'; index: number }
  | { name: 'facetProjection'; degree: number }
  | { name: 'matrix'; entries: readonly CellValues[] }
  | { name: 'custom'; build: (operand: Operand) => Operand };

/** Numbers and arrays are coefficients that are constant in each cell; a function may vary within it. */
export type Expression =
  | CellValues
  | PointFunction
  | Field
  | { kind: 'test'; field: Field }
  | { kind: 'size'; name: keyof Sizes }
  | { kind: 'sum' | 'product' | 'max'; of: readonly Expression[] }
  | { kind: 'named'; name: string; of: Expression; unit?: string }
  | { kind: 'power'; base: Expression; exponent: number }
  | { kind: 'operator'; operator: Operator; of: Expression };

export const isCellValues = (x: Expression): x is CellValues =>
  typeof x === 'number' || x instanceof Float64Array;

/** JavaScript has no compiler to catch a misspelt field or a bare function. */
export function checked(x: Expression): Expression {
  if (typeof x === 'function') refuse('', 'Wrap a JavaScript function in pointFunction(…).');
  if (typeof x !== 'number' && (!x || typeof x !== 'object' || Array.isArray(x)))
    refuse(
      '',
      `A form holds ${Array.isArray(x) ? 'a list' : x}, where a field, number or function belongs.`,
    );
  return x;
}

export const sum = (...of: Expression[]): Expression => ({ kind: 'sum', of: of.map(checked) });

/** Within an integral, a trial and a test function of equal shape are contracted: a·b or A:B. */
export const times = (...of: Expression[]): Expression => ({
  kind: 'product',
  of: of.map(checked),
});

export const minus = (a: Expression, b: Expression) => sum(a, times(-1, b));

/** Of coefficients or of sizes. */
export const power = (base: Expression, exponent: number): Expression => ({
  kind: 'power',
  base,
  exponent,
});
export const inverse = (base: Expression) => power(base, -1);
export const max = (...of: Expression[]): Expression => ({ kind: 'max', of });

/** Coefficients or sizes under the name that they are printed with. A named number gets a slider. */
export const named = (name: string, of: Expression, unit?: string): Expression => ({
  kind: 'named',
  name,
  of,
  unit,
});

/** A length of the cell or facet that is integrated over. Each level of a multigrid takes its own. */
export const size = (name: keyof Sizes): Expression => ({ kind: 'size', name });

/** (d! |T|)^(1/d), which on a grid is the distance between its lines. */
export const spacing = (d: number) =>
  named('spacing', power(times(factorial(d), size('measure')), 1 / d));

/** The same expression with test functions in place of the trial functions, and no time derivative. */
export function test(x: Expression): Expression {
  checked(x);
  if (isCellValues(x) || 'evaluate' in x) return x;
  if ('element' in x) return { kind: 'test', field: x };
  if (x.kind === 'sum' || x.kind === 'product') return { ...x, of: x.of.map(test) };
  if (x.kind !== 'operator') return x;
  return x.operator.name === 'dt' ? test(x.of) : { ...x, of: test(x.of) };
}

const applying =
  (operator: Operator) =>
  (of: Expression): Expression => ({ kind: 'operator', operator, of: checked(of) });

/** The time derivative, of a trial function. */
export const dt = applying({ name: 'dt' });
/** Of a vector, entry c·d + a is the derivative of component c along axis a. */
export const grad = applying({ name: 'grad' });
/** Of a vector, or of a tensor row by row. */
export const div = applying({ name: 'div' });
/** ε(u) = (∇u + ∇uᵀ)/2 */
export const strain = applying({ name: 'strain' });
/** A scalar in 2D, a vector in 3D. */
export const curl = applying({ name: 'curl' });
/** The mean over each cell. On div u in the λ term, this is reduced quadrature. */
export const mean = applying({ name: 'mean' });
/** The value in a facet's first cell, out of which the normal points, less that in the second. */
export const jump = applying({ name: 'jump' });
/** The mean of a facet's two sides, each with its own cell's coefficients. */
export const average = applying({ name: 'average' });
/** v·n of a vector, σn of a tensor. */
export const normalPart = applying({ name: 'normalPart' });
/** v − (v·n) n */
export const tangentialPart = applying({ name: 'tangentialPart' });
/** q n of a scalar, v ⊗ n of a vector. */
export const timesNormal = applying({ name: 'timesNormal' });

/** One entry of a vector, or of a tensor by rows, from 0. */
export const component = (of: Expression, index: number) =>
  applying({ name: 'component', index })(of);

/** The L² projection onto polynomials of this degree on each facet. */
export const facetProjection = (of: Expression, degree: number) =>
  applying({ name: 'facetProjection', degree })(of);

/** A symmetric matrix, given by rows, times a vector. */
export const matrixTimes = (entries: readonly CellValues[], of: Expression) =>
  applying({ name: 'matrix', entries })(of);

/** An operation of your own, on the tabulated basis functions. */
export const operator = (build: (operand: Operand) => Operand) =>
  applying({ name: 'custom', build });
