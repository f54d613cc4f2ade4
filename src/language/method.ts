// Reads a method, and checks all that can be checked without a problem to solve.
import { refuse } from '../refusals/errors.ts';
import { unknownName } from '../refusals/suggest.ts';
import { readBlocks, type Block } from './blocks.ts';
import { checkSymmetry, negatedEquations } from './check-symmetry.ts';
import { checkUnits, unitRemedy, wholeTerm, type Term } from './check-terms.ts';
import { declare, type Constant, type DeclaredField } from './declarations.ts';
import { isVirtual } from './elements.ts';
import {
  checkCount,
  freeIndices,
  isCoefficient,
  quantitiesIn,
  type Monomial,
} from './monomials.ts';
import { multiplier } from './multiply-out.ts';
import { parse } from './parse.ts';
import { entryOf, fail, FormError, located, summandsOf } from './syntax.ts';
import type { Finding, Span, Statement, StatementOf } from './syntax.ts';
import { isSameUnit, unitText } from './units.ts';
import type { Vocabulary } from './vocabulary.ts';

export interface Inclusion {
  name: string;
  weight: Monomial[];
  at: Span;
}

export interface Method {
  text: string;
  statements: Statement[];
  title: string;
  fields: DeclaredField[];
  constants: Constant[];
  terms: Term[];
  inclusions: Inclusion[];
  blocks: Block[];
  stages: Block[];
  /** The dimensions in which all its elements exist. */
  dimensions: number[];
  /** What does not stop it from running, but may not be meant. */
  doubts: Finding[];
}

export const statementsOf = <Type extends Statement['type']>(statements: Statement[], type: Type) =>
  statements.filter((each) => each.type === type) as StatementOf<Type>[];

function refuseStep(monomials: Monomial[], at: Span): void {
  const timed = monomials.find(({ factors }) =>
    quantitiesIn(factors).some(({ name }) => name === 'tau'),
  );
  if (timed)
    fail(
      timed.at ?? at,
      'step',
      'The equations hold for any time step, so tau belongs in blocks and splittings alone. Write a rate as dt(…).',
    );
}

/** Throws a FormError. */
export function readMethod(text: string, vocabulary: Vocabulary): Method {
  const statements = parse(text, Object.keys(vocabulary.roles));
  const start = statements.at(0) ?? { from: 0, to: 0 };
  const declarations = declare(statements, vocabulary, start);
  const { fields, constants } = declarations;
  const multiplyOut = multiplier(declarations, vocabulary);
  let count = 0;

  function termsOf(summands: ReturnType<typeof summandsOf>): Term[] {
    return summands.flatMap(({ sign, node }) => {
      const monomials = multiplyOut(node);
      checkCount((count += monomials.length), node);
      return monomials.map((m) => wholeTerm({ ...m, number: sign * m.number }, node, vocabulary));
    });
  }

  function inclusion(
    { name: word, args, from, to }: StatementOf<'include'>,
    n: number,
    all: StatementOf<'include'>[],
  ): Inclusion {
    const [name, at] = [word.text, { from, to }];
    const { unit } =
      entryOf(vocabulary.parts, name) ??
      fail(word, 'unknown-name', unknownName('part', name, Object.keys(vocabulary.parts)));
    if (all.findIndex((each) => each.name.text === name) < n)
      fail(at, 'include', `${name} is included twice. Remove one.`);
    if (args.length !== (unit ? 1 : 0))
      fail(
        at,
        'arguments',
        unit ? `${name} takes one weight, in ${unitText(unit)}.` : `${name} takes no argument.`,
      );
    const weight = args.flatMap(multiplyOut);
    refuseStep(weight, at);
    for (const m of weight) {
      if (!isCoefficient(m) || freeIndices(m).length > 0)
        fail(
          args[0],
          'arguments',
          'A weight is made of coefficients and lengths that belong to no network.',
        );
      if (!isSameUnit(m.unit, unit!))
        fail(
          args[0],
          'units',
          `The units are inconsistent: this weight must be in ${unitText(unit!)}. ${unitRemedy(m.unit, unit!, vocabulary)}`,
        );
    }
    return { name, weight, at };
  }

  const terms = statementsOf(statements, 'equation').flatMap(({ value }) =>
    termsOf(summandsOf(value)),
  );
  // An abbreviation that nothing uses yet should still show its mistakes.
  for (const { parameters, value } of statementsOf(statements, 'let')) {
    try {
      if (parameters.length === 0) multiplyOut(value);
    } catch (error) {
      if (!(error instanceof FormError && error.finding.code === 'index')) throw error;
    }
  }
  refuseStep(terms, start);
  for (const field of fields) {
    if (!terms.some(({ test }) => test.field === field))
      fail(
        field.at,
        'no-equation',
        `The field ${field.trial} has no equation, for no term has its test function ${field.test}. Add one, or remove the field.`,
      );
    if (isVirtual(field.element) !== isVirtual(fields[0].element))
      fail(
        field.at,
        'element',
        'Virtual elements live on polygons, and the others on simplices. Use one kind for all fields.',
      );
  }
  checkUnits(terms, vocabulary);
  checkSymmetry(terms, constants);

  const doubts = negatedEquations(terms, constants).map(({ at: { from, to }, test }) => ({
    ...{ from, to, code: 'sign' },
    message: `The equation of ${test.field.test} is written with a minus sign, and its loads are not, so they will act the wrong way. Negate the whole equation.`,
  }));
  return {
    ...{ text, statements, fields, constants, terms, doubts },
    title:
      statementsOf(statements, 'title').at(-1)?.text.trim().slice(0, 60) ||
      `Typed ${fields.map(({ element }) => element.name).join(' – ')}`,
    inclusions: statementsOf(statements, 'include').map(inclusion),
    blocks: readBlocks(statementsOf(statements, 'block'), { ...declarations, vocabulary, termsOf }),
    stages: readBlocks(statementsOf(statements, 'split'), { ...declarations, vocabulary, termsOf }),
    dimensions: [1, 2, 3].filter((d) =>
      fields.every(({ element }) => element.dimensions.includes(d)),
    ),
  };
}

/** Does the work, and turns a mistake in the text into a refusal of the scenario that names its line. */
export function refusingMistakes<T>(text: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FormError)) throw error;
    return refuse('method.form', located(text, error.finding), { code: error.finding.code });
  }
}
