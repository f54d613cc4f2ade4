// An expression with its brackets multiplied out is a list of monomials: coefficients, times at most
// one unknown, one test function and one measure. These are the rules for multiplying them.
import type { DeclaredField } from './declarations.ts';
import { fail, LIMITS, type Span } from './syntax.ts';
import { combined, isSameUnit, unitText, type Unit } from './units.ts';
import type { MEASURES } from './words.ts';

/** A network: by its number from 0, or by the name of an index that runs over them all. */
export type Index = string | number;

/** A coefficient, to a power. */
export type Factor = { exponent: number } & (
  | { type: 'quantity'; name: string; indices: Index[] }
  | { type: 'constant'; name: string }
  | { type: 'sum' | 'max' | 'min'; of: Monomial[][] }
);

export type Step =
  | { name: 'grad' | 'div' | 'eps' | 'normal' | 'tangential' | 'outer' }
  | { name: 'project' | 'component'; number: number };

/** An unknown or a test function under operators. */
export interface Argument {
  field: DeclaredField;
  index?: Index;
  /** Innermost first. */
  steps: Step[];
  /** These commute with the steps, and are applied last. */
  outer?: 'mean' | 'jump' | 'avg';
  /** 0 for a scalar, 1 for a vector, 2 for a tensor. */
  rank: number;
}

export interface Domain {
  name: keyof typeof MEASURES;
  /** A region or boundary of the mesh. */
  group?: string;
  /** A word of the vocabulary, or "interior", "max" or "harmonic". */
  word?: string;
  index?: Index;
}

export interface Monomial {
  number: number;
  factors: Factor[];
  unit: Unit;
  /** The indices of the sums that it stands in. */
  summed: string[];
  trial?: Argument;
  test?: Argument;
  isRate?: boolean;
  /** The two functions are contracted to a scalar. */
  isContracted?: boolean;
  /** A factor that has not yet met a function to act on. */
  direction?: 'n' | 'I';
  domain?: Domain;
  isOwn?: boolean;
  /** The coefficients that stand inside a jump. */
  jumping?: Factor[];
  /** The term that it comes from. */
  at?: Span;
}

export const ONE: Monomial = { number: 1, factors: [], unit: {}, summed: [] };
export const SHAPES = ['scalar', 'vector', 'tensor'];

export function rankOf({ direction, isContracted, trial, test }: Monomial): number {
  if (direction) return direction === 'n' ? 1 : 2;
  return isContracted ? 0 : (trial?.rank ?? 0) + (test?.rank ?? 0);
}

export const isCoefficient = (m: Monomial) =>
  !(m.trial ?? m.test ?? m.direction ?? m.domain ?? m.isOwn);

/** The product, whatever the shapes. */
export function merged(a: Monomial, b: Monomial, at: Span): Monomial {
  if (a.trial && b.trial) {
    fail(
      at,
      'not-bilinear',
      `This multiplies the unknown ${a.trial.field.trial} by the unknown ${b.trial.field.trial}, so it is not ` +
        `bilinear. A term has one unknown and one test function, such as ${b.trial.field.test}.`,
    );
  }
  if (a.test && b.test) {
    fail(
      at,
      'not-bilinear',
      `This multiplies the test functions ${a.test.field.test} and ${b.test.field.test}, so it is not ` +
        `bilinear. A term has one test function and one unknown, such as ${a.test.field.trial}.`,
    );
  }
  if (a.domain && b.domain) fail(at, 'measure', 'This is integrated twice. Keep one measure.');
  if (a.isOwn || b.isOwn) fail(at, 'own', '"own" stands alone, as a term of its block.');
  return {
    ...a,
    ...b,
    direction: a.direction ?? b.direction,
    at: a.at ?? b.at,
    number: a.number * b.number,
    factors: [...a.factors, ...b.factors],
    unit: combined(a.unit, b.unit),
    summed: [...a.summed, ...b.summed],
    jumping: [...(a.jumping ?? []), ...(b.jumping ?? [])],
  };
}

export function checkCount(count: number, at: Span): void {
  if (count > LIMITS.terms)
    fail(at, 'limit', `Multiplied out, this makes more than ${LIMITS.terms} terms. Simplify it.`);
}

/** Each of one list with each of the other. */
export function pairwise(
  left: Monomial[],
  right: Monomial[],
  combine: (a: Monomial, b: Monomial, at: Span) => Monomial,
  at: Span,
): Monomial[] {
  checkCount(left.length * right.length, at);
  return left.flatMap((a) => right.map((b) => combine(a, b, at)));
}

/** The common unit of coefficients that are added or compared. */
function unitOfAll(all: Monomial[], what: string, at: Span): Unit {
  if (!all.every(isCoefficient))
    fail(
      at,
      'not-bilinear',
      `Only coefficients can ${what}. A term is linear in its unknown and in its test function.`,
    );
  const { unit } = all[0] ?? ONE;
  const other = all.find((each) => !isSameUnit(each.unit, unit));
  if (other) {
    fail(
      at,
      'units',
      `The units are inconsistent: one part of this is in ${unitText(unit)}, and another in ${unitText(other.unit)}.`,
    );
  }
  return unit;
}

export function raised(base: Monomial[], exponent: number, at: Span): Monomial[] {
  const what = exponent === -1 ? 'be divided by' : 'be raised to a power';
  const unit = combined({}, unitOfAll(base, what, at), exponent);
  const isNumber = base.every(({ factors, summed }) => factors.length + summed.length === 0);
  const [first] = base;
  if (!isNumber && (base.length > 1 || first.summed.length > 0))
    return [{ ...ONE, unit, factors: [{ type: 'sum', of: [base], exponent }] }];
  const number = base.reduce((all, each) => all + each.number, 0) ** exponent;
  if (!Number.isFinite(number))
    fail(
      at,
      'not-finite',
      'This has no finite value. Check for a division by zero, or the root of a negative number.',
    );
  const factors = (first?.factors ?? []).map((each) => ({
    ...each,
    exponent: each.exponent * exponent,
  }));
  return [{ ...ONE, number, unit, factors }];
}

export function extreme(type: 'max' | 'min', of: Monomial[][], at: Span): Monomial[] {
  const unit = unitOfAll(of.flat(), `stand in ${type}`, at);
  return [{ ...ONE, unit, factors: [{ type, of, exponent: 1 }] }];
}

/** The named indices that it uses and does not itself sum over. */
export function freeIndices(m: Monomial): string[] {
  const inFactors = m.factors.flatMap((factor) => {
    if (factor.type === 'constant') return [];
    return factor.type === 'quantity' ? factor.indices : factor.of.flat().flatMap(freeIndices);
  });
  const all = [m.test?.index, m.trial?.index, m.domain?.index, ...inFactors];
  return [...new Set(all)].filter(
    (each) => typeof each === 'string' && !m.summed.includes(each),
  ) as string[];
}

/** The quantities among these factors, at any depth. */
export const quantitiesIn = (factors: Factor[]): Extract<Factor, { type: 'quantity' }>[] =>
  factors.flatMap((factor) => {
    if (factor.type === 'constant') return [];
    return factor.type === 'quantity'
      ? factor
      : factor.of.flat().flatMap((m) => quantitiesIn(m.factors));
  });
