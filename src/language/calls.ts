// What a function makes of its arguments.
import { extreme, pairwise, raised, rankOf, type Domain, type Monomial } from './monomials.ts';
import { contract, multiply, operators, outerProduct } from './operators.ts';
import { entryOf, fail, LIMITS, type Node, type NodeOf } from './syntax.ts';
import { FUNCTIONS, MEASURES } from './words.ts';
import { domain, expandLet, unknown, type Scope } from './names.ts';

const ARITY: Record<string, number[]> = {
  ...{ dot: [2], inner: [2], outer: [2], project: [2], component: [2] },
  ...{ sum: [1, 2], jump: [1, 2], max: [2, 3, 4], min: [2, 3, 4] },
};

export function numberOf(
  node: Node,
  scope: Scope,
  isAllowed: (value: number) => boolean,
  message: string,
): number {
  const all = scope.evaluate(node, scope);
  const isPlain = all.every(
    (m) =>
      m.factors.length + m.summed.length === 0 && !(m.trial ?? m.test ?? m.direction ?? m.domain),
  );
  const value = all.reduce((sum, m) => sum + m.number, 0);
  return isPlain && isAllowed(value) ? value : fail(node, 'arguments', message);
}

function sumOverNetworks(node: NodeOf<'call'>, scope: Scope): Monomial[] {
  const [letter] = node.args.slice(0, -1);
  if (letter && letter.type !== 'name')
    fail(letter, 'index', 'Name the index first, as in sum(j, alpha[j]*p[j]).');
  if (scope.sums === LIMITS.indices) fail(node, 'limit', `Nest at most ${LIMITS.indices} sums.`);
  const index = scope.newIndex();
  const indices = new Map(scope.indices).set(letter?.name ?? 'i', index);
  const inner = scope.evaluate(node.args.at(-1)!, { ...scope, indices, sums: scope.sums + 1 });
  return inner.map((m) => ({ ...m, summed: [...m.summed, index] }));
}

export function call(node: NodeOf<'call'>, scope: Scope): Monomial[] {
  const [{ name, args }, { names, vocabulary }] = [node, scope];
  const meaning = names.get(name);
  if (meaning?.type === 'let') return expandLet(meaning, node, args, scope);
  if (entryOf(MEASURES, name)) return domain(name as Domain['name'], args, scope);
  const about = entryOf(FUNCTIONS, name);
  if (!about && (meaning ?? entryOf(vocabulary.quantities, name)))
    fail(node, 'arguments', `"${name}" is no function. To multiply, write ${name}*(…).`);
  if (!about) unknown(node, scope);
  const counts = ARITY[name] ?? [1];
  if (!counts.includes(args.length))
    fail(
      node,
      'arguments',
      `${name} takes ${counts.join(' or ')} argument${counts.at(-1)! > 1 ? 's' : ''}. ${about}.`,
    );
  if (name === 'sum') return sumOverNetworks(node, scope);
  const values = args.map((arg) => scope.evaluate(arg, scope));
  const [first, second] = values;
  if (name === 'max' || name === 'min') return extreme(name, values, node);
  if (name === 'sqrt') return raised(first, 0.5, node);
  if (name === 'outer') return pairwise(first, second, outerProduct, node);
  if (name === 'dot' || name === 'inner')
    return pairwise(first, second, (a, b) => contract(a, b, node, name === 'dot'), node);
  if (name === 'jump' && second) {
    if (!second.every((m) => m.direction === 'n'))
      fail(args[1], 'arguments', 'Write jump(v) or jump(v, n).');
    const across = (a: Monomial, b: Monomial) =>
      rankOf(a) === 0 ? multiply(a, b, node) : contract(a, b, node, true);
    return pairwise(
      first.map((m) => operators.jump(m, node, 0)),
      second,
      across,
      node,
    );
  }
  const [least, most] = name === 'project' ? [0, 4] : [1, 3];
  const isAllowed = (value: number) => Number.isInteger(value) && value >= least && value <= most;
  const number =
    second && numberOf(args[1], scope, isAllowed, `Give a whole number from ${least} to ${most}.`);
  return first.map((m) => operators[name](m, node, number));
}
