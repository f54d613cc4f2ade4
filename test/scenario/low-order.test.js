// Diagonal and eliminated bubbles, the hybrid schemes and Crouzeix–Raviart.
import { describe, expect, it } from 'vitest';
import { run, solve } from '../../src/run/run.ts';
import { lockingTest } from '../../src/content/papers/low-order/locking-test.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { expectNear, square } from '../support/numbers.js';
import { loaded, smooth } from '../../src/conformance/problems.ts';

const direct = { type: 'direct' };
const HYBRID = 'hybrid-bubble-rt0-p0';

/** The last step's fields by name. */
async function fieldsOf(scenario, options) {
  let last;
  for await (const event of run(scenario, { ...options, frameBudget: 1e8 })) {
    if (event.type === 'step') last = event.fields;
  }
  return Object.fromEntries(last.map(({ name, values }) => [name, values]));
}

describe('the locking test', () => {
  it.each([
    [8, 0.01266, 0.00539],
    [16, 0.00632, 0.00277],
    [32, 0.00315, 0.00138],
  ])('gives with full bubbles what an independent code gives at 1/h = %i', async (n, u, p) => {
    const { errors } = await solve(lockingTest({}, 1e-8, n), { allErrors: true });
    expectNear([errors.displacementEnergy, errors.pressureL2], [u, p], 1e-5, 1);
  });

  it('leaves a locked solution the whole energy 2/35 as its error', async () => {
    const scenario = lockingTest({ scheme: 'hybrid-p1-rt0-p0' }, 1e-14, 8);
    const { errors } = await solve(scenario, { allErrors: true });
    expectNear(errors.displacementEnergy, 2 / 35, 1e-4);
  });
});

describe.each([2, 3])('equivalent forms in %iD', (d) => {
  const file = asFile(irregularBox(d, d === 2 ? 4 : 2), (x) => (x < 0.5 ? 'soft' : 'stiff'));
  const problem = { ...loaded(d, 2), mesh: meshFile(), solver: direct };
  problem.boundary.push({ on: 'right', leakage: { coefficient: 0.3, pressure: 'y' } });

  it.each([
    [{ scheme: 'p1-rt0-p0' }, { scheme: 'hybrid-p1-rt0-p0' }],
    [{}, { scheme: HYBRID }],
    [{ bubbles: 'diagonal' }, { bubbles: 'eliminated' }],
    [{ bubbles: 'diagonal' }, { scheme: HYBRID, bubbles: 'eliminated' }],
  ])('%j and %j agree to rounding', async (first, second) => {
    const expected = await fieldsOf(
      { ...problem, method: { scheme: 'bubble-rt0-p0', ...first } },
      file,
    );
    const actual = await fieldsOf(
      { ...problem, method: { scheme: 'bubble-rt0-p0', ...second } },
      file,
    );
    for (const name of ['u', 'p1', 'p2', 'w1', 'w2'])
      expectNear(actual[name], expected[name], 1e-11);
  });

  it('leaves as few unknowns as there are without bubbles', async () => {
    const unknowns = async (method) => (await solve({ ...problem, method }, file)).unknowns;
    const plain = await unknowns({ scheme: 'p1-rt0-p0' });
    expect(await unknowns({ bubbles: 'eliminated' })).toBe(plain);
    expect(await unknowns({ bubbles: 'diagonal' })).toBeGreaterThan(plain);
    expect(await unknowns({ scheme: HYBRID, bubbles: 'eliminated' })).toBe(
      await unknowns({ scheme: 'hybrid-p1-rt0-p0' }),
    );
  });
});

