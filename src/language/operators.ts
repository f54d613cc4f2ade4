// Products, contractions and operators on monomials, with the mistakes that each can meet.
import {
  merged,
  ONE,
  rankOf,
  SHAPES,
  type Argument,
  type Monomial,
  type Step,
} from './monomials.ts';
import { fail, LIMITS, type Span } from './syntax.ts';
import { combined } from './units.ts';

const DERIVATIVES = ['grad', 'div', 'eps'];
const shapeOf = (m: Monomial) => SHAPES[rankOf(m)];

/** Changes the function that gives the monomial its shape. */
function onHolder(m: Monomial, change: (argument: Argument) => Argument): Monomial {
  const role = m.trial && m.trial.rank >= (m.test?.rank ?? 0) ? 'trial' : 'test';
  return { ...m, [role]: change(m[role]!) };
}

const withStep = (m: Monomial, step: Step, rankChange: number) =>
  onHolder(m, (each) => ({ ...each, steps: [...each.steps, step], rank: each.rank + rankChange }));

const withoutDirection = (m: Monomial): Monomial => ({ ...m, direction: undefined });
const holderOf = ({ trial, test }: Monomial) => (trial?.rank ? trial : test)!;
const lastStep = (m: Monomial) => holderOf(m).steps.at(-1)?.name;

/** With its last step exchanged: the gradient of a vector gives its strain, or either its divergence. */
const endingIn = (m: Monomial, name: 'eps' | 'div') =>
  onHolder(m, (each) => ({
    ...each,
    steps: each.steps.with(-1, { name }),
    rank: name === 'eps' ? 2 : 0,
  }));

const isPlainGradient = (m: Monomial) => lastStep(m) === 'grad' && holderOf(m).steps.length === 1;

function trace(m: Monomial, at: Span): Monomial {
  if (m.direction === 'I') {
    const factors = [{ type: 'quantity' as const, name: 'd', indices: [], exponent: 1 }];
    return merged(withoutDirection(m), { ...ONE, factors }, at);
  }
  if (rankOf(m) !== 2 || lastStep(m) === 'outer')
    fail(
      at,
      'shape',
      `A trace needs a gradient or a strain of a vector, and this is a ${shapeOf(m)}.`,
    );
  return endingIn(m, 'div');
}

/** a·b or A:B. With `isDot`, also a tensor times the normal. */
export function contract(a: Monomial, b: Monomial, at: Span, isDot: boolean): Monomial {
  const [left, right] = [rankOf(a), rankOf(b)];
  if (left === 0 && right === 0) return merged(a, b, at);
  if (isDot && left === 2 && right === 2)
    fail(at, 'shape', 'dot takes vectors. For two tensors, write inner(A, B).');
  const isTraction = isDot && left === 2 && b.direction === 'n';
  if (left !== right && !isTraction) {
    const hint =
      left * right === 0
        ? 'Multiply by a scalar with *.'
        : 'A tensor can act on the normal alone: dot(A, n).';
    fail(at, 'shape', `This contracts a ${shapeOf(a)} with a ${shapeOf(b)}. ${hint}`);
  }
  if (a.direction && !b.direction) return contract(b, a, at, isDot);
  if (b.direction === 'I') return merged(trace(a, at), withoutDirection(b), at);
  if (a.direction) return merged(withoutDirection(a), isTraction ? b : withoutDirection(b), at);
  if (b.direction) return merged(withStep(a, { name: 'normal' }, -1), withoutDirection(b), at);
  // A symmetric tensor sees only the symmetric part of a gradient.
  const seen = (m: Monomial, other: Monomial) =>
    lastStep(other) === 'eps' && isPlainGradient(m) ? endingIn(m, 'eps') : m;
  return { ...merged(seen(a, b), seen(b, a), at), isContracted: true };
}

export function multiply(a: Monomial, b: Monomial, at: Span): Monomial {
  if (rankOf(a) === 0 || rankOf(b) === 0) return merged(a, b, at);
  if (rankOf(a) === 2 && b.direction === 'n') return contract(a, b, at, true);
  const hint =
    rankOf(a) + rankOf(b) === 2
      ? 'dot(a, b) for their scalar product'
      : 'inner(A, B) for two tensors, or dot(A, n) for a traction';
  return fail(
    at,
    'shape',
    `This multiplies a ${shapeOf(a)} by a ${shapeOf(b)}, and * needs a scalar on one side. Write ${hint}.`,
  );
}

export function outerProduct(a: Monomial, b: Monomial, at: Span): Monomial {
  if (rankOf(a) !== 1 || a.direction || b.direction !== 'n')
    fail(at, 'shape', 'outer takes a vector field and the normal: outer(v, n).');
  return merged(withStep(a, { name: 'outer' }, 1), withoutDirection(b), at);
}

