// Every word that a text can use, with its meaning. It reads the text loosely, since one that is being
// typed is seldom whole.
import { elements } from './elements.ts';
import { KEYWORDS } from './parse.ts';
import { entryOf } from './syntax.ts';
import { unitText } from './units.ts';
import type { Vocabulary } from './vocabulary.ts';
import { FUNCTIONS, MEASURES, WORDS } from './words.ts';

export interface Entry {
  word: string;
  kind:
    'statement' | 'field' | 'coefficient' | 'function' | 'measure' | 'element' | 'option' | 'part';
  about: string;
}

const entries = (kind: Entry['kind'], table: Record<string, string | { about: string }>): Entry[] =>
  Object.entries(table).map(([word, each]) => ({
    word,
    kind,
    about: typeof each === 'string' ? each : each.about,
  }));

function declaredIn(text: string, { roles }: Vocabulary): Entry[] {
  const statements = text
    .replace(/#.*/g, '')
    .matchAll(/^[ \t]*(\w+)[ \t]+([\p{L}\w]+)(?:[ \t]*,[ \t]*([\p{L}\w]+))?(.*)/gmu);
  return [...statements].flatMap(([line, first, name, test]): Entry[] => {
    const role = entryOf(roles, first);
    if (role && test)
      return entries('field', { [name]: role.about, [test]: `The test function of ${name}` });
    return first === 'let' || first === 'constant'
      ? entries('coefficient', { [name]: line.trim() })
      : [];
  });
}

export function glossary(vocabulary: Vocabulary, text = ''): Entry[] {
  const { roles, quantities, rules, boundaries, parts } = vocabulary;
  const measured = Object.entries(quantities).map(([word, { about, unit }]) => [
    word,
    unitText(unit) === '1' ? about : `${about}, in ${unitText(unit)}`,
  ]);
  return [
    ...declaredIn(text, vocabulary),
    ...entries('statement', { ...roles, ...KEYWORDS }),
    ...entries('coefficient', Object.fromEntries(measured)),
    ...entries('function', FUNCTIONS),
    ...entries('measure', MEASURES),
    ...entries('field', WORDS).filter(({ word }) => !(word in MEASURES)),
    ...entries('element', elements),
    ...entries('option', { ...rules, ...boundaries }),
    ...entries('part', parts),
  ];
}

/** The words that can follow this beginning of a line. */
export function wordsAfter(before: string, vocabulary: Vocabulary, text: string): Entry[] {
  const all = glossary(vocabulary, text);
  const only = (...kinds: Entry['kind'][]) => all.filter(({ kind }) => kinds.includes(kind));
  const first = /^\s*(\w+)\s/.exec(before)?.[1] ?? '';
  const role = entryOf(vocabulary.roles, first);
  if (/#/.test(before) || ['constant', 'title', 'solvers', 'eliminate'].includes(first)) return [];
  if (role)
    return /\bin\s+(broken\s+)?$/.test(before)
      ? only('element').filter(({ word }) => role.families.includes(elements[word].family))
      : [];
  if (first === 'let' && !before.includes('=')) return [];
  if (/^\s*include\s+$/.test(before)) return only('part');
  if (/\bdx\($/.test(before)) return entries('option', vocabulary.rules);
  if (/\bds\($/.test(before)) return entries('option', vocabulary.boundaries);
  return before === '' ? only('statement') : only('field', 'coefficient', 'function', 'measure');
}
