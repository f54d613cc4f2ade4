// A form reads the same on an axisymmetric mesh, where its tensors have a third diagonal entry.
import { hoop } from '../forms.ts';
import { withHoop } from '../hoop-operands.ts';
import { cellProjection } from '../operands.ts';
import { derive, type Argument, type Monomial } from './expand.ts';

/** ε(u) or ∇u of a vector, or the cell mean of either. */
function isTensor({ steps: [first, ...rest], operand: { field } }: Argument): boolean {
  const isOfVector = first === 'strain' || (first === 'grad' && field.element.components > 1);
  return isOfVector && rest.every((step) => step === 'mean');
}

const hoopOf = (tensor: Argument) =>
  derive(tensor, 'hoop', hoop, () => ({
    ...hoop(tensor.operand.field),
    averaged: tensor.operand.averaged,
  }));

const isFluxDivergence = ({ steps, operand }: Argument) =>
  steps.join() === 'div' && !operand.field.element.nodes;

/**
 * In the plane, the divergence of an element in H(div) is a polynomial of one degree less, and that
 * keeps its square from locking. The hoop strain is none, so it is projected.
 */
const projected = (divergence: Argument) =>
  derive(divergence, 'projection', cellProjection, () =>
    cellProjection(divergence.operand, divergence.operand.degree),
  );

/** The monomials that stand for this one in a body of revolution. */
export function revolve(monomial: Monomial): Monomial[] {
  const { test, trial } = monomial;
  if (!test) return [monomial];
  if (!trial) {
    const whole = () => derive(test, 'withHoop', withHoop, () => withHoop(test.operand));
    return [isTensor(test) ? { ...monomial, test: whole() } : monomial];
  }
  if (isTensor(test) && isTensor(trial))
    return [monomial, { ...monomial, test: hoopOf(test), trial: hoopOf(trial) }];
  if (isFluxDivergence(test) && isFluxDivergence(trial))
    return [{ ...monomial, test: projected(test), trial: projected(trial) }];
  return [monomial];
}