it('brings full and diagonal bubbles together on the footing as the mesh is refined', async () => {
  const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);
  const differenceAt = async (n) => {
    const footing = (bubbles) =>
      fieldsOf({
        preset: 'footing',
        mesh: { cells: [n, n, n] },
        material: { E: 3e4, nu: 0.45 },
        time: { step: 1, steps: 1 },
        method: { bubbles, reducedQuadrature: false },
      });
    const [full, diagonal] = [await footing('full'), await footing('diagonal')];
    return ['u', 'p1'].map(
      (name) => rms(full[name].map((value, i) => value - diagonal[name][i])) / rms(full[name]),
    );
  };
  const [coarse, fine] = [await differenceAt(4), await differenceAt(8)];
  for (const field of [0, 1]) expect(fine[field]).toBeLessThan(0.6 * coarse[field]);
});

describe('block preconditioners of the eliminated hybrid scheme', () => {
  const count = async (k, n, solver) => {
    const scenario = lockingTest({ scheme: HYBRID, bubbles: 'eliminated' }, k, n);
    const result = await solve({ ...scenario, solver: { type: 'block', ...solver } });
    expect(result.failure).toBeUndefined();
    return result.iterations[0];
  };

  it.each([
    ['diagonal', [34, 36, 36]],
    ['upper', [17, 15, 14]],
    ['lower', [15, 14, 13]],
  ])('take the iterations of an independent code when %s and exact', async (shape, expected) => {
    const counts = [];
    for (const n of [4, 8, 16]) {
      counts.push(await count(1e-6, n, { shape, norm: 'euclidean', start: 'random-error' }));
    }
    expectNear(counts, expected, 1, 1);
  });

  it('are flat in h and k when inexact', async () => {
    const counts = [];
    for (const n of [16, 32]) {
      for (const k of [1e-6, 1e-12]) {
        counts.push(await count(k, n, { inner: 'amg', norm: 'euclidean', start: 'random-error' }));
      }
    }
    expect(Math.max(...counts)).toBeLessThan(1.3 * Math.min(...counts));
  });
});

it('preconditions Crouzeix–Raviart on the loaded square as an independent code does', async () => {
  const counts = [];
  for (const shape of ['diagonal', 'lower', 'upper']) {
    const { iterations } = await solve({
      preset: 'loaded-square',
      mesh: square(16),
      time: { step: 0.01, steps: 1 },
      method: { scheme: 'cr-rt0-p0' },
      solver: { type: 'block', shape, norm: 'euclidean', tolerance: 1e-6 },
    });
    counts.push(...iterations);
  }
  expectNear(counts, [39, 19, 17], 2, 1);
});

describe('the lumped flux of Crouzeix–Raviart', () => {
  const method = (fluxMass) => ({ scheme: 'cr-rt0-p0', fluxMass });

  it('keeps the pressure in a column below the load', async () => {
    const peak = async (fluxMass) => {
      const time = { step: 1e-3, steps: 1 };
      const scenario = { preset: 'terzaghi', mesh: square(16), time, method: method(fluxMass) };
      return Math.max(...(await fieldsOf(scenario)).p1);
    };
    expectNear(await peak(undefined), 1, 1e-5);
    expect(await peak('exact')).toBeGreaterThan(1.005);
  });

  it.each([
    ['rectangle', [1, 0.7], 8],
    ['box', [1, 0.7, 0.5], 2],
  ])('converges on a %s', async (type, size, n) => {
    const errorAt = async (cells) => {
      const mesh = { type, size, cells: size.map(() => cells) };
      const scenario = { ...smooth(size.length), mesh, method: method('lumped'), solver: direct };
      return (await solve(scenario)).errors.pressureL2;
    };
    expectNear(Math.log2((await errorAt(n)) / (await errorAt(2 * n))), 1, 0.1);
  });

  it('is refused where it would be inconsistent', async () => {
    const refusal = { issues: [{ path: 'method.fluxMass' }] };
    const scenario = { preset: 'loaded-square', method: method('lumped') };
    await expect(
      solve(
        { ...smooth(2), mesh: meshFile(1), method: method('lumped') },
        asFile(irregularBox(2, 4)),
      ),
    ).rejects.toMatchObject(refusal);
    await expect(
      solve({ ...scenario, material: { networks: [{ k: [1, 2] }] } }),
    ).rejects.toMatchObject(refusal);
  });
});
