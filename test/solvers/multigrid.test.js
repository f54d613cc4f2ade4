import { afterAll, expect, it } from 'vitest';
import { setThreads } from '../../src/kernels/threads.ts';
import { solve } from '../../src/run/run.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { expectNear, square, uniformTransfer } from '../support/numbers.js';

const solver = { type: 'multigrid', norm: 'euclidean', tolerance: 1e-6 };

async function iterationsOn(n, material) {
  const result = await solve({ preset: 'curl', mesh: square(n), material, solver });
  expect(result.converged).toBe(true);
  return result.iterations[0];
}

it.each([0, 0.4, 0.499, 0.4999999])('takes at most 16 iterations at ν = %d', async (nu) => {
  for (const k of [1, 1e-4, 1e-8, 1e-12]) {
    expect(await iterationsOn(64, { nu, networks: [{ k }] })).toBeLessThanOrEqual(16);
  }
});

it.each([
  [0, 1],
  [0.499, 1e-6],
  [0.4999999, 1e-12],
])('takes at most two more at h = 1/128 than at 1/32 for ν = %d, k = %d', async (nu, k) => {
  const material = { nu, networks: [{ k }] };
  expect(
    (await iterationsOn(128, material)) - (await iterationsOn(32, material)),
  ).toBeLessThanOrEqual(2);
});

it.each([0, 1e-6, 1])(
  'takes at most 25 iterations for four networks with transfer %d',
  async (rate) => {
    const networks = [1, 1e-4, 1e-8, 1e-12].map((k) => ({ k, alpha: 0.25 }));
    for (const nu of [0, 0.4999999]) {
      const material = { nu, networks, transfer: uniformTransfer(4, rate) };
      expect(await iterationsOn(32, material)).toBeLessThanOrEqual(25);
    }
  },
);

it.each([0, 0.3])('stays robust without storage at a tiny time step, ν = %d', async (nu) => {
  const scenario = { preset: 'cantilever', mesh: square(64), time: { steps: 1 }, solver };
  const { iterations } = await solve({ ...scenario, material: { nu, networks: [{ k: 1e-12 }] } });
  expect(iterations[0]).toBeLessThanOrEqual(16);
});

it('leaves single precision where the units would overflow it', async () => {
  const inUnitsOf = (S) =>
    solve({
      preset: 'cantilever',
      material: { E: 1e5 * S, networks: [{ k: 1e-7 / S }] },
      bodyForce: [0, -S],
      boundary: [{ on: 'left', displacement: [0, 0] }],
      solver: { type: 'multigrid' },
      probes: [[0.7, 0.4]],
    });
  const [plain, extreme] = [await inUnitsOf(1), await inUnitsOf(1e40)];
  expectNear(extreme.probes[0].u, plain.probes[0].u, 1e-6);
  expectNear(extreme.iterations[0], plain.iterations[0], 1, 1);
});

const rough = {
  preset: 'cantilever',
  mesh: meshFile(4),
  material: { nu: 0.4999, networks: [{ k: '1e-6 * 10^(3*sin(9*x)*cos(7*y))' }] },
  time: { steps: 2 },
  solver: { type: 'multigrid' },
  probes: [[0.71, 0.63]],
};
const roughMesh = asFile(irregularBox(2, 5));

it('stays robust on an irregular mesh with no storage and k varying by 1e6', async () => {
  const { converged, iterations } = await solve(rough, roughMesh);
  expect(converged).toBe(true);
  expect(iterations[0]).toBeLessThanOrEqual(16);
});

it('gives the same bits on any number of threads', async () => {
  const results = [];
  for (const threads of [1, 2, 3]) {
    expect(await setThreads(threads)).toBe(threads);
    const { probes, residuals } = await solve(rough, roughMesh);
    results.push({ probes, residuals });
  }
  expect(results[1]).toEqual(results[0]);
  expect(results[2]).toEqual(results[0]);
});

afterAll(() => setThreads(1));
