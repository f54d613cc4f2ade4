// Expressions as they are printed in a paper.
import type { Method } from '../method.ts';
import { entryOf, summandsOf, type Node, type NodeOf } from '../syntax.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { factorsOf, isNumber, type Factors } from './nodes.ts';
import { remembered, shapesIn } from './shapes.ts';
import { inBrackets, nameTex, numberTex, plainText, signed } from './tex-pieces.ts';

/** How one problem shows a method. */
export interface Notation {
  vocabulary: Vocabulary;
  /** With one, sums and indices are left out. */
  networks: number;
  /** Quantities that are zero, and ones that equal another. */
  zero?: string[];
  aliases?: Record<string, string>;
  /** Loads, which have no name in the language. */
  data?: Record<string, { tex: string; rank?: number; perNetwork?: boolean }>;
}

const PREFIXES: Record<string, string> = {
  grad: '\\nabla',
  div: '\\operatorname{div}',
  dt: '\\partial_t',
  tr: '\\operatorname{tr}',
  sym: '\\operatorname{sym}',
};
const DOMAINS = {
  dx: '\\Omega',
  ds: '\\partial\\Omega',
  dS: '\\mathcal F_h',
  dK: '\\partial\\mathcal T_h',
};
export function typesetter(method: Pick<Method, 'fields' | 'statements'>, notation: Notation) {
  const { vocabulary, networks, zero = [], aliases = {}, data = {} } = notation;
  const { lets, fieldOf, isMeasure, holdsFunction, rankOf } = shapesIn(method, data);

  function nameOf({ name: given, index }: NodeOf<'name'>, own: string): string {
    const name = entryOf(aliases, given) ?? given;
    const [field, quantity, datum] = [
      fieldOf(name),
      entryOf(vocabulary.quantities, name),
      entryOf(data, name),
    ];
    const tex =
      quantity?.tex ??
      datum?.tex ??
      nameTex(name, field?.kind.isVector || name === 'n' || name === 'I');
    const isIndexed =
      field?.kind.perNetwork ?? quantity?.indices ?? datum?.perNetwork ?? index !== undefined;
    if (!isIndexed || networks === 1) return tex;
    const letter = index === undefined || index === 'i' ? own : nameTex(String(index));
    return `${/_/.test(tex) ? `{${tex}}` : tex}_{${quantity?.indices === 2 ? own : ''}${letter}}`;
  }

  /** What stands in its place where there is one network. */
  const unsummed = (node: Node): Node =>
    networks === 1 && node.type === 'call' && node.name === 'sum' && node.args.length > 0
      ? unsummed(node.args.at(-1)!)
      : node;
  const isSum = (node: Node) =>
    node.type === 'sum' || (node.type === 'call' && node.name === 'sum');
  const factor = (node: Node, own: string) =>
    isSum(unsummed(node)) ? inBrackets(texOf(node, own)) : texOf(node, own);
  const tight = (node: Node, own: string) => {
    const inner = unsummed(node);
    const isLoose =
      isSum(inner) ||
      inner.type === 'product' ||
      (inner.type === 'call' && ['dot', 'inner'].includes(inner.name));
    return isLoose ? inBrackets(texOf(node, own)) : texOf(node, own);
  };

  function callOf({ name, args }: NodeOf<'call'>, own: string): string {
    const [a, b] = args;
    const listed = () => args.map((arg) => texOf(arg, own)).join(',');
    if (!a || lets.has(name)) return `${nameTex(name)}${inBrackets(listed())}`;
    if (Object.hasOwn(PREFIXES, name)) return `${PREFIXES[name]} ${tight(a, own)}`;
    const whole = texOf(a, own);
    switch (name) {
      case 'sum': {
        const given = b && a.type === 'name' && a.name !== 'i' ? nameTex(a.name) : undefined;
        const letter = given ?? (own === 'i' ? 'j' : 'l');
        const body = args.at(-1)!;
        return `\\sum\\nolimits_{${letter}} ${body.type === 'sum' ? inBrackets(texOf(body, given ? own : letter)) : texOf(body, given ? own : letter)}`;
      }
      case 'dot':
      case 'inner':
      case 'outer': {
        const ranks = args.map((arg) => rankOf(arg)).join();
        const symbol =
          name === 'outer'
            ? '\\otimes'
            : ranks === '0,0' || ranks === '2,1'
              ? '\\,'
              : ranks.includes('2')
                ? ':'
                : '\\cdot';
        return args.map((arg) => factor(arg, own)).join(` ${symbol} `);
      }
      case 'eps':
        return `\\boldsymbol\\varepsilon(${whole})`;
      case 'mean':
        return `\\overline{${whole}}`;
      case 'jump':
        return `[\\![${whole}]\\!]${b ? `${rankOf(a) > 0 ? '\\cdot' : ''}\\boldsymbol n` : ''}`;
      case 'avg':
        return `\\{\\!\\{${whole}\\}\\!\\}`;
      case 'tangential':
        return `{${a.type === 'name' ? whole : inBrackets(whole)}}_{\\mathrm t}`;
      case 'project':
        return `\\Pi_{${b ? texOf(b, own) : ''}} ${tight(a, own)}`;
      case 'component':
        return `{${inBrackets(whole)}}_{${b ? texOf(b, own) : ''}}`;
      case 'sqrt':
        return `\\sqrt{${whole}}`;
      default:
        return `${name === 'max' || name === 'min' ? `\\${name}` : nameTex(name)}${inBrackets(listed())}`;
    }
  }

  function integralOf(measure: Node, own: string): string {
    if (measure.type === 'sum')
      return `\\Bigl(${measure.terms.map(({ sign, node }, n) => signed(sign, integralOf(node, own), n)).join('')}\\Bigr)`;
    const { name, args = [] } = measure as NodeOf<'call'>;
    let [domain, rule] = [DOMAINS[name as keyof typeof DOMAINS], ''];
    for (const arg of args) {
      const word = arg.type === 'name' ? arg.name : '';
      const set = entryOf(vocabulary.boundaries, word);
      if (arg.type === 'text') domain = plainText(arg.value);
      else if (set) domain = set.perNetwork && networks > 1 ? `${set.tex}_{${own}}` : set.tex;
      else if (word === 'interior') domain += '\\setminus\\partial\\Omega';
      else rule = `^{${entryOf(vocabulary.rules, word)?.tex ?? plainText(word)}}`;
    }
    return `\\int_{${domain}}${rule}`;
  }

  const isPrefixed = (node: Node) =>
    node.type === 'call' &&
    Object.hasOwn(PREFIXES, node.name) &&
    node.args.length > 0 &&
    !tight(node.args[0], 'i').endsWith(')');

  /** The integral sign, the coefficients as one fraction, and the functions. */
  function productOf(all: Factors, own: string): string {
    const factors = all.filter(({ node }) => !isMeasure(node));
    const integrals = all
      .filter(({ node }) => isMeasure(node))
      .map(({ node }) => `${integralOf(node, own)} `);
    const joined = (some: Factors) =>
      some.length === 1
        ? texOf(some[0].node, own)
        : some
            .map(
              ({ node }, n) =>
                `${n > 0 && node.type === 'number' ? '\\cdot ' : ''}${factor(node, own)}`,
            )
            .join(' ');
    const below = factors.filter(({ divides }) => divides);
    const scalars = factors.filter(({ divides, node }) => !divides && !holdsFunction(node));
    const above = scalars.filter(({ node }) => scalars.length === 1 || !isNumber(node, 1));
    const functions = factors
      .filter((each) => !below.includes(each) && !scalars.includes(each))
      .map(({ node }, n, { [n + 1]: next }) =>
        // Without brackets, ∂ₜp q could be read as the rate of the product.
        isPrefixed(node) && next && !isPrefixed(next.node)
          ? inBrackets(texOf(node, own))
          : factor(node, own),
      );
    const coefficient =
      below.length > 0
        ? `\\frac{${joined(above) || 1}}{${joined(below)}}`
        : above.length === 1
          ? factor(above[0].node, own)
          : joined(above);
    return integrals.join('') + [coefficient, ...functions].filter(Boolean).join('\\,');
  }

  const isZero = (node: Node): boolean =>
    factorsOf(node).some(
      ({ divides, node: each }) => !divides && each.type === 'name' && zero.includes(each.name),
    );

  const texOf = remembered(texAnew, '');
  function texAnew(given: Node, own = 'i'): string {
    const node = unsummed(given);
    if (isMeasure(node)) return integralOf(node, own);
    switch (node.type) {
      case 'number':
        return numberTex(node.value);
      case 'text':
        return plainText(node.value);
      case 'name':
        return nameOf(node, own);
      case 'call':
        return callOf(node, own);
      case 'power':
        return `{${node.base.type === 'name' || node.base.type === 'number' ? texOf(node.base, own) : inBrackets(texOf(node.base, own))}}^{${texOf(node.exponent, own)}}`;
      case 'product':
        return productOf(node.factors, own);
      case 'sum': {
        const terms = summandsOf(node).filter((term) => !isZero(term.node));
        return (
          terms
            .map((term, n) =>
              signed(
                term.sign,
                term.node.type === 'sum' ? factor(term.node, own) : texOf(term.node, own),
                n,
              ),
            )
            .join(' ') || '0'
        );
      }
    }
  }

  return texOf;
}
