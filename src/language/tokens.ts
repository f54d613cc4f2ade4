import { fail, LIMITS, type Span, type Word } from './syntax.ts';

export interface Token extends Word {
  kind: 'number' | 'name' | 'text' | 'symbol' | 'end';
}

const TOKEN =
  /#.*|(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?<name>[\p{L}_][\p{L}\w]*)|(?<text>"[^"\n]*")|\*\*|\S/gu;

/** What may be pasted from a paper or from UFL. */
const SPELLINGS = new Map(
  Object.entries({
    ...{ '**': '^', '−': '-', '×': '*', '²': '^2' },
    ...{ μ: 'mu', µ: 'mu', λ: 'lambda', α: 'alpha', β: 'beta', τ: 'tau', ε: 'eps' },
    ...{ lmbda: 'lambda', epsilon: 'eps', strain: 'eps', average: 'avg', Dt: 'dt' },
  }),
);

/** A cursor over the tokens of a text. Line breaks mean nothing, and # begins a comment. */
export class Tokens {
  private readonly all: Token[] = [];
  private position = 0;

  constructor(text: string) {
    if (text.length > LIMITS.characters) {
      const excess = { from: LIMITS.characters, to: text.length };
      fail(excess, 'limit', `A method has at most ${LIMITS.characters} characters. Shorten it.`);
    }
    for (const { 0: raw, index: from, groups } of text.matchAll(TOKEN)) {
      if (raw[0] === '#') continue;
      const kind = (['number', 'name', 'text'] as const).find((each) => groups![each]) ?? 'symbol';
      const [spelt, to] = [SPELLINGS.get(raw) ?? raw, from + raw.length];
      if (spelt === '^2')
        this.all.push({ kind, text: '^', from, to }, { kind: 'number', text: '2', from, to });
      else this.all.push({ kind, text: spelt, from, to });
    }
    const { from = 0, to = 0 } = this.all.at(-1) ?? {};
    this.all.push({ kind: 'end', text: '', from, to });
  }

  get next(): Token {
    return this.all[this.position];
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return { from: first.from, to: this.all[this.position - 1].to };
  }

  take(): Token {
    return this.next.kind === 'end' ? this.next : this.all[this.position++];
  }

  /** Takes the next token if it reads so. */
  accept(text: string): boolean {
    const isThere = this.next.text === text;
    if (isThere) this.position++;
    return isThere;
  }

  expected(what: string, hint = ''): never {
    const { kind, text } = this.next;
    const found =
      kind === 'end' ? 'after this' : `here, not ${kind === 'text' ? text : `"${text}"`}`;
    return fail(this.next, 'syntax', `Expected ${what} ${found}. ${hint}`.trim());
  }

  require(text: string, hint?: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`, hint);
  }

  /** One or more, between commas. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }
}
