// The names that a method declares: its fields and constants.
import { unknownName } from '../refusals/suggest.ts';
import { elements, standardName, type NamedElement } from './elements.ts';
import { FUNCTIONS, WORDS } from './words.ts';
import { entryOf, fail, LIMITS } from './syntax.ts';
import type { Node, Span, Statement, StatementOf, Word } from './syntax.ts';
import { combined, type Unit } from './units.ts';
import type { Role, Vocabulary } from './vocabulary.ts';

export interface DeclaredField {
  role: string;
  kind: Role<never>;
  trial: string;
  test: string;
  element: NamedElement;
  isBroken: boolean;
  acrossMaterials: boolean;
  at: Span;
}

export interface Constant {
  name: string;
  value: number;
  /** The ends of its slider. */
  range: [number, number];
  unit: Unit;
  at: Span;
}

export type Meaning =
  | { type: 'function'; field: DeclaredField; isTest: boolean }
  | { type: 'constant'; constant: Constant }
  | StatementOf<'let'>;

export interface Declarations {
  /** In the order of the vocabulary's roles. */
  fields: DeclaredField[];
  constants: Constant[];
  names: Map<string, Meaning>;
}

function declareField(statement: StatementOf<'field'>, kind: Role<never>): DeclaredField {
  const { role, trial, test, element: word, isBroken, acrossMaterials, from, to } = statement;
  const taken = Object.values(elements).filter(({ family }) => kind.families.includes(family));
  const names = taken.map(({ name }) => name);
  const element = entryOf(elements, standardName(word.text));
  if (!element) fail(word, 'unknown-name', unknownName('element', word.text, names));
  if (!taken.includes(element))
    fail(word, 'element', `A ${role} cannot be in ${word.text}. Choose from ${names.join(', ')}.`);
  return {
    role,
    kind,
    trial: trial.text,
    test: test.text,
    element,
    isBroken,
    acrossMaterials,
    at: { from, to },
  };
}

function readUnit(node: Node, bases: string[]): Unit {
  const valueOf = (x: Node): number | undefined => {
    if (x.type === 'number') return x.value;
    const inner = x.type === 'sum' && x.terms.length === 1 ? valueOf(x.terms[0].node) : undefined;
    return inner && -inner;
  };
  if (valueOf(node) === 1) return {};
  if (node.type === 'name' && bases.includes(node.name)) return { [node.name]: 1 };
  if (node.type === 'product')
    return node.factors.reduce(
      (all, each) => combined(all, readUnit(each.node, bases), each.divides ? -1 : 1),
      {},
    );
  const exponent = node.type === 'power' && valueOf(node.exponent);
  if (exponent && Math.abs(exponent) <= LIMITS.exponent)
    return combined({}, readUnit(node.base, bases), exponent);
  return fail(node, 'units', `Write a unit in ${bases.join(', ')}, as in m^2/s.`);
}

function declareConstant(statement: StatementOf<'constant'>, { roles }: Vocabulary): Constant {
  const { name, value, unit, from, to } = statement;
  const { range = [Math.min(0, 4 * value), value === 0 ? 1 : Math.max(0, 4 * value)] } = statement;
  if (!(range[0] < range[1] && range[0] <= value && value <= range[1]))
    fail(statement, 'range', `Give a range [least, most] that holds ${value}.`);
  const bases = new Set([
    ...Object.values(roles).flatMap((role) => Object.keys(role.unit)),
    'm',
    's',
  ]);
  return {
    name: name.text,
    value,
    range,
    unit: unit ? readUnit(unit, [...bases]) : {},
    at: { from, to },
  };
}

/** `whole` is the place to name for what is missing. */
export function declare(
  statements: Statement[],
  vocabulary: Vocabulary,
  whole: Span,
): Declarations {
  const names = new Map<string, Meaning>();
  const [fields, constants]: [DeclaredField[], Constant[]] = [[], []];

  function introduce(word: Word, meaning: Meaning): void {
    const { text } = word;
    const about =
      entryOf(vocabulary.quantities, text)?.about ?? entryOf({ ...FUNCTIONS, ...WORDS }, text);
    if (about)
      fail(word, 'name-taken', `"${text}" already has a meaning. ${about}. Choose another name.`);
    if (names.has(text))
      fail(word, 'name-taken', `"${text}" is declared twice. Choose another name.`);
    names.set(text, meaning);
  }

  let abbreviations = 0;
  for (const statement of statements) {
    if (statement.type === 'let') {
      if (++abbreviations > LIMITS.abbreviations)
        fail(statement, 'limit', `A method has at most ${LIMITS.abbreviations} abbreviations.`);
      introduce(statement.name, statement);
    }
    if (statement.type === 'constant') {
      const constant = declareConstant(statement, vocabulary);
      if (constants.push(constant) > LIMITS.constants)
        fail(
          statement,
          'limit',
          `A method has at most ${LIMITS.constants} constants. Use "let" for the others.`,
        );
      introduce(statement.name, { type: 'constant', constant });
    }
    if (statement.type === 'field') {
      if (fields.some(({ role }) => role === statement.role))
        fail(statement, 'role', `A method has one ${statement.role}. Remove one of the two.`);
      const field = declareField(statement, vocabulary.roles[statement.role]);
      fields.push(field);
      introduce(statement.trial, { type: 'function', field, isTest: false });
      introduce(statement.test, { type: 'function', field, isTest: true });
    }
  }
  const ordered = Object.entries(vocabulary.roles).flatMap(
    ([role, { isRequired, names, families }]) => {
      const field = fields.find((each) => each.role === role);
      if (field || !isRequired) return field ?? [];
      return fail(
        whole,
        'role',
        `A method needs a ${role}. Declare it, as in: ${role} ${names.join(', ')} in ${families[0]}1`,
      );
    },
  );
  return { fields: ordered, constants, names };
}
