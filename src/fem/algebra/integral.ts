// A weak form is a sum of integrals, and states that this sum is zero for all test functions.
import type { CellGeometry, CellPoint } from '../../mesh/geometry.ts';
import type { CellValues } from '../cell-values.ts';
import type { PointFunction } from '../point-function.ts';
import { test, times, type Expression } from './expression.ts';

/** Where and how to integrate. With no place given, it is over all cells. */
export interface Measure {
  /** Some cells, or a named group of them. */
  cells?: Int32Array | string;
  /** Some facets, or a named group. Each is seen from its first cell, except under a jump or an average. */
  facets?: Int32Array | string;
  /** The value at a point, which the cells that touch it share. For data only. */
  point?: CellPoint[];
  /** The boundary of each cell with its outward normal: all of it, or the part among `facets`. */
  cellBoundaries?: boolean;
  /** Data on facets act on both cells, each with its own normal and the mean of their coefficients. */
  bothSides?: boolean;
  /**
   * In place of exact integration: the vertex rule; the sum over the unknowns of v − Πv, which
   * stabilises a virtual element; or a change to each cell's exact integrals, matrix[j·rows + i].
   */
  rule?: 'vertex' | 'unknowns' | ((matrix: Float64Array, cell: CellGeometry) => void);
  /** How a product of jumps combines the coefficients of two cells. Default: their mean. */
  across?: 'max' | 'harmonic';
}

export interface Integral {
  measure: Measure;
  integrand: Expression;
}

/** Integrals that depend on the problem's data, and are printed by name, with what they were given. */
export interface Part {
  name: string;
  given: Expression[];
  form: WeakForm;
}

export const part = (name: string, given: Expression[], form: WeakForm): Part => ({
  name,
  given,
  form,
});

/** Lists may nest, and `false` stands for no term, so that `option && dx(…)` reads well. */
export type WeakForm = Integral | Part | false | undefined | readonly WeakForm[];

export function integralsOf(form: WeakForm): Integral[] {
  if (!form) return [];
  if ('measure' in form) return [form];
  return 'form' in form ? integralsOf(form.form) : form.flatMap(integralsOf);
}

/** Returns a function that integrates the product of its arguments. */
export const over =
  (measure: Measure) =>
  (...factors: Expression[]): Integral => ({ measure, integrand: times(...factors) });

/** The integral over all cells of the product of its arguments. */
export const dx = over({});

/** The same over some facets, or over a named boundary. */
export const ds = (facets: Int32Array | string) => over({ facets });

/** For each datum, the integral of its f times the factors, where it is given. */
export const given = (
  data: readonly (Measure & { f: PointFunction })[],
  ...factors: Expression[]
) => data.map(({ f, ...measure }) => over(measure)(f, ...factors));

/** Σᵢⱼ ∫ factor · weightsᵢⱼ xⱼ·test(xᵢ), for a symmetric matrix of weights by rows. */
export function quadraticForm(
  factor: Expression,
  weights: readonly CellValues[],
  xs: Expression[],
): Integral[] {
  const weight = (i: number, j: number) => weights[Math.max(i, j) * xs.length + Math.min(i, j)];
  return xs.flatMap((row, i) => xs.map((x, j) => dx(factor, weight(i, j), x, test(row))));
}

/** Each integral of the form, with a further factor. */
export const scaled = (factor: Expression, form: WeakForm): Integral[] =>
  integralsOf(form).map(({ measure, integrand }) => over(measure)(factor, integrand));

/** ∫ c a·test(b) and its mirror image, as in the two off-diagonal blocks of a saddle point. */
export const coupling = (c: Expression, a: Expression, b: Expression, measure = dx): Integral[] => [
  measure(c, a, test(b)),
  measure(c, b, test(a)),
];
