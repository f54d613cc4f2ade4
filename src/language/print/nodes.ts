// Makes expressions of the language, simplified as one would write them.
import type { Node, NodeOf } from '../syntax.ts';

export const NOWHERE = { from: 0, to: 0 };

export interface Signed {
  sign: number;
  node: Node;
}

export const nameNode = (name: string, index?: string | number): Node => ({
  ...NOWHERE,
  type: 'name',
  name,
  index,
});
export const callNode = (name: string, ...args: Node[]): Node => ({
  ...NOWHERE,
  type: 'call',
  name,
  args,
});
export const textNode = (value: string): Node => ({ ...NOWHERE, type: 'text', value });

export function numberNode(value: number): Node {
  const node: Node = { ...NOWHERE, type: 'number', value: Math.abs(value) };
  return value < 0 ? sumNode([{ sign: -1, node }]) : node;
}

export const isNumber = (node: Node, value: number) =>
  node.type === 'number' && node.value === value;

/** An expression without its leading minus. */
export function signOf(node: Node): Signed {
  if (node.type !== 'sum' || node.terms.length !== 1) return { sign: 1, node };
  const inner = signOf(node.terms[0].node);
  return { sign: inner.sign * node.terms[0].sign, node: inner.node };
}

export function sumNode(given: Signed[]): Node {
  const terms = given
    .map(({ sign, node }) => ({ node: signOf(node).node, sign: sign * signOf(node).sign }))
    .flatMap((term) => (term.node.type === 'sum' && term.sign > 0 ? term.node.terms : term))
    .filter(({ node }) => !isNumber(node, 0));
  if (terms.length === 0) return numberNode(0);
  return terms.length === 1 && terms[0].sign > 0
    ? terms[0].node
    : { ...NOWHERE, type: 'sum', terms };
}

export type Factors = NodeOf<'product'>['factors'];

export const factorsOf = (node: Node): Factors =>
  node.type === 'product' ? node.factors : [{ divides: false, node }];

/** Its sign and its number come first, and the other factors keep their order. */
export function productNode(given: Factors): Node {
  let number = 1;
  const flatten = ({ divides, node: whole }: Factors[0]): Factors => {
    const { sign, node } = signOf(whole);
    number *= sign;
    if (node.type === 'product')
      return node.factors.flatMap((each) =>
        flatten({ ...each, divides: each.divides !== divides }),
      );
    if (node.type !== 'number' || (divides && node.value !== 1)) return [{ divides, node }];
    number *= node.value;
    return [];
  };
  const rest = given.flatMap(flatten);
  if (number === 0) return numberNode(0);
  const needsNumber = Math.abs(number) !== 1 || (rest[0]?.divides ?? true);
  const factors = needsNumber
    ? [{ divides: false, node: numberNode(Math.abs(number)) }, ...rest]
    : rest;
  const node: Node =
    factors.length > 1 ? { ...NOWHERE, type: 'product', factors } : factors[0].node;
  return number < 0 ? { ...NOWHERE, type: 'sum', terms: [{ sign: -1, node }] } : node;
}

export const timesNode = (...nodes: Node[]) =>
  productNode(nodes.map((node) => ({ divides: false, node })));

export function powerNode(base: Node, exponent: number): Node {
  if (exponent < 0) return productNode([{ divides: true, node: powerNode(base, -exponent) }]);
  if (exponent === 0) return numberNode(1);
  return exponent === 1
    ? base
    : { ...NOWHERE, type: 'power', base, exponent: numberNode(exponent) };
}

export function childrenOf(node: Node): Node[] {
  if (node.type === 'call') return node.args;
  if (node.type === 'power') return [node.base, node.exponent];
  const parts = node.type === 'sum' ? node.terms : node.type === 'product' ? node.factors : [];
  return parts.map((part) => part.node);
}

export const namesIn = (node: Node): NodeOf<'name'>[] =>
  node.type === 'name' ? [node] : childrenOf(node).flatMap(namesIn);

/** The same expression with each name replaced. */
export function withNames(node: Node, replace: (name: NodeOf<'name'>) => Node): Node {
  const inner = (each: Node) => withNames(each, replace);
  switch (node.type) {
    case 'name':
      return replace(node);
    case 'call':
      return { ...node, args: node.args.map(inner) };
    case 'power':
      return { ...node, base: inner(node.base) };
    case 'sum':
      return { ...node, terms: node.terms.map((term) => ({ ...term, node: inner(term.node) })) };
    case 'product':
      return {
        ...node,
        factors: node.factors.map((factor) => ({ ...factor, node: inner(factor.node) })),
      };
    default:
      return node;
  }
}
