import { expect, test } from 'vitest';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { ladderOf } from '../../src/studies/chooser-meshes.ts';
import { compareSchemes } from '../../src/studies/chooser.ts';
import { withScheme } from '../../src/studies/with-scheme.ts';

/** The H¹ seminorm of the solution of `curl`. The errors below were computed independently. */
const CURL_NORM = 2 / 35;

async function trialsOf(scenario, schemes) {
  const trials = [];
  for await (const trial of compareSchemes({ scenario, schemes, effort: -1 })) trials.push(trial);
  expect(trials).toHaveLength(trials[0].contest.trials);
  return schemes.map((name) => trials.filter(({ scheme }) => scheme === name));
}

test('with an exact solution, the locking scheme and its cure have their known errors', async () => {
  const curl = { preset: 'curl', material: { nu: 0.49999 } };
  const [cured, locked] = await trialsOf(curl, ['bubble-rt0-p0', 'p1-rt0-p0']);
  expect(cured.map(({ cells }) => cells)).toEqual([32, 128, 512]);
  expect(cured[2].contest.reference).toBe('exact');
  expect(cured[2].values.displacementError * CURL_NORM).toBeCloseTo(4.937e-3, 5);
  expect(locked[2].values.displacementError * CURL_NORM).toBeCloseTo(5.696e-2, 4);
});

test('a refined solution gives nearly the errors of the exact one', async () => {
  const known = { preset: 'terzaghi', time: { step: 0.005, steps: 200 } };
  const column = { ...known, mesh: { size: [1, 1 / 8], cells: [8, 1] } };
  const unknown = { ...resolveScenario(column), preset: undefined };
  const [[exact], [refined]] = [
    await trialsOf(column, ['bubble-rt0-p0']),
    await trialsOf(unknown, ['bubble-rt0-p0']),
  ];
  expect(refined[0].contest.reference).toBe('total-pressure');
  const ratio = refined.at(-1).values.pressureError / exact.at(-1).values.pressureError;
  expect(Math.abs(ratio - 1)).toBeLessThan(0.05);
});

test('a scheme that cannot take the problem gives its reason, and the others go on', async () => {
  const column = { preset: 'terzaghi-1d', time: { steps: 2 } };
  const [refused, solved] = await trialsOf(column, ['hdg', 'mini']);
  expect(refused[0]).toMatchObject({ status: 'refused', reason: expect.stringMatching(/1D/) });
  expect(solved.map(({ status }) => status)).toEqual(['converged', 'converged', 'converged']);
});

test('meshes without a hierarchy are made coarser, and huge ones are refused', async () => {
  const { levels, reference } = await ladderOf({ preset: 'brain-slice' }, 0, {});
  expect(levels.map(({ cells }) => cells)).toEqual([72, 288]);
  expect(reference.mesh).toEqual({ cells: [3, 12], refine: 2 });
  const prime = { preset: 'curl', mesh: { cells: [151, 151] } };
  await expect(ladderOf(prime, 0, {})).rejects.toThrow(/45602 cells/);
});

test('another scheme leaves the options and the solver behind, but not the integrator', () => {
  const method = { scheme: 'total-pressure', order: 2, integrator: 'crank-nicolson' };
  const input = { preset: 'smooth', method, solver: { type: 'block' } };
  expect(withScheme(input, 'total-pressure').method).toEqual(method);
  expect(withScheme(input, 'mini')).toEqual({
    preset: 'smooth',
    method: { scheme: 'mini', integrator: 'crank-nicolson' },
    solver: { type: 'auto' },
  });
});

test('where a continuous pressure has not settled, a conservative scheme is the reference', async () => {
  const scenario = { preset: 'four-network-cantilever' };
  const { value } = await compareSchemes({ scenario, schemes: ['p1-p1'], effort: -2 }).next();
  expect(value.contest.reference).toBe('four-field');
  expect(value.values.massDefect).toBeGreaterThan(0.01);
});
