// Reads the statements of a method. Nothing in the text is ever run as code.
import { unknownName } from '../refusals/suggest.ts';
import { fail, summandsOf, type Node, type Statement } from './syntax.ts';
import { HINTS, Parser } from './parser.ts';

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

type Body<S = Statement> = S extends unknown ? Omit<S, 'from' | 'to'> : never;

/** The right-hand side moves to the left. */
function equation(parser: Parser): Node {
  const left = parser.sum();
  if (!parser.accept('=')) return left;
  const right = summandsOf(parser.sum()).filter(
    ({ node }) => node.type !== 'number' || node.value !== 0,
  );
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
  return {
    type: 'constant',
    name,
    value,
    range,
    unit: parser.accept('unit') ? parser.sum() : undefined,
  };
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
      return {
        type,
        name: parser.word('a name'),
        args: parser.accept('(') ? parser.arguments() : [],
      };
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
