// Reads a method by recursive descent. Nothing in the text is ever run as code.
import { unknownName } from '../refusals/suggest.ts';
import { fail, LIMITS, summandsOf, type Node, type Statement, type Word } from './syntax.ts';
import { Tokens } from './tokens.ts';

/** Besides the roles, the words that begin a statement. */
export const KEYWORDS = {
  equation: 'Terms of the weak form: equation k*dot(grad(p), grad(q))*dx',
  let: 'An abbreviation: let s = 1/(lambda + 2*mu)',
  constant: 'A number with a slider: constant delta = 0.5 in [0, 2]',
  include: 'Terms that depend on the data of the problem: include resting_pressure',
  block: 'A block of the preconditioner: block p: own + p*q/mu*dx',
  split: 'A stage of a splitting: split p: own + p*q/mu*dx',
  eliminate: 'Condenses the bubbles away: eliminate bubbles',
  solvers: 'Borrows the preconditioners and splittings of a scheme: solvers as "four-field"',
  title: 'The name in menus and tables: title "My method"',
};

const HINTS: Record<string, string> = {
  '·': 'Write a·b as dot(a, b).',
  ':': 'Write A:B as inner(A, B).',
  '.': 'Write a·b as dot(a, b), and the symmetric part of A as sym(A).',
  '∇': 'Write grad(p) or div(u).',
  ')': 'It closes no bracket.',
  '=': 'An equation has at most one "=".',
};

class Parser extends Tokens {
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
    if (first.kind === 'number') return { type: 'number', value: this.number(), ...this.since(first) };
    if (first.kind === 'text') return { type: 'text', value: this.quoted('').text, ...this.since(first) };
    if (this.accept('(')) {
      const inner = this.sum();
      this.require(')', this.next.text === ',' ? 'Write (a, b) as inner(a, b)*dx.' : HINTS[this.next.text]);
      return { ...inner, ...this.since(first) };
    }
    const { text: name } = this.word('a number, a name or "("', first.text === '∇' ? HINTS['∇'] : '');
    if (this.accept('(')) return { type: 'call', name, args: this.arguments(), ...this.since(first) };
    if (!this.accept('[')) return { type: 'name', name, ...this.since(first) };
    const index = this.next.kind === 'number' ? this.number() : this.word('a network, such as j or 1,').text;
    this.require(']');
    return { type: 'name', name, index, ...this.since(first) };
  }

  /** Powers group to the right, and bind more tightly than a sign. */
  private signed(): Node {
    const first = this.next;
    if (++this.depth > LIMITS.nesting) fail(first, 'limit', `Nest at most ${LIMITS.nesting} levels deep.`);
    let node: Node;
    if (this.accept('-')) {
      node = { type: 'sum', terms: [{ sign: -1, node: this.signed() }], ...this.since(first) };
    } else {
      node = this.atom();
      if (this.accept('^')) node = { type: 'power', base: node, exponent: this.signed(), ...this.since(first) };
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

type Body<S = Statement> = S extends unknown ? Omit<S, 'from' | 'to'> : never;



/** The right-hand side moves to the left. */
function equation(parser: Parser): Node {
  const left = parser.sum();
  if (!parser.accept('=')) return left;
  const right = summandsOf(parser.sum()).filter(({ node }) => node.type !== 'number' || node.value !== 0);
  const terms = [...summandsOf(left), ...right.map(({ sign, node }) => ({ sign: -sign, node }))];
  return { type: 'sum', terms, ...parser.since(left) };
}

function constant(parser: Parser): Body {
  const name = parser.word('a name');
  parser.require('=');
  const value = parser.number('A formula belongs after "let".');
  let range: [number, number] | undefined;
  if (parser.accept('in')) {
    parser.require('[');
    const least = parser.number();
    parser.require(',');
    range = [least, parser.number()];
    parser.require(']');
  }
  if (/^[-+*/^]$/.test(parser.next.text))
    fail(parser.next, 'syntax', 'A constant is one number. A formula belongs after "let".');
  return { type: 'constant', name, value, range, unit: parser.accept('unit') ? parser.sum() : undefined };
}

function field(parser: Parser, role: string): Body {
  const hint = `Name the unknown, its test function and their element: ${role} a, b in P1.`;
  const trial = parser.word('a name', hint);
  parser.require(',', hint);
  const test = parser.word('a name', hint);
  parser.require('in', hint);
  const isBroken = parser.accept('broken');
  const element = parser.word('an element', hint);
  const acrossMaterials = parser.accept('across');
  if (acrossMaterials) parser.require('materials');
  return { type: 'field', role, trial, test, element, isBroken, acrossMaterials };
}

function body(parser: Parser, type: string): Body {
  const names = () => parser.list(() => parser.word('a name'));
  switch (type) {
    case 'title':
      return { type, text: parser.quoted('a title').text };
    case 'constant':
      return constant(parser);
    case 'let': {
      const name = parser.word('a name');
      const parameters = parser.accept('(') ? names() : [];
      if (parameters.length > 0) parser.require(')');
      parser.require('=');
      return { type, name, parameters, value: parser.sum() };
    }
    case 'equation':
      return { type, value: equation(parser) };
    case 'include':
      return { type, name: parser.word('a name'), args: parser.accept('(') ? parser.arguments() : [] };
    case 'eliminate':
      parser.require('bubbles');
      return { type };
    case 'solvers':
      parser.require('as');
      return { type, scheme: parser.quoted('a scheme') };
    case 'block':
    case 'split': {
      const fields = names();
      parser.require(':', `As in: ${type} u: own`);
      return { type, fields, value: parser.sum() };
    }
    default:
      return field(parser, type);
  }
}

/** Throws a FormError. `roles` are the words that declare a field. */
export function parse(text: string, roles: string[]): Statement[] {
  const starters = [...roles, ...Object.keys(KEYWORDS)];
  const parser = new Parser(text, starters);
  const statements: Statement[] = [];
  while (parser.next.kind !== 'end') {
    const first = parser.next;
    if (!parser.isAtStatement) {
      const beginsLine = /(^|\n)$/.test(text.slice(0, first.from));
      if (first.kind === 'name' && (beginsLine || statements.length === 0))
        fail(first, 'syntax', unknownName('statement', first.text, starters));
      if (statements.length === 0) parser.expected(`a statement, such as "${roles[0]}",`);
      parser.expected('an operator such as * or +', HINTS[first.text]);
    }
    statements.push({ ...body(parser, parser.take().text), ...parser.since(first) });
  }
  return statements;
}
