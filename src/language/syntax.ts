// A method as it is written: statements and expressions, each with its place in the text.

/** Offsets into the text. */
export interface Span {
  from: number;
  to: number;
}

export type Node = Span &
  (
    | { type: 'number'; value: number }
    | { type: 'text'; value: string }
    /** The index chooses a network: a letter, or a number from 1. */
    | { type: 'name'; name: string; index?: string | number }
    | { type: 'call'; name: string; args: Node[] }
    | { type: 'sum'; terms: { sign: number; node: Node }[] }
    | { type: 'product'; factors: { divides: boolean; node: Node }[] }
    | { type: 'power'; base: Node; exponent: Node }
  );

export type NodeOf<Type> = Extract<Node, { type: Type }>;
export type Word = Span & { text: string };

export type Statement = Span &
  (
    | { type: 'title'; text: string }
    | {
        type: 'field';
        role: string;
        trial: Word;
        test: Word;
        element: Word;
        isBroken: boolean;
        acrossMaterials: boolean;
      }
    | { type: 'constant'; name: Word; value: number; range?: [number, number]; unit?: Node }
    | { type: 'let'; name: Word; parameters: Word[]; value: Node }
    | { type: 'equation'; value: Node }
    | { type: 'include'; name: Word; args: Node[] }
    | { type: 'eliminate' }
    | { type: 'solvers'; scheme: Word }
    | { type: 'block' | 'split'; fields: Word[]; value: Node }
  );

export type StatementOf<Type> = Statement & { type: Type };

/** What keeps the work of reading and assembling a method small, whatever its text. */
export const LIMITS = {
  characters: 8000,
  nesting: 30,
  /** Of one expression, and of the whole method, once the brackets are multiplied out. */
  terms: 300,
  /** Nodes visited, and nodes within nodes, with each use of a `let` counted anew. */
  work: 20_000,
  depth: 200,
  abbreviations: 40,
  constants: 12,
  derivatives: 2,
  /** Indices of networks in one term, and sums within sums. */
  indices: 2,
  exponent: 8,
};

/** A remark on a place in the text. */
export interface Finding extends Span {
  code: string;
  message: string;
}

export class FormError extends Error {
  override name = 'FormError';
  constructor(readonly finding: Finding) {
    super(finding.message);
  }
}

export function fail({ from, to }: Span, code: string, message: string): never {
  throw new FormError({ from, to, code, message });
}

/** The finding's message, led by its line and column. */
export function located(text: string, { from, message }: Finding): string {
  const before = text.slice(0, from).split('\n');
  return `Line ${before.length}, column ${before.at(-1)!.length + 1}: ${message}`;
}

/** The finding in such a message, as far as the end of its line. */
export function findingIn(text: string, message: string): Finding | undefined {
  const [, line, column, rest] = /^Line (\d+), column (\d+): (.*)/s.exec(message) ?? [];
  if (!rest) return undefined;
  const upTo = (count: number) => text.split('\n').slice(0, count).join('\n').length;
  const from = upTo(Number(line) - 1) + Number(column) - Number(line === '1');
  return { from, to: upTo(Number(line)), code: 'refused', message: rest };
}

/** An entry of a table that the user names, so that "constructor" finds nothing. */
export const entryOf = <T>(table: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

export const summandsOf = (node: Node) => (node.type === 'sum' ? node.terms : [{ sign: 1, node }]);
