// A scheme's code makes one term for each network. This finds the sums in them again.
import { refuse } from '../../refusals/errors.ts';
import type { Node } from '../syntax.ts';
import {
  callNode,
  factorsOf,
  nameNode,
  namesIn,
  productNode,
  timesNode,
  withNames,
  type Signed,
} from './nodes.ts';
import { textOf } from './text.ts';

export function unprintable(reason: string): never {
  return refuse(
    'method.scheme',
    `This scheme cannot be written in the language of methods: ${reason}.`,
    { code: 'unprintable' },
  );
}

const networksIn = (node: Node) => [
  ...new Set(namesIn(node).flatMap(({ index }) => (typeof index === 'number' ? index : []))),
];

const reindexed = (node: Node, index: (network: unknown) => string | undefined) =>
  withNames(node, (name) =>
    typeof name.index === 'number' ? nameNode(name.name, index(name.index)) : name,
  );

/** One of each set of terms that differ only in their network, if every network has one. */
function representatives(terms: Signed[], networks: number): Set<Signed> | undefined {
  const own = Array.from({ length: networks }, (_, n) =>
    terms.filter(({ node }) => networksIn(node).join() === String(n + 1)),
  );
  const texts = own.map((each) =>
    each.map(({ sign, node }) => sign + textOf(reindexed(node, () => undefined))).join(),
  );
  return texts.every((text) => text === texts[0]) ? new Set(own[0]) : undefined;
}

/** The terms of a sum within an integrand: α₁p₁ + α₂p₂ + α₃p₃ becomes sum(alpha*p). */
export function foldSum(terms: Signed[], networks: number): Signed[] {
  const kept = representatives(terms, networks);
  if (!kept) return terms;
  return terms.flatMap((term) => {
    if (networksIn(term.node).length !== 1) return term;
    return kept.has(term)
      ? {
          ...term,
          node: callNode(
            'sum',
            reindexed(term.node, () => undefined),
          ),
        }
      : [];
  });
}

/** Σ c (a₂ − a₁)(b₂ − b₁) over the pairs is Σᵢ Σⱼ c (aᵢ − aⱼ) bᵢ. */
function exchange({ sign, node }: Signed): Signed {
  const factors = factorsOf(reindexed(node, (network) => (network === 1 ? 'j' : undefined)));
  const [unknown, test, measure] = factors.slice(-3).map((factor) => factor.node);
  const isDifference = (x?: Node) =>
    x?.type === 'sum' &&
    x.terms.map((term) => term.sign).join() === '1,-1' &&
    textOf(x.terms[0].node) === textOf(x.terms[1].node).replaceAll('[j]', '');
  if (!isDifference(unknown) || !isDifference(test) || test.type !== 'sum')
    unprintable('a term in two networks is no product of two differences');
  return {
    sign,
    node: timesNode(
      callNode('sum', nameNode('j'), productNode(factors.slice(0, -2))),
      test.terms[0].node,
      measure,
    ),
  };
}

/** The integrals of a form, with those of one network standing for those of all. */
export function foldIntegrals(terms: Signed[], networks: number): Signed[] {
  const kept =
    representatives(terms, networks) ?? unprintable('it treats the networks differently');
  return terms.flatMap((term) => {
    const among = networksIn(term.node).sort().join();
    if (among === '') return term;
    if (among === '1,2') return exchange(term);
    return kept.has(term) ? { ...term, node: reindexed(term.node, () => undefined) } : [];
  });
}