/** The one function that an operator acts on. Coefficients are constant in each cell, and pass through. */
function operand(name: string, m: Monomial, at: Span): Argument {
  if (m.domain) fail(at, 'measure', `Put ${m.domain.name} outside ${name}(…).`);
  if (m.trial && m.test)
    fail(
      at,
      'operand',
      `Apply ${name} to the unknown or to the test function, and multiply by the other outside it.`,
    );
  return (
    m.trial ??
    m.test ??
    fail(
      at,
      'operand',
      `${name} acts on an unknown or a test function, and a term in these brackets has neither.`,
    )
  );
}

function needsVector(name: string, m: Monomial, at: Span): void {
  if (rankOf(m) !== 1 || m.direction)
    fail(
      at,
      'shape',
      `${name} needs a vector field, and this is ${m.direction ? `a multiple of ${m.direction}` : `a ${shapeOf(m)}`}.`,
    );
}

function differentiate(name: 'grad' | 'div' | 'eps', m: Monomial, at: Span): Monomial {
  const { field, steps, outer, rank } = operand(name, m, at);
  if (name === 'div' && m.direction === 'I') return differentiate('grad', withoutDirection(m), at);
  if (field.element.family === 'F')
    fail(at, 'operand', `${field.trial} lives on the facets alone, so it has no ${name}.`);
  const taken = steps.filter((step) => DERIVATIVES.includes(step.name)).length;
  if (
    outer ||
    m.direction ||
    steps.some((step) => ![...DERIVATIVES, 'component'].includes(step.name))
  )
    fail(at, 'operand', `Take ${name} first, and means, jumps and parts on facets after it.`);
  if (taken === LIMITS.derivatives)
    fail(at, 'limit', `Take at most ${LIMITS.derivatives} derivatives of a function.`);
  if (name === 'grad' && rank === 2)
    fail(at, 'shape', 'grad needs a scalar or a vector, and this is a tensor.');
  if (name === 'div' && rank === 0)
    fail(at, 'shape', 'div needs a vector, and this is a scalar. Did you mean grad?');
  if (name === 'eps') needsVector(name, m, at);
  if (name === 'eps' && steps.length > 0)
    fail(at, 'operand', `Apply eps to ${field.trial} or ${field.test} itself.`);
  return { ...withStep(m, { name }, name === 'div' ? -1 : 1), unit: combined(m.unit, { m: -1 }) };
}

const outermost = (outer: 'mean' | 'jump' | 'avg') => (m: Monomial, at: Span) => {
  const inner = operand(outer, m, at).outer;
  if (inner)
    fail(
      at,
      'operand',
      `${outer} cannot act on a ${inner === 'avg' ? 'facet’s average' : inner}. Keep one of the two.`,
    );
  return {
    ...onHolder(m, (each) => ({ ...each, outer })),
    ...(outer === 'jump' && { jumping: m.factors }),
  };
};

/** The operators of one argument. `number` is the second argument of `project` and `component`. */
export const operators: Record<string, (m: Monomial, at: Span, number: number) => Monomial> = {
  grad: (m, at) => differentiate('grad', m, at),
  div: (m, at) => differentiate('div', m, at),
  eps: (m, at) => differentiate('eps', m, at),
  tr: trace,
  mean: outermost('mean'),
  jump: outermost('jump'),
  avg: outermost('avg'),
  sym(m, at) {
    if (m.direction === 'I' || (rankOf(m) === 2 && lastStep(m) === 'eps')) return m;
    if (rankOf(m) !== 2 || !isPlainGradient(m))
      fail(at, 'shape', 'sym needs the gradient of a vector field.');
    return endingIn(m, 'eps');
  },
  dt(m, at) {
    const { field } = operand('dt', m, at);
    if (m.test)
      fail(
        at,
        'operand',
        `A test function has no time derivative. Did you mean dt(${field.trial})?`,
      );
    if (m.isRate) fail(at, 'limit', 'Take one time derivative at most.');
    return { ...m, isRate: true, unit: combined(m.unit, { s: -1 }) };
  },
  tangential(m, at) {
    needsVector('tangential', m, at);
    return lastStep(m) === 'tangential' ? m : withStep(m, { name: 'tangential' }, 0);
  },
  project(m, at, number) {
    if (operand('project', m, at).steps.some(({ name }) => name === 'project'))
      fail(at, 'operand', 'Project a function once.');
    return withStep(m, { name: 'project', number }, 0);
  },
  component(m, at, number) {
    needsVector('component', m, at);
    return withStep(m, { name: 'component', number }, -1);
  },
};
