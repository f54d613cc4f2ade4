// The kernels integrate in closed form, so they suit only the terms that they were written for.
import { div, hoop, strain, value, type Operand, type Term } from '../../fem/forms.ts';
import { linearMapOf } from '../../fem/operand-map.ts';
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';

const signatures = new WeakMap<Operand, string | undefined>();

function signatureOf(operand: Operand): string | undefined {
  if (!signatures.has(operand)) signatures.set(operand, JSON.stringify(linearMapOf(operand)));
  return signatures.get(operand);
}

const is = (operand: Operand, usual: (field: Field) => Operand) =>
  signatureOf(operand) !== undefined && signatureOf(operand) === signatureOf(usual(operand.field));

function isKnown(term: Term): boolean {
  const { test, trial, facets, cellBoundaries, variation, weight, lumped, transform } = term;
  if (test.sides || trial.sides || cellBoundaries || variation || weight) return false;
  const [a, b] = test.field.multiplier ? [trial, test] : [test, trial];
  if (facets) return a.field.role === 'flux' && b.field === a.field;
  if (b.field.multiplier) return is(b, value) && is(a, a.field.multiplier ? value : div);
  if (a.field !== b.field || a.averaged !== b.averaged) return false;
  if (a.field.role === 'displacement')
    return (
      !lumped &&
      [a, b].every(
        (each) => is(each, div) || ((is(each, strain) || is(each, hoop)) && !each.averaged),
      )
    );
  const { dofsPerEntity, dimension } = a.field.element;
  const isValue = (each: Operand) => linearMapOf(each)?.every(({ isGradient }) => !isGradient);
  return (
    !transform &&
    !a.averaged &&
    Boolean(lumped) === dofsPerEntity[dimension - 1] > 1 &&
    [a, b].every(isValue)
  );
}

const judged = new WeakMap<System['form'], boolean>();

export function hasKnownTerms({ form }: System): boolean {
  if (!judged.has(form))
    judged.set(
      form,
      form.every((term) => term.coefficient === 0 || isKnown(term)),
    );
  return judged.get(form)!;
}
