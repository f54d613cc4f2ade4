// Expressions as they are typed.
import type { Node } from '../syntax.ts';
import type { Signed } from './nodes.ts';

const WIDTH = 76;

const bracketed = (node: Node, loose: string[]) =>
  loose.includes(node.type) ? `(${textOf(node)})` : textOf(node);

const signedText = ({ sign, node }: Signed, n: number) =>
  `${sign < 0 ? (n > 0 ? '- ' : '-') : n > 0 ? '+ ' : ''}${bracketed(node, ['sum'])}`;

export function textOf(node: Node): string {
  switch (node.type) {
    case 'number':
      return String(node.value);
    case 'text':
      return `"${node.value}"`;
    case 'name':
      return node.index === undefined ? node.name : `${node.name}[${node.index}]`;
    case 'call':
      return `${node.name}(${node.args.map(textOf).join(', ')})`;
    case 'sum':
      return node.terms.map(signedText).join(' ');
    case 'product':
      return node.factors
        .map(
          ({ divides, node: each }, n) =>
            `${divides ? '/' : n > 0 ? '*' : ''}${bracketed(each, ['sum', 'product'])}`,
        )
        .join('');
    case 'power':
      return [node.base, node.exponent]
        .map((each) => bracketed(each, ['sum', 'product', 'power']))
        .join('^');
  }
}

/** The lines of an equation, broken between its terms. */
export function equationLines(terms: Signed[]): string[] {
  const lines = ['equation'];
  for (const [n, term] of terms.entries()) {
    const text = signedText(term, n);
    if (n > 0 && lines.at(-1)!.length + text.length >= WIDTH) lines.push(' ');
    lines[lines.length - 1] += ` ${text}`;
  }
  return lines;
}
