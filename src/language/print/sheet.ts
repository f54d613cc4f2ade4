// A method as a paper would state it, in pieces of LaTeX.
import type { DeclaredField } from '../declarations.ts';
import { statementsOf, type Method } from '../method.ts';
import { freeIndices } from '../monomials.ts';
import { summandsOf, type Node, type Span } from '../syntax.ts';
import { childrenOf, nameNode, numberNode, sumNode, type Signed } from './nodes.ts';
import { strongForm, vanishes } from './strong-form.ts';
import { typesetter, type Notation } from './tex.ts';
import { nameTex, numberTex, signed } from './tex-pieces.ts';

export interface SheetTerm {
  /** With its sign. */
  tex: string;
  /** The roles of the test function and the unknown, for each block of the matrix that it enters. */
  blocks: [string, string][];
  /** Its place in the text. Loads and conditions have none. */
  at?: Span;
  /** It is zero in this problem. */
  vanishes?: boolean;
}

export interface SheetEquation {
  left: SheetTerm[];
  right: SheetTerm[];
}

/** What the problem adds to a method, by the roles of the fields. */
export interface Additions {
  /** Left-hand terms of the weak form. Those without an unknown move to the right. */
  terms: (Signed & { test: string; trial?: string })[];
  sources: Record<string, Node>;
  /** The conditions that are built into a space. */
  held: Record<string, string[]>;
}

export interface Sheet {
  title: string;
  strong: string[];
  weak: SheetEquation[];
  /** Abbreviations and constants. */
  definitions: string[];
  /** The terms that `include` adds, and the less usual symbols. */
  remarks: { tex?: string; text: string }[];
  spaces: { role: string; tex: string; about: string; held: string[] }[];
}

const SYMBOLS: Record<string, [tex: string, text: string]> = {
  mean: ['\\overline{a}', 'is the mean of a over each cell'],
  jump: ['[\\![a]\\!]', 'is the jump of a across a facet'],
  avg: ['\\{\\!\\{a\\}\\!\\}', 'is the average of its two sides'],
  tangential: ['\\boldsymbol a_{\\mathrm t}', 'is the part along the facet'],
  project: ['\\Pi_k', 'projects onto polynomials of degree k on each facet'],
  dS: ['\\mathcal F_h', 'are the interior facets'],
  harmonic: [
    '\\textstyle\\int^{\\text{harmonic}}',
    'takes the harmonic mean of the two cells’ coefficients',
  ],
  larger: ['\\textstyle\\int^{\\text{max}}', 'takes the larger of the two cells’ coefficients'],
  dK: ['\\partial\\mathcal T_h', 'are the boundaries of all cells'],
};

const wordsIn = (node: Node): string[] => [
  ...(node.type === 'name' && node.name === 'max' ? ['larger'] : []),
  ...('name' in node ? [node.name] : []),
  ...childrenOf(node).flatMap(wordsIn),
];

function elementTex({ element: { name, family, degree }, isBroken }: DeclaredField): string {
  const tex =
    name === family + degree
      ? `\\mathrm{${family}}_{${degree}}`
      : `\\mathrm{${name.replace('_', '\\ ')}}`;
  return isBroken ? `${tex}^{\\mathrm{broken}}` : tex;
}

