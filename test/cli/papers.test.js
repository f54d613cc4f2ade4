import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';
import { bibtexOf, papersFor } from '../../src/content/papers/bibtex.ts';
import { papers } from '../../src/content/papers/index.ts';
import { slopeUnder } from '../../src/io/figures/slopes.ts';
import { toSvg } from '../../src/io/figures/svg.ts';
import { escapeLatex, latexTable } from '../../src/io/latex.ts';
import { decodeLink } from '../../src/io/link.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { solve } from '../../src/run/run.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { sweepFigure, sweepLatex } from '../../src/studies/sweep-paper.ts';

const folder = mkdtempSync(join(tmpdir(), 'poroscope-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function poroscope(...args) {
  const [out, err] = [[], []];
  const terminal = { print: (text) => out.push(text), tell: (text) => err.push(text) };
  const status = await runCommandLine(args, terminal);
  return { status, stdout: out.join('\n'), stderr: err.join('\n') };
}

test('assess takes a name, a form and a scenario, and its links repeat its numbers', async () => {
  const [scenario, out] = [join(folder, 'slab.json'), join(folder, 'out')];
  writeFileSync(scenario, '{"preset": "mandel", "method": {"scheme": "mini"}}');
  const methods = ['p1-rt0-p0', 'examples/methods/p1-p1-projection.form', scenario];
  const { status, stdout } = await poroscope(
    'assess',
    ...methods,
    '--only',
    'mass',
    '--cells',
    '8',
    '--json',
    '--out',
    out,
  );
  expect(status).toBe(0);
  const { tests, candidates } = JSON.parse(stdout);
  const [{ findings, link }] = tests;
  expect(candidates.map(({ title }) => title)).toEqual([
    'p1-rt0-p0',
    'P1 – P1, local projection',
    'mini',
  ]);
  expect(findings.map(({ status }) => status)).toEqual(['passes', 'fails', 'fails']);
  expect(decodeLink(new URL(link).hash).options).toEqual({
    beside: candidates.slice(1),
    cells: 8,
    test: 'mass',
  });
  const again = await solve(decodeLink(new URL(findings[1].link).hash).scenario, {
    massDefect: true,
  });
  expect(again.figures.massDefect).toBeCloseTo(findings[1].curves[0].points.at(-1).y, 12);
  expect(readdirSync(out).sort()).toEqual([
    'assessment.json',
    'assessment.tex',
    'mass-defect.svg',
    'references.bib',
  ]);
  expect(readFileSync(join(out, 'mass-defect.svg'), 'utf8').match(/<polyline/g)).toHaveLength(3);
});

test.each([
  [['assess', 'mimi'], /mini/],
  [['assess', 'mini', '--only', 'lokcing'], /locking/],
  [['assess', ...Array(5).fill('mini')], /At most 4/],
  [['assess', 'absent.form'], /no such file/],
])('%j is bad input', async (args, message) => {
  const { status, stderr } = await poroscope(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a sweep has the orders of each method, and a slope for each order', () => {
  const rows = [4, 8, 16].flatMap((n) =>
    [1, 2].map((order) => ({
      'mesh.cells': [n, n],
      'method.order': order,
      converged: true,
      time: 1,
      iterations: [1],
      errors: { displacementH1: 3 / n ** order },
    })),
  );
  const plan = { paths: ['method.order', 'mesh.cells'], layout: { probes: 0 } };
  const orders = [...sweepLatex(rows, plan).matchAll(/& (\S+) \\\\/g)].map(([, last]) => last);
  expect(orders).toEqual(['Order', '--', '--', '1.00', '2.00', '1.00', '2.00']);
  expect(sweepFigure(rows, plan).slopes.map(({ order }) => order)).toEqual([1, 2]);
});

test('a reference slope has its order, and stays under the curve', () => {
  const [{ ends }] = slopeUnder(
    [
      [0.5, 4],
      [0.25, 3],
      [0.125, 2],
    ],
    2,
  );
  expect(ends[1][1] / ends[0][1]).toBeCloseTo(4);
  expect(ends[1][1]).toBeLessThan(3);
});

test('numbers and symbols are typeset', () => {
  expect(
    latexTable(
      [
        ['ν', 'H¹'],
        [0.499999, Math.PI * 1e-5],
      ],
      'τ = 10⁻³',
    ),
  ).toContain('$0.499999$ & $3.142 \\times 10^{-5}$ \\\\');
  expect(escapeLatex('τ = 10⁻³, Schöberl')).toBe('$\\tau$ = 10${}^{-3}$, Sch{\\"o}berl');
});

test('no text becomes a command of LaTeX or an element of SVG', () => {
  const random = seededRandom(5);
  const pieces = [...'\\{}$&#%_^~<>"\n a', '\\input', '</text>'];
  for (let n = 0; n < 200; n++) {
    const text = Array.from({ length: 8 }, () => pieces[Math.floor(random() * pieces.length)]).join(
      '',
    );
    expect(escapeLatex(text).replace(/\\text[a-z]+\{\}|\\[&%$#_{}]/g, '')).toMatch(/^[a-z '/]*$/);
    const svg = (name) =>
      toSvg({
        label: name,
        series: [{ name, points: [] }],
        x: { title: name },
        y: { title: name },
      });
    expect(svg(`a${text}`).match(/[<>]/g)).toEqual(svg('a').match(/[<>]/g));
  }
});

test('cite follows the scheme, its options and the solver', async () => {
  const keys = async (...args) =>
    (await poroscope('cite', ...args)).stdout.match(/(?<=^@\w+\{)[\w-]+/gm);
  expect(await keys('bubble-rt0-p0')).toEqual(['adler2023', 'rodrigo2018', 'poroscope']);
  expect(await keys('bubble-rt0-p0', '--set', 'method.reducedQuadrature=false')).toEqual([
    'rodrigo2018',
    'poroscope',
  ]);
  expect(await keys('bdm-rt-p', '--set', 'solver={"type":"split","splitting":"uzawa"}')).toEqual([
    'hong2019',
    'hong2020-uzawa',
    'poroscope',
  ]);
  const uncited = Object.keys(schemes).filter(
    (scheme) => papersFor({ method: { scheme } }).length === 0,
  );
  expect(uncited).toEqual(['p2-rt0-p0']);
});

test('an entry splits its source, and is plain ASCII', () => {
  expect(bibtexOf(papers.find(({ id }) => id === 'niu2021'))).toContain(
    'journal = {Comput. Geosci.},\n  volume = {25},\n  pages = {757--774},',
  );
  for (const paper of papers) expect(bibtexOf(paper)).toMatch(/^[\n -~]+$/);
});
