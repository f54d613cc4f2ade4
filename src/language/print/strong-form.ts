// The differential equations that a weak form states: its integrals over cells, integrated by parts.
// What vanishes with the mesh size is left out, and means and rules become the exact integral.
import { argumentKey } from '../check-symmetry.ts';
import type { Term } from '../check-terms.ts';
import { gathered } from '../coefficients.ts';
import type { DeclaredField } from '../declarations.ts';
import type { Method } from '../method.ts';
import {
  freeIndices,
  quantitiesIn,
  type Factor,
  type Index,
  type Monomial,
  type Step,
} from '../monomials.ts';
import type { Node } from '../syntax.ts';
import {
  callNode,
  factorsOf,
  nameNode,
  numberNode,
  powerNode,
  productNode,
  signOf,
  sumNode,
  timesNode,
} from './nodes.ts';
import type { Notation } from './tex.ts';

type Letters = Readonly<Record<string, Index>>;

/** It has a factor that is zero in this problem. */
export const vanishes = ({ factors }: Monomial, { zero = [] }: Notation) =>
  factors.some((each) => each.type === 'quantity' && each.exponent > 0 && zero.includes(each.name));

const shown = (index: Index | undefined, letters: Letters) =>
  typeof index === 'number' ? index + 1 : index && letters[index];
const summedOver = (letters: Index[], node: Node) =>
  letters.reduce((inner, letter) => callNode('sum', nameNode(String(letter)), inner), node);
const plus = (nodes: Node[]) => sumNode(nodes.map((node) => ({ sign: 1, node })));

function coefficientNode(number: number, factors: Factor[], letters: Letters): Node {
  const inner = (m: Monomial) => {
    const own = Object.fromEntries(m.summed.map((index, n) => [index, 'mn'[n]]));
    return summedOver(
      Object.values(own),
      coefficientNode(m.number, m.factors, { ...letters, ...own }),
    );
  };
  const nodes = gathered(factors, letters).flatMap(([, factor]) => {
    const parts = 'of' in factor ? factor.of.map((terms) => plus(terms.map(inner))) : [];
    const index = factor.type === 'quantity' ? shown(factor.indices.at(-1), letters) : undefined;
    const base =
      'name' in factor
        ? nameNode(factor.name, index)
        : factor.type === 'sum'
          ? parts[0]
          : callNode(factor.type, ...parts);
    return factorsOf(powerNode(base, factor.exponent));
  });
  return productNode([{ divides: false, node: numberNode(number) }, ...nodes]);
}

const stepNode = (x: Node, step: Step) =>
  callNode(step.name, x, ...('number' in step ? [numberNode(step.number)] : []));

/** The test function's network is i, and any other is summed over. */
function lettersOf(term: Term, networks: number): Letters {
  const all = [...freeIndices(term), ...term.summed];
  const others = all.filter((index) => index !== term.test.index);
  return Object.fromEntries(
    all.map((index) => [
      index,
      networks === 1 || !others.includes(index) ? 'i' : 'jl'[others.indexOf(index)],
    ]),
  );
}

/** −div or −∇ of what multiplies a derivative of the test function. */
function adjoint(x: Node, { name, ...rest }: Step): Node {
  if ('number' in rest) return timesNode(x, nameNode(`e${rest.number}`));
  const { sign, node } = signOf(x);
  return sumNode([{ sign: -sign, node: callNode(name === 'div' ? 'grad' : 'div', node) }]);
}

function leftSide(terms: Term[], networks: number): Node {
  const alike = new Map<string, { term: Term; number: number; letters: Letters }>();
  for (const term of terms) {
    const letters = lettersOf(term, networks);
    const factors = gathered(term.factors, letters).map(
      ([key, { exponent }]) => `${key}^${exponent}`,
    );
    const functions = [term.test, term.trial].map((each) => [
      argumentKey({ ...each, outer: undefined }),
      shown(each.index, letters),
    ]);
    const key = JSON.stringify([functions, term.isRate, factors.sort(), term.domain.group]);
    alike.set(key, { term, letters, number: term.number + (alike.get(key)?.number ?? 0) });
  }
  const hasStress = terms.some(({ test }) => test.rank === 2 && test.steps.length === 1);
  const groups = new Map<string, { steps: Step[]; isRate?: boolean; parts: Map<string, Node[]> }>();
  for (const { term, number, letters } of alike.values()) {
    if (Math.abs(number) < 1e-12 * Math.abs(term.number)) continue;
    const { test, trial, isRate, domain } = term;
    // s div v is s I : ∇v, which joins the stress.
    const isSpherical = hasStress && test.steps.map(({ name }) => name).join() === 'div';
    const steps = test.steps.map((step): Step =>
      isSpherical || step.name === 'eps' ? { name: 'grad' } : step,
    );
    const unknown = trial.steps.reduce(
      stepNode,
      nameNode(trial.field.trial, shown(trial.index, letters)),
    );
    const extras = [
      ...(isSpherical ? [nameNode('I')] : []),
      ...(domain.group ? [nameNode(`chi_${domain.group.replace(/\W/g, '')}`)] : []),
    ];
    const key = JSON.stringify([steps, isRate]);
    const group = groups.get(key) ?? { steps, isRate, parts: new Map<string, Node[]>() };
    const over = Object.values(letters)
      .filter((letter) => letter !== 'i')
      .sort()
      .join('');
    group.parts.set(over, [
      ...(group.parts.get(over) ?? []),
      timesNode(coefficientNode(number, term.factors, letters), unknown, ...extras),
    ]);
    groups.set(key, group);
  }
  const sides = [...groups.values()].map(({ steps, isRate, parts }) => {
    const sums = [...parts].map(([over, nodes]) => {
      const { sign, node } = signOf(plus(nodes));
      return { sign, node: summedOver([...over], node) };
    });
    const { sign, node } = signOf(sumNode(sums));
    return steps.reduceRight(
      adjoint,
      sumNode([{ sign, node: isRate ? callNode('dt', node) : node }]),
    );
  });
  return plus(sides);
}

/** The left-hand side of each field's equation, for those that have one in the cells. */
export function strongForm(
  { fields, terms }: Method,
  notation: Notation,
): { field: DeclaredField; left: Node }[] {
  const { quantities } = notation.vocabulary;
  const lasting = terms.filter(
    (term) =>
      term.domain.name === 'dx' &&
      term.domain.word !== 'unknowns' &&
      !vanishes(term, notation) &&
      !quantitiesIn(term.factors).some(({ name }) => quantities[name].isSize),
  );
  return fields.flatMap((field) => {
    const own = lasting.filter(({ test }) => test.field === field);
    return own.length > 0 ? { field, left: leftSide(own, notation.networks) } : [];
  });
}