/** `constants` replace the values in the text. */
export function sheetOf(
  method: Method,
  notation: Notation,
  additions: Additions,
  constants: Record<string, number> = {},
): Sheet {
  const { vocabulary, networks, aliases = {}, zero = [] } = notation;
  const texOf = typesetter(method, notation);
  // An exchange between networks cannot be written for one.
  const inGeneral = typesetter(method, { ...notation, networks: 2, zero: [] });
  const shownWords = new Set<string>();

  const equations = statementsOf(method.statements, 'equation').map(({ value }) =>
    summandsOf(value).map(({ sign, node }) => {
      const terms = method.terms.filter(({ summand }) => summand === node);
      const isSummed =
        networks > 1 &&
        terms.some((term) => freeIndices(term).length > 0 && term.test.index !== 'i');
      const isZero = terms.every((term) => vanishes(term, notation));
      if (!isZero) wordsIn(node).forEach((word) => shownWords.add(word));
      const blocks = terms.map(({ test, trial }): [string, string] => [
        test.field.role,
        trial.field.role,
      ]);
      return {
        sign,
        tex: `${isSummed ? '\\sum\\nolimits_i ' : ''}${(isZero ? inGeneral : texOf)(node)}`,
        blocks,
        at: { from: node.from, to: node.to },
        vanishes: isZero,
      };
    }),
  );
  const homeOf = (role: string) =>
    equations.findLastIndex((terms) => terms.some(({ blocks }) => blocks[0]?.[0] === role));
  const withSigns = (terms: (SheetTerm & { sign: number })[]) =>
    terms.map(({ sign, ...term }, n) => ({ ...term, tex: signed(sign, term.tex, n) }));
  const weak = equations.map((own, n) => {
    const added = additions.terms
      .filter(({ test }) => (homeOf(test) < 0 ? equations.length - 1 : homeOf(test)) === n)
      .map(({ sign, node, test, trial }) => ({
        sign: trial ? sign : -sign,
        tex: texOf(node),
        blocks: trial ? [[test, trial] as [string, string]] : [],
      }));
    return {
      left: withSigns([...own, ...added.filter(({ blocks }) => blocks.length > 0)]),
      right: withSigns(added.filter(({ blocks }) => blocks.length === 0)),
    };
  });

  const lets = statementsOf(method.statements, 'let');
  for (const word of lets.flatMap(({ value }) => wordsIn(value))) shownWords.add(word);
  const inclusions = statementsOf(method.statements, 'include');
  const lowered = (text: string) =>
    /^[A-Z][a-z]*\b(?!’)/.test(text) ? text[0].toLowerCase() + text.slice(1) : text;
  const explained = Object.entries(vocabulary.quantities).filter(
    ([name, { isSize }]) =>
      shownWords.has(name) &&
      (isSize || /_|^(L|dim|elastic)$/.test(name)) &&
      !(name in aliases) &&
      !zero.includes(name),
  );
  return {
    title: method.title,
    weak,
    strong: strongForm(method, notation).map(
      ({ field, left }) =>
        `${texOf(left)} = ${texOf(additions.sources[field.role] ?? numberNode(0))}`,
    ),
    definitions: [
      ...method.constants.map(
        ({ name, value }) =>
          `${nameTex(name)} = ${numberTex(Object.hasOwn(constants, name) ? constants[name] : value)}`,
      ),
      ...lets.map(({ name, parameters, value }) => {
        const given =
          parameters.length > 0 ? `(${parameters.map(({ text }) => nameTex(text)).join(',')})` : '';
        return `${nameTex(name.text)}${given} = ${texOf(sumNode([{ sign: 1, node: value }]))}`;
      }),
    ],
    remarks: [
      ...Object.entries(SYMBOLS).flatMap(([word, [tex, text]]) =>
        shownWords.has(word) ? { tex, text } : [],
      ),
      ...Object.entries(vocabulary.rules).flatMap(([word, { tex, about }]) =>
        shownWords.has(word) ? { tex: `\\textstyle\\int^{${tex}}`, text: `is ${about}` } : [],
      ),
      ...explained.map(([, { tex, about }]) => ({ tex, text: `is ${lowered(about)}` })),
      ...inclusions.map(({ name }) => ({
        text: `Also included: ${lowered(vocabulary.parts[name.text].about)}`,
      })),
    ],
    spaces: method.fields.map((field) => ({
      role: field.role,
      tex: `${[field.trial, field.test].map((name) => texOf(nameNode(name))).join(',\\ ')} \\in ${elementTex(field)}`,
      about: field.element.about,
      held: additions.held[field.role] ?? [],
    })),
  };
}
