// Equations are written as they stand on paper. This finds the factor ±τᵐ for each one that makes
// the matrix of a backward Euler step symmetric, as every solver here needs it to be.
import { valueIn, type CellValues } from '../cell-values.ts';
import type { Field } from '../space.ts';
import type { Collected } from './collect.ts';
import { refuseForm } from './expand.ts';
import { sumOfProducts } from './scalars.ts';

/** sign · τ^power */
export interface RowFactor {
  sign: number;
  power: number;
}

/** A term's coefficients of τ⁰ and τ⁻¹. */
type Parts = CellValues[];

const lengthOf = (...all: CellValues[]) =>
  all.find((each) => typeof each !== 'number')?.length ?? 1;

/** The first coefficient that is not zero, with its power of τ. */
function leading(parts: Parts): RowFactor | undefined {
  for (const [n, values] of parts.entries()) {
    const value = typeof values === 'number' ? values : values.find((each) => each !== 0);
    if (value) return { sign: Math.sign(value), power: -n };
  }
  return undefined;
}

function areEqual(a: CellValues, b: CellValues, sign: number): boolean {
  for (let cell = lengthOf(a, b) - 1; cell >= 0; cell--) {
    const [x, y] = [valueIn(a, cell), sign * valueIn(b, cell)];
    if (Math.abs(x - y) > 1e-10 * Math.abs(x + y)) return false;
  }
  return true;
}

function refuseUnsymmetric({ term: { test, trial } }: Collected): never {
  const [row, column] = [test.field.name, trial.field.name];
  refuseForm(
    `The form is not symmetric: a term in ${column} in the equation of ${row} has no equal ` +
      `counterpart in ${row} in the equation of ${column}. The solvers need a symmetric matrix. ` +
      'Add the counterpart, or check the signs and coefficients of both.',
  );
}

function partsOfTerms(terms: Collected[]): (term?: Collected) => Parts {
  const parts = new Map(terms.map((each) => [each, [each.steady, each.rate].map(sumOfProducts)]));
  return (each) => (each && parts.get(each)) ?? [0, 0];
}

/** Refuses the terms unless each equals its mirror image, once the equations have their factors. */
export function checkSymmetric(
  terms: Collected[],
  factorOf: (field: Field) => RowFactor = () => ({ sign: 1, power: 0 }),
  partsOf = partsOfTerms(terms.filter((each) => each.mirror !== each)),
): void {
  for (const each of terms) {
    const [row, column] = [each.term.test, each.term.trial].map(({ field }) => factorOf(field));
    const [own, other] = [partsOf(each), partsOf(each.mirror)];
    const shift = column.power - row.power;
    if (!own.every((values, n) => areEqual(values, other[n + shift] ?? 0, row.sign * column.sign)))
      refuseUnsymmetric(each);
  }
}

/** An equation with a time derivative gets τ, or −τ if its field is a multiplier. The others follow. */
export function rowFactors(fields: readonly Field[], terms: Collected[]): Map<Field, RowFactor> {
  const couplings = terms.filter((each) => each.mirror !== each);
  const partsOf = partsOfTerms(couplings);
  const factors = new Map<Field, RowFactor>();

  function spread(field: Field, own: RowFactor): void {
    if (factors.has(field)) return;
    factors.set(field, own);
    for (const each of couplings.filter(({ term }) => term.test.field === field)) {
      const [here, there] = [leading(partsOf(each)), leading(partsOf(each.mirror))];
      if (!here || !there) continue;
      const sign = own.sign * here.sign * there.sign;
      spread(each.term.trial.field, { sign, power: own.power + here.power - there.power });
    }
  }
  const evolves = (field: Field) =>
    terms.some(({ term, rate }) => term.test.field === field && rate.length > 0);
  for (const field of [...fields.filter(evolves), ...fields])
    spread(field, { sign: field.multiplier ? -1 : 1, power: Number(evolves(field)) });

  checkSymmetric(couplings, (field) => factors.get(field)!, partsOf);
  return factors;
}
