import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCommandLine } from '../src/cli/program.ts';
import { solve } from '../src/run/run.ts';

const pages = ['README.md', ...readdirSync('docs').map((name) => join('docs', name))].filter(
  (path) => path.endsWith('.md'),
);

it.each(pages)('%s links only to files that exist', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)];
  expect(
    targets.map(([, target]) => join(dirname(page), target)).filter((path) => !existsSync(path)),
  ).toEqual([]);
});

it('solves the example scenario of the reference', async () => {
  const [, text] = /```json\n(.*?)```/s.exec(readFileSync('docs/scenarios.md', 'utf8'));
  const { converged, probes } = await solve(JSON.parse(text));
  expect(converged).toBe(true);
  expect(probes[0].u[1]).toBeLessThan(0);
});

it.each([
  ['poisson.js', 20],
  ...['scheme', 'element', 'preconditioner', 'plugin', 'conformance.test'].map((name) => [
    `${name}.js`,
    60,
  ]),
])('lists examples/%s as it is, in under %i lines', (name, lines) => {
  const code = readFileSync(join('examples', name), 'utf8');
  expect(readFileSync('docs/library.md', 'utf8')).toContain(code);
  expect(code.split('\n').length).toBeLessThan(lines);
});

describe('the worked example of a scheme', () => {
  const page = readFileSync('docs/adding-a-scheme.md', 'utf8');
  const [listing, line] = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
  const scheme = 'p2-rt0-p0';

  it('is the real file, of under 150 lines', () => {
    expect(listing).toBe(
      readFileSync(`src/physics/poroelasticity/schemes/three-field/${scheme}.ts`, 'utf8'),
    );
    expect(listing.split('\n').length).toBeLessThan(150);
  });

  it('is known to the rest of the code by its one line alone', () => {
    const mentions = readdirSync('src', { recursive: true })
      .filter((path) => /\.tsx?$/.test(path) && !path.endsWith(`${scheme}.ts`))
      .flatMap((path) => readFileSync(join('src', path), 'utf8').split('\n'))
      .filter((each) => /p2-?rt0-?p0/i.test(each));
    expect(mentions).toEqual([line.trim()]);
  });

  it('is listed by the command line', async () => {
    const printed = [];
    await runCommandLine(['list', '--json'], { print: (text) => printed.push(text) });
    expect(JSON.parse(printed[0]).schemes.map(({ id }) => id)).toContain(scheme);
  });

  it('has the stated error, which is that of the four-field scheme', async () => {
    const curl = JSON.parse(/echo '(.*)'/.exec(page)[1]);
    const errorOf = async (name) => {
      const { errors } = await solve({ ...curl, method: { scheme: name } });
      return errors.displacementH1;
    };
    const [own, bubbles] = [await errorOf(scheme), await errorOf('bubble-rt0-p0')];
    expect(page).toContain(`is ${own.toFixed(5)}, against ${bubbles.toFixed(5)}`);
    expect(own).toBeCloseTo(await errorOf('four-field'), 8);
  });
});
