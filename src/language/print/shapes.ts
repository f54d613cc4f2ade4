// What the typesetter needs to know of an expression, read from its syntax alone.
import type { Method } from '../method.ts';
import { entryOf, type Node } from '../syntax.ts';
import { MEASURES } from '../words.ts';
import { childrenOf, namesIn } from './nodes.ts';

const RANK_CHANGES: Record<string, number> = {
  grad: 1,
  eps: 1,
  outer: 1,
  div: -1,
  component: -1,
  tr: -2,
};
/** Works once for each node and index, however often it is asked. Meanwhile it answers `pending`. */
export function remembered<T>(work: (node: Node, own?: string) => T, pending: T) {
  const known = new WeakMap<Node, Map<string, T>>();
  return (node: Node, own = 'i'): T => {
    const byIndex = known.get(node) ?? known.set(node, new Map()).get(node)!;
    if (!byIndex.has(own)) byIndex.set(own, pending).set(own, work(node, own));
    return byIndex.get(own)!;
  };
}

export function shapesIn(
  { fields, statements }: Pick<Method, 'fields' | 'statements'>,
  data: Record<string, { rank?: number }>,
) {
  const lets = new Map(
    statements.flatMap((each) => (each.type === 'let' ? [[each.name.text, each]] : [])),
  );
  const parameters = [...lets.values()].flatMap((each) => each.parameters.map(({ text }) => text));
  const fieldOf = (name: string) =>
    fields.find(({ trial, test }) => name === trial || name === test);
  const isMeasure = (node: Node): boolean =>
    node.type === 'sum'
      ? node.terms.every((term) => isMeasure(term.node))
      : 'name' in node && Object.hasOwn(MEASURES, node.name);

  /** Whether a name, or one that it abbreviates, passes the test. */
  function reaches(node: Node, test: (name: string) => boolean, seen = new Set<string>()): boolean {
    const called = (x: Node): string[] => [
      ...(x.type === 'call' ? [x.name] : []),
      ...childrenOf(x).flatMap(called),
    ];
    return [...namesIn(node).map(({ name }) => name), ...called(node)].some(
      (name) =>
        test(name) ||
        (lets.has(name) && !seen.has(name) && reaches(lets.get(name)!.value, test, seen.add(name))),
    );
  }
  const holdsFunction = (node: Node) =>
    reaches(
      node,
      (name) =>
        Boolean(fieldOf(name) ?? entryOf(data, name)) || [...parameters, 'n', 'I'].includes(name),
    );

  const rankOf = remembered(rankAnew, 0);
  function rankAnew(node: Node): number {
    if (node.type === 'sum') return rankOf(node.terms[0].node);
    if (node.type === 'product') return Math.max(...node.factors.map((each) => rankOf(each.node)));
    if (!('name' in node)) return 0;
    if (lets.has(node.name)) return rankOf(lets.get(node.name)!.value);
    if (node.type === 'name')
      return (
        entryOf({ n: 1, I: 2 }, node.name) ??
        entryOf(data, node.name)?.rank ??
        Number(fieldOf(node.name)?.kind.isVector ?? 0)
      );
    const [first, last] = [node.args[0], node.args.at(-1)].map((arg) => (arg ? rankOf(arg) : 0));
    if (node.name === 'dot' || node.name === 'inner') return Math.abs(first - last);
    return (node.name === 'sum' ? last : first) + (entryOf(RANK_CHANGES, node.name) ?? 0);
  }

  return { lets, fieldOf, isMeasure, holdsFunction, rankOf };
}
