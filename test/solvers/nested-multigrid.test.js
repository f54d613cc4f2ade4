// Monolithic multigrid beyond the low-order schemes. `npm run multigrid` makes the whole table.
import { expect, it } from 'vitest';
import { countsOf, multigridSchemes, PROBLEMS } from '../../bench/multigrid-counts.js';
import { solve } from '../../src/run/run.ts';

const [mild, tight, incompressible] = Object.values(PROBLEMS);
const on = async (scheme, problem) =>
  (await countsOf(scheme, { ...problem, sides: [12, 24] })).iterations;

it.each([
  ...['cr-rt0-p0', 'mini', 'p1-p1', 'hdg'].map((scheme) => [scheme, 'compressible', mild]),
  ['taylor-hood', 'tight', tight],
  ...['p2-rt0-p0', 'four-field', 'total-pressure', 'ge-wang', 'bdm-rt-p', 'interface'].map(
    (scheme) => [scheme, 'nearly incompressible', incompressible],
  ),
])('takes as few iterations on a finer mesh with %s, in a %s body', async (scheme, _, problem) => {
  const [coarse, fine] = await on(scheme, problem);
  expect(fine).toBeLessThanOrEqual(Math.min(20, coarse + 3));
});

it('is refused only for virtual elements and pressures on facets', () => {
  expect(multigridSchemes()).toHaveLength(17);
  expect(multigridSchemes().filter((name) => /virtual|hybrid/.test(name))).toEqual([]);
});

it('needs the segregated smoother for a continuous total pressure', async () => {
  const scenario = { ...incompressible.scenario, mesh: { cells: [16, 16] } };
  const converges = async (smoother) => {
    const solver = { type: 'multigrid', smoother, maxIterations: 40 };
    return (await solve({ ...scenario, method: { scheme: 'total-pressure' }, solver })).converged;
  };
  expect([await converges('segregated'), await converges('vanka-multiplicative')]).toEqual([
    true,
    false,
  ]);
});
