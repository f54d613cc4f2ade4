// Turns a weak form into the lists of terms and loads that assembly takes.
import type { Mesh } from '../../mesh/mesh.ts';
import type { CellValues } from '../cell-values.ts';
import type { Form, Operand, Term } from '../forms.ts';
import type { Load } from '../load.ts';
import type { Field } from '../space.ts';
import { collect, type Collected } from './collect.ts';
import { expand, refuseForm, type Argument } from './expand.ts';
import type { Expression } from './expression.ts';
import type { WeakForm } from './integral.ts';
import { sumOfProducts, type Product } from './scalars.ts';
import { checkSymmetric, rowFactors } from './symmetry.ts';

/** One step of backward Euler: form(xⁿ) = loads(tⁿ) + history(xⁿ⁻¹). */
export interface StepForms {
  form: Form;
  history: Form;
  loads: Load[];
  /** The terms of the balances without a time derivative that remain when they are tested with 1. */
  outflow: Form;
  /** The terms of `form` within a balanced field that see only its differences, such as ∇p·∇q. */
  conduction: Form;
}

const scaled = (by: number, products: Product[]) =>
  products.map(({ factor, cells }) => ({ factor: by * factor, cells }));

/** Of a term and its mirror image, this one stands for both. An average goes before a jump. */
function isKept(fields: readonly Field[], terms: Collected[], each: Collected): boolean {
  const { mirror = each } = each;
  const rank = ({ term: { test } }: Collected) =>
    2 * fields.indexOf(test.field) + Number(test.sides === 'average');
  return (rank(each) - rank(mirror) || terms.indexOf(each) - terms.indexOf(mirror)) >= 0;
}

function withCoefficient({ term }: Collected, products: Product[], mirrored = false): Term {
  return { ...term, coefficient: sumOfProducts(products), mirrored };
}

function checkFields(fields: readonly Field[], terms: Collected[], loads: Load[]): void {
  const used = [
    ...terms.flatMap(({ term }) => [term.test.field, term.trial.field]),
    ...loads.map(({ field }) => field),
  ];
  const stranger = used.find((field) => !fields.includes(field));
  if (stranger) refuseForm(`The form uses ${stranger.name}, which is not among its fields.`);
  const idle = fields.find((field) => !terms.some(({ term }) => term.test.field === field));
  if (idle)
    refuseForm(`The field ${idle.name} has no equation. Add a term with its test function.`);
}

/**
 * Checks a system of equations, and returns a function that gives its forms for a length of step.
 * Each equation is multiplied by the ±τᵐ that makes the matrix symmetric. `balances` are the fields
 * whose equations conserve something, such as the pressures.
 */
export function evolution(
  mesh: Mesh,
  fields: readonly Field[],
  equations: WeakForm,
  balances: readonly Field[] = [],
): (tau: number) => StepForms {
  const { terms, loads } = collect(mesh, equations);
  checkFields(fields, terms, loads);
  const factors = rowFactors(fields, terms);
  const kept = terms.filter((each) => isKept(fields, terms, each));

  const isInterior = ({ term }: Collected) =>
    term.facets!.every((facet) => mesh.facetSides[2 * facet + 1] >= 0);
  const ignoresConstants = (each: Collected, { steps, operand }: Argument) =>
    steps[0] === 'grad' || (operand.sides === 'jump' && isInterior(each));
  const inBalance = terms.filter(({ term }) => balances.includes(term.test.field));
  const flowing = inBalance.filter(
    (each) => each.net.length > 0 && !ignoresConstants(each, each.test),
  );
  const conducting = inBalance.filter(
    (each) =>
      each.term.test.field === each.term.trial.field &&
      [each.test, each.trial].every((argument) => ignoresConstants(each, argument)),
  );

  return (tau) => {
    const factorOf = (field: Field, shift = 0) => {
      const { sign, power } = factors.get(field)!;
      return sign * tau ** (power + shift);
    };
    const steady = (each: Collected, products = each.steady) =>
      scaled(factorOf(each.term.test.field), products);
    const rate = (each: Collected) => scaled(factorOf(each.term.test.field, -1), each.rate);
    const form = kept.map((each) =>
      withCoefficient(each, [...steady(each), ...rate(each)], each.mirror !== each),
    );
    return {
      form,
      history: terms
        .filter((each) => each.rate.length > 0)
        .map((each) => withCoefficient(each, rate(each))),
      loads: loads.map((load) => ({ ...load, factor: load.factor * factorOf(load.field) })),
      outflow: flowing.map((each) => withCoefficient(each, steady(each, each.net))),
      conduction: form.filter((_, n) => conducting.includes(kept[n])),
    };
  };
}

/** A symmetric bilinear form with the signs that it is written with, such as a preconditioner's block. */
export function bilinear(mesh: Mesh, form: WeakForm): Term[] {
  const { terms, loads } = collect(mesh, form);
  if (loads.length > 0 || terms.some(({ rate }) => rate.length > 0))
    refuseForm('A bilinear form has a trial function in every term, and no time derivative.');
  const fields = [...new Set(terms.flatMap(({ term }) => [term.test.field, term.trial.field]))];
  checkSymmetric(terms);
  return terms
    .filter((each) => isKept(fields, terms, each))
    .map((each) => withCoefficient(each, each.steady, each.mirror !== each));
}

/** An expression in trial functions, as the sum of coefficients times operands that evaluation takes. */
export function summandsOf(x: Expression): { coefficient: CellValues; operand: Operand }[] {
  return expand(x).map(({ trial, test, data, sizes, isRate, ...product }) => {
    if (!trial || test || data || isRate || sizes.length > 0)
      refuseForm('Only fields under operators, times coefficients by cell, can be evaluated.');
    return { coefficient: sumOfProducts([product]), operand: trial.operand };
  });
}
