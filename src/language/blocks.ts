// The blocks of a typed preconditioner, and the stages of a typed splitting.
import { unknownName } from '../refusals/suggest.ts';
import { checkSymmetry } from './check-symmetry.ts';
import { checkUnits, type Term } from './check-terms.ts';
import type { Declarations, DeclaredField } from './declarations.ts';
import { fail, summandsOf, type Span, type StatementOf } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Of a preconditioner, or a stage of a splitting. */
export interface Block {
  fields: DeclaredField[];
  /** The terms are added to the matrix's own block. */
  isOwn: boolean;
  terms: Term[];
  at: Span;
}

interface Surroundings extends Declarations {
  vocabulary: Vocabulary;
  termsOf(summands: ReturnType<typeof summandsOf>): Term[];
}

function block(
  statement: StatementOf<'block' | 'split'>,
  { names, fields, constants, vocabulary, termsOf }: Surroundings,
): Block {
  const own = statement.fields.map((word) => {
    const meaning = names.get(word.text);
    if (meaning?.type === 'function' && !meaning.isTest) return meaning.field;
    return fail(
      word,
      'unknown-name',
      unknownName(
        'unknown',
        word.text,
        fields.map(({ trial }) => trial),
      ),
    );
  });
  const summands = summandsOf(statement.value);
  const ownAt = summands.findIndex(
    ({ sign, node }) => sign > 0 && node.type === 'name' && node.name === 'own',
  );
  const terms = termsOf(summands.filter((_, n) => n !== ownAt));
  for (const { trial, test, isRate, at } of terms) {
    const stranger = [trial, test].find(({ field }) => !own.includes(field));
    if (stranger)
      fail(
        at,
        'block',
        `This term has ${stranger.field.trial}, which is not among the fields of its ${statement.type}.`,
      );
    if (isRate)
      fail(
        at,
        'block',
        'A block belongs to the matrix of one step, so it has no dt. Leave it out, and multiply the steady terms by tau.',
      );
  }
  const idle = ownAt < 0 && own.find((field) => !terms.some(({ test }) => test.field === field));
  if (idle)
    fail(
      statement,
      'block',
      `This ${statement.type} has no term in ${idle.trial}. Add one, or "own" for the matrix’s own block.`,
    );
  checkUnits(terms, vocabulary, vocabulary.blockUnit);
  checkSymmetry(terms, constants, true);
  return { fields: own, isOwn: ownAt >= 0, terms, at: statement };
}

/** The statements are all of one type. */
export function readBlocks(
  statements: StatementOf<'block' | 'split'>[],
  surroundings: Surroundings,
): Block[] {
  const [{ fields }, type] = [surroundings, statements[0]?.type];
  const blocks = statements.map((each) => block(each, surroundings));
  for (const field of blocks.length > 0 ? fields : []) {
    const holding = blocks.flatMap((each) =>
      each.fields.flatMap((own) => (own === field ? each : [])),
    );
    if (holding.length > 1)
      fail(
        holding[1].at,
        'block',
        `${field.trial} is named in a ${type} already. Name each field once.`,
      );
    if (holding.length === 0 && !field.isBroken)
      fail(
        blocks.at(-1)!.at,
        'block',
        `${field.trial} is in no ${type}. Add one, as in: ${type} ${field.trial}: own`,
      );
  }
  return blocks;
}
