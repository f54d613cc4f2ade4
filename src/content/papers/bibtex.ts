// Which papers a scenario's methods come from, as BibTeX. An entry has only what the list of papers holds.
import { escapeLatex } from '../../io/latex.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Paper } from '../../studies/reproduction/paper.ts';
import { papers } from './index.ts';

export type Methods = Pick<ScenarioInput, 'method' | 'solver' | 'model'>;

/** A classical scheme, or a variation, has the paper whose form of it is built in. */
const ofScheme: Record<string, string[] | undefined> = {
  'bubble-rt0-p0': ['rodrigo2018'],
  'bubble-bdm1-p0': ['rodrigo2018'],
  'p1-rt0-p0': ['rodrigo2018'],
  'hybrid-bubble-rt0-p0': ['niu2021'],
  'hybrid-p1-rt0-p0': ['niu2021'],
  'cr-rt0-p0': ['rodrigo2023'],
  'enriched-galerkin': ['lee2023'],
  'p1-p1': ['pedelariva2024'],
  mini: ['pedelariva2024'],
  'taylor-hood': ['lee2019'],
  'total-pressure': ['lee2019'],
  'four-field': ['boon2021'],
  'bdm-rt-p': ['hong2019'],
  'biot-brinkman': ['hong2022'],
  hdg: ['kraus2021'],
  'hdg-hybrid': ['kraus2021'],
  'ge-wang': ['ge2025'],
  interface: ['badia2023'],
  'interface-dg': ['badia2023'],
  'virtual-1': ['tang2020'],
  'virtual-2': ['tang2020'],
  'virtual-bubble': ['tang2020'],
};

const ofModel: Record<string, string[] | undefined> = {
  plate: ['bause2022'],
  stability: ['hong2023'],
};

const WITH_BUBBLES = ['bubble-rt0-p0', 'bubble-bdm1-p0', 'hybrid-bubble-rt0-p0'];
const LOW_ORDER = ['bubble-rt0-p0', 'p1-rt0-p0', 'cr-rt0-p0', 'p1-p1', 'mini'];

function ofSolver(scheme: string, { type, splitting }: NonNullable<Methods['solver']>): string[] {
  if (type === 'multigrid') return ['adler2023'];
  if (type === 'feti') return ['ge2025'];
  if (type === 'block' && LOW_ORDER.includes(scheme)) return ['rodrigo2023'];
  if (type !== 'split') return [];
  if (splitting?.startsWith('uzawa')) return ['hong2020-uzawa'];
  return scheme === 'bdm-rt-p' ? ['hong2020-split'] : [];
}

/** A typed method or a plugin has no paper here, and the automatic solver names none. */
export function papersFor({ method = {}, solver = {}, model }: Methods): Paper[] {
  const { scheme = '', reducedQuadrature = true } = method;
  const ids = [
    ...(ofModel[String(model)] ?? []),
    ...(ofScheme[scheme] ?? []),
    ...(WITH_BUBBLES.includes(scheme) && reducedQuadrature ? ['adler2023'] : []),
    ...(scheme ? ofSolver(scheme, solver) : []),
  ];
  return papers.filter(({ id }) => ids.includes(id));
}

function placeOf(source: string): [kind: string, fields: Record<string, string | undefined>] {
  const [, journal, volume, pages] = /^(.+) (\d+)(?:, (\S+))?$/.exec(source) ?? [];
  if (journal) return ['article', { journal, volume, pages }];
  const [, eprint] = /^arXiv:(\S+)$/.exec(source) ?? [];
  return ['misc', { howpublished: source, eprint, archiveprefix: eprint && 'arXiv' }];
}

export function bibtexOf({ id, authors, title, year, source }: Paper): string {
  const [kind, place] = placeOf(source);
  const fields = {
    // Braces keep a surname of several words whole, and a title's capitals.
    author: authors.map((name) => `{${escapeLatex(name)}}`).join(' and '),
    title: `{${escapeLatex(title)}}`,
    ...Object.fromEntries(
      Object.entries(place).map(([key, text]) => [key, text && escapeLatex(text)]),
    ),
    year,
  };
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    value ? `  ${key} = {${value}},\n` : [],
  );
  return `@${kind}{${id},\n${lines.join('')}}\n`;
}

const SOFTWARE = `@misc{poroscope,
  author = {{The Poroscope contributors}},
  title = {{Poroscope: a laboratory for Biot and multiple-network poroelasticity}},
  howpublished = {Software},
}
`;

/** Each paper once, and then the program itself. */
export const bibliography = (used: Methods[]) =>
  [...[...new Set(used.flatMap(papersFor))].map(bibtexOf), SOFTWARE].join('\n');
