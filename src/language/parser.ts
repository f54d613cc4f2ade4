// Reads expressions by recursive descent.
import { fail, LIMITS, type Node, type Word } from './syntax.ts';
import { Tokens } from './tokens.ts';

export const HINTS: Record<string, string> = {
  '·': 'Write a·b as dot(a, b).',
  ':': 'Write A:B as inner(A, B).',
  '.': 'Write a·b as dot(a, b), and the symmetric part of A as sym(A).',
  '∇': 'Write grad(p) or div(u).',
  ')': 'It closes no bracket.',
  '=': 'An equation has at most one "=".',
};

export class Parser extends Tokens {
  private depth = 0;

  constructor(
    text: string,
    private readonly starters: string[],
  ) {
    super(text);
  }

  get isAtStatement(): boolean {
    return this.next.kind === 'end' || this.starters.includes(this.next.text);
  }

  word(what: string, hint?: string): Word {
    if (this.next.kind !== 'name' || this.isAtStatement) this.expected(what, hint);
    return this.take();
  }

  quoted(what: string): Word {
    if (this.next.kind !== 'text') this.expected(`${what} in double quotes`);
    const token = this.take();
    return { ...token, text: token.text.slice(1, -1) };
  }

  number(hint?: string): number {
    const sign = this.accept('-') ? -1 : 1;
    if (this.next.kind !== 'number') this.expected('a number', hint);
    const token = this.take();
    if (Number(token.text) > 1e100) fail(token, 'limit', 'Keep numbers below 1e100.');
    return sign * Number(token.text);
  }

  /** After "(". */
  arguments(): Node[] {
    const args = this.next.text === ')' ? [] : this.list(() => this.sum());
    this.require(')', HINTS[this.next.text]);
    return args;
  }

  private atom(): Node {
    const first = this.next;
    if (first.kind === 'number')
      return { type: 'number', value: this.number(), ...this.since(first) };
    if (first.kind === 'text')
      return { type: 'text', value: this.quoted('').text, ...this.since(first) };
    if (this.accept('(')) {
      const inner = this.sum();
      this.require(
        ')',
        this.next.text === ',' ? 'Write (a, b) as inner(a, b)*dx.' : HINTS[this.next.text],
      );
      return { ...inner, ...this.since(first) };
    }
    const { text: name } = this.word(
      'a number, a name or "("',
      first.text === '∇' ? HINTS['∇'] : '',
    );
    if (this.accept('('))
      return { type: 'call', name, args: this.arguments(), ...this.since(first) };
    if (!this.accept('[')) return { type: 'name', name, ...this.since(first) };
    const index =
      this.next.kind === 'number' ? this.number() : this.word('a network, such as j or 1,').text;
    this.require(']');
    return { type: 'name', name, index, ...this.since(first) };
  }

  /** Powers group to the right, and bind more tightly than a sign. */
  private signed(): Node {
    const first = this.next;
    if (++this.depth > LIMITS.nesting)
      fail(first, 'limit', `Nest at most ${LIMITS.nesting} levels deep.`);
    let node: Node;
    if (this.accept('-')) {
      node = { type: 'sum', terms: [{ sign: -1, node: this.signed() }], ...this.since(first) };
    } else {
      node = this.atom();
      if (this.accept('^'))
        node = { type: 'power', base: node, exponent: this.signed(), ...this.since(first) };
    }
    this.depth--;
    return node;
  }

  private product(): Node {
    const factors = [{ divides: false, node: this.signed() }];
    while (['*', '/'].includes(this.next.text))
      factors.push({ divides: this.take().text === '/', node: this.signed() });
    const [{ node: first }] = factors;
    return factors.length > 1 ? { type: 'product', factors, ...this.since(first) } : first;
  }

  sum(): Node {
    const first = this.next;
    const hasSign = () => ['+', '-'].includes(this.next.text);
    const terms = [];
    do terms.push({ sign: hasSign() && this.take().text === '-' ? -1 : 1, node: this.product() });
    while (hasSign());
    const isPlain = terms.length === 1 && terms[0].sign === 1;
    return isPlain ? terms[0].node : { type: 'sum', terms, ...this.since(first) };
  }
}
