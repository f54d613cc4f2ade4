// Seeded mutations of the printed schemes, and a check that the language answers each of them soundly.
import katex from 'katex';
import { equationsOf } from '../../src/analysis/equations/equations.ts';
import { printScheme } from '../../src/analysis/equations/print-scheme.ts';
import { glossary } from '../../src/language/glossary.ts';
import { FormError } from '../../src/language/syntax.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { readScheme } from '../../src/physics/poroelasticity/typed/scheme.ts';
import { poroelasticity } from '../../src/physics/poroelasticity/typed/vocabulary.ts';
import { ScenarioError } from '../../src/refusals/errors.ts';
import { solve } from '../../src/run/run.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { example } from './methods.js';

const ODD = [
  ...'()[],:=+-*/^#"\n·∇²\\{$😀\0',
  '0',
  '2',
  '1e99',
  '1e999',
  '-1',
  'j',
  'in',
  'constructor',
  '__proto__',
  'x_1_',
  '"left"',
];
const PIECE = /[\p{L}_][\p{L}\w]*|[\d.]+|\s+|./gu;

export function* mutations(seed, count) {
  const random = seededRandom(seed);
  const below = (n) => Math.floor(Math.abs(random()) * n) % n;
  const pick = (list) => list[below(list.length)];
  const printed = Object.keys(schemes).map((scheme) => printScheme({ method: { scheme } }));
  const texts = [
    ...printed,
    ...['p3-p2-total-pressure', 'p1-p1-projection', 'p1-rt0-p0-jumps'].map(example),
  ].map((text) => text.replace(/#.*/g, ''));
  for (let n = 0; n < count; n++) {
    const text = pick(texts);
    const [pieces, words] = [text.match(PIECE), glossary(poroelasticity, text)];
    const ofKind = (kind) => pick(words.filter((each) => each.kind === kind)).word;
    for (let changes = 1 + below(2); changes > 0; changes--) {
      const at = below(pieces.length);
      const kind = words.find(({ word }) => word === pieces[at])?.kind;
      const wrap = ofKind('function');
      pick([
        () => pieces.splice(at, 1 + below(3)),
        () => pieces.splice(at, below(2), pick(ODD)),
        () => pieces.splice(at, 0, ...pieces.slice(at, at + below(40))),
        () => pieces.splice(at, 0, ...pick(texts).match(PIECE).slice(below(150)).slice(0, 30)),
        () => (pieces.length = at + 1),
        // These keep the grammar, and so reach the later checks.
        () => kind && pieces.splice(at, 1, ofKind(kind)),
        () =>
          pieces.forEach(
            (piece, k) =>
              piece === 'dx' &&
              below(6) === 0 &&
              (pieces[k] = pick([`dx(${ofKind('option')})`, 'h*ds', 'h*dK', 'h*ds("left")'])),
          ),
        () =>
          pieces.forEach(
            (piece, k) =>
              /^[A-Z]+\d$/.test(piece) && below(3) === 0 && (pieces[k] = ofKind('element')),
          ),
        () => {
          const [, a, b] = pick([...text.matchAll(/(\w+), (\w+) in/g)]);
          const [inner, side, unit] = [
            pick(['', ofKind('function')]),
            pick(['', '', 'jump', 'avg']),
            pick(['1', 'h', 'h^2', '1/h', '1/h^2']),
          ];
          const of = (x) =>
            `${side}(${wrap}(${inner}(${x})${/project|component/.test(wrap) ? ', 1' : /dot|outer/.test(wrap) ? ', n' : ''}))`;
          const weight = { u: 'mu/L^2', w: '1/k', p: 'k/L^2' }[a] ?? '1/mu';
          pieces.push(
            `\nequation ${weight}*${unit}*inner(${of(a)}, ${of(b)})*${side ? 'dS' : pick(['dx', 'ds', 'dK'])}`,
          );
        },
      ])();
    }
    yield pieces.join('');
  }
}

/** The code of the text's mistake, or nothing. Throws if the answer is anything but a located error. */
export function mistakeIn(text) {
  try {
    readScheme(text, schemes);
    return undefined;
  } catch (error) {
    const { from, to, message, code } = error instanceof FormError ? error.finding : {};
    if (from >= 0 && from <= to && to <= text.length && !/undefined|NaN|\[object/.test(message))
      return code;
    throw new Error(`${error.stack}\nin:\n${text}`, { cause: error });
  }
}

/** Typesets and solves a text without mistakes. Only a refusal may stop that. */
export async function tryOut(form) {
  const input = {
    preset: 'two-network-cantilever',
    mesh: { cells: [2, 1] },
    time: { steps: 1 },
    method: { form },
    solver: { type: 'direct' },
  };
  try {
    const { strong, weak, definitions, spaces } = equationsOf(resolveScenario(input));
    const terms = [...weak.flatMap(({ left, right }) => [...left, ...right]), ...spaces].map(
      ({ tex }) => tex,
    );
    for (const tex of [...strong, ...definitions, ...terms])
      katex.renderToString(tex, { strict: false });
    await solve(input);
  } catch (error) {
    if (!(error instanceof ScenarioError))
      throw new Error(`${error.stack}\nin:\n${form}`, { cause: error });
  }
}
