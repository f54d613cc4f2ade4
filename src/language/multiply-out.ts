// Turns expressions into monomials: adds and multiplies what names and functions stand for.
import type { Declarations } from './declarations.ts';
import { checkCount, ONE, pairwise, raised, rankOf, SHAPES, type Monomial } from './monomials.ts';
import { multiply } from './operators.ts';
import { fail, LIMITS, type Node, type NodeOf } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';
import { call, numberOf } from './calls.ts';
import { lookUp, type Scope } from './names.ts';

function add({ terms }: NodeOf<'sum'>, scope: Scope): Monomial[] {
  const all: Monomial[] = [];
  for (const { sign, node } of terms) {
    for (const m of scope.evaluate(node, scope)) {
      if (rankOf(m) !== rankOf(all[0] ?? m))
        fail(
          node,
          'shape',
          `This adds a ${SHAPES[rankOf(m)]} to a ${SHAPES[rankOf(all[0])]}. The terms of a sum have one shape.`,
        );
      all.push({ ...m, number: sign * m.number, at: m.at ?? (m.trial && m.test && node) });
    }
    checkCount(all.length, node);
  }
  return all;
}

function product({ factors, from }: NodeOf<'product'>, scope: Scope): Monomial[] {
  return factors.reduce(
    (all, { divides, node }) => {
      const value = scope.evaluate(node, scope);
      return pairwise(all, divides ? raised(value, -1, node) : value, multiply, {
        from,
        to: node.to,
      });
    },
    [ONE],
  );
}

function valueOf(node: Node, scope: Scope): Monomial[] {
  switch (node.type) {
    case 'number':
      return node.value === 0 ? [] : [{ ...ONE, number: node.value }];
    case 'text':
      return fail(node, 'syntax', 'A name in quotes belongs in a measure, as in dx("clay").');
    case 'name':
      return lookUp(node, scope);
    case 'call':
      return call(node, scope);
    case 'sum':
      return add(node, scope);
    case 'product':
      return product(node, scope);
    case 'power': {
      const most = LIMITS.exponent;
      const message = `An exponent is a plain number from -${most} to ${most}.`;
      const exponent = numberOf(node.exponent, scope, (value) => Math.abs(value) <= most, message);
      return raised(scope.evaluate(node.base, scope), exponent, node);
    }
  }
}

/** Returns a function from an expression to its monomials. All its calls share one limit of work. */
export function multiplier(
  { names }: Declarations,
  vocabulary: Vocabulary,
): (node: Node) => Monomial[] {
  let [work, sums, depth] = [0, 0, 0];

  function evaluate(node: Node, scope: Scope): Monomial[] {
    if (++depth > LIMITS.depth)
      fail(node, 'limit', 'Written out in full, this is nested too deeply. Simplify it.');
    const value = valueOf(node, scope);
    depth--;
    work += 1 + weightOf(value);
    if (work > LIMITS.work)
      fail(node, 'limit', 'Written out in full, the method is too long. Simplify it.');
    return value;
  }

  const given = { names, vocabulary, evaluate, newIndex: () => `j${++sums}` };
  return (node) => {
    depth = 0;
    return evaluate(node, {
      ...given,
      indices: new Map([['i', 'i']]),
      parameters: new Map(),
      within: [],
      sums: 0,
    });
  };
}

/** The monomials and factors that it holds, at any depth. */
const weightOf = (value: Monomial[]): number =>
  value.reduce(
    (all, { factors }) =>
      factors.reduce(
        (sum, each) => sum + 1 + ('of' in each ? weightOf(each.of.flat()) : 0),
        all + 1,
      ),
    0,
  );
