// An unknown or a test function under its operators, in the algebra of forms.
import * as algebra from '../fem/algebra/index.ts';
import type { Expression } from '../fem/algebra/index.ts';
import { type CellValues } from '../fem/cell-values.ts';
import type { Term } from './check-terms.ts';
import { networkOf, type Assignment } from './coefficients.ts';
import { type Argument, type Step } from './monomials.ts';
import type { Field } from '../fem/space.ts';

const OPERATORS = {
  ...{ grad: algebra.grad, div: algebra.div, eps: algebra.strain },
  ...{ normal: algebra.normalPart, tangential: algebra.tangentialPart, outer: algebra.timesNormal },
  ...{ mean: algebra.mean, jump: algebra.jump, avg: algebra.average },
};

function applied(x: Expression, step: Step): Expression {
  if (!('number' in step)) return OPERATORS[step.name](x);
  return step.name === 'project'
    ? algebra.facetProjection(x, step.number)
    : algebra.component(x, step.number - 1);
}

/** The function that a tensor coefficient acts on, after how many of its steps: in a·b, or in ∇p·n. */
export function tensorPlace(term: Term): { role: 'trial' | 'test'; after: number } | undefined {
  const { trial, domain } = term;
  if (domain.name === 'dx') {
    const isProduct =
      trial.rank === 1 && !trial.outer && !term.test.outer && domain.word !== 'unknowns';
    return isProduct ? { role: 'trial', after: trial.steps.length } : undefined;
  }
  const fluxes = (['trial', 'test'] as const).filter(
    (role) =>
      term[role].rank === 0 && term[role].steps.map(({ name }) => name).join() === 'grad,normal',
  );
  return fluxes.length === 1 ? { role: fluxes[0], after: 1 } : undefined;
}

/** `all` are the fields of its role. */
export function functionOf(
  all: Field[],
  { index, steps, outer }: Argument,
  assignment: Assignment,
  tensor?: { entries: CellValues[]; after: number },
) {
  const plain = index === undefined ? algebra.sum(...all) : all[networkOf(index, assignment)];
  const inner = steps.slice(0, tensor?.after).reduce(applied, plain);
  const x = tensor
    ? steps.slice(tensor.after).reduce(applied, algebra.matrixTimes(tensor.entries, inner))
    : inner;
  return outer ? OPERATORS[outer](x) : x;
}
