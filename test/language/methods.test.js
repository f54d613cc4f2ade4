// Methods that are not built in behave as theory says.
import { describe, expect, it } from 'vitest';
import { solve } from '../../src/run/run.ts';
import { example } from '../support/methods.js';
import { square } from '../support/numbers.js';

const [projection, totalPressure, jumps, lumpedHeat] = [
  'p1-p1-projection',
  'p3-p2-total-pressure',
  'p1-rt0-p0-jumps',
  'heat-lumped',
].map(example);

/** Linear in time, so that backward Euler adds no error, and with loads that stay bounded as λ grows. */
const smooth = (method, cells, nu = 0.3) => ({
  mesh: { type: 'rectangle', ...square(cells) },
  material: { E: 1, nu, networks: [{ k: 1, storage: 0.1 }] },
  exact: {
    displacement: [
      't * sin(pi*x) * cos(pi*y) * (1 + 1/(mu+lambda))',
      't * cos(pi*x) * sin(pi*y) * (1/(mu+lambda) - 1)',
    ],
    pressure: 't * sin(pi*x) * sin(pi*y)',
  },
  boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
  method,
});

async function orders(method, cells, nu) {
  const [coarse, fine] = [
    await solve(smooth(method, cells, nu)),
    await solve(smooth(method, 2 * cells, nu)),
  ];
  return ['displacementH1', 'pressureL2'].map((norm) =>
    Math.log2(coarse.errors[norm] / fine.errors[norm]),
  );
}

it('each takes fewer than 25 lines', () => {
  for (const text of [projection, totalPressure, jumps, lumpedHeat])
    expect(text.split('\n').length).toBeLessThan(25);
});

describe('P1–P1 with a local pressure projection', () => {
  // In 1D the term is θh²/12 times a Laplacian, and the step is monotone from h²/4 on.
  it.each([
    [0, false],
    [2.9, false],
    [3, true],
  ])('at θ = %s, an undrained column stays below its load: %s', async (theta, isMonotone) => {
    const { probes } = await solve({
      preset: 'terzaghi-1d',
      time: { step: 1e-9, steps: 1 },
      probes: [1, 2, 3].map((n) => [n / 32]),
      method: { form: projection, constants: { theta } },
    });
    expect(Math.max(...probes.map(({ p }) => p[0])) < 1 + 1e-9).toBe(isMonotone);
  });

  it('converges at first order in H¹ for u, and at second in L² for p', async () => {
    const [u, p] = await orders({ form: projection }, 12);
    expect(u).toBeCloseTo(1, 0.7);
    expect(p).toBeCloseTo(2, 0.7);
  });
});

describe('P3–P2 with a total pressure', () => {
  it.each([0.3, 0.49999])('converges at third order at ν = %s', async (nu) => {
    for (const order of await orders({ form: totalPressure }, 8, nu))
      expect(order).toBeCloseTo(3, 0.4);
  });

  it('has a typed preconditioner whose iterations do not grow with 1/h, λ or 1/k', async () => {
    const count = async (form, cells, nu, k) => {
      const problem = {
        preset: 'cantilever',
        mesh: square(cells),
        material: { E: 1, nu, networks: [{ k }] },
        time: { step: 1, steps: 1 },
      };
      const { iterations } = await solve({
        ...problem,
        method: { form },
        solver: { type: 'block', shape: 'diagonal', krylov: 'minres', maxIterations: 300 },
      });
      return iterations[0];
    };
    const counts = [];
    for (const at of [
      [2, 0.4, 1e-2],
      [8, 0.4, 1e-2],
      [4, 0.499999, 1],
      [4, 0.499999, 1e-10],
      [4, 0.4, 1e-10],
    ])
      counts.push(await count(totalPressure, ...at));
    expect(Math.max(...counts)).toBeLessThan(70);
  });

  it('loses its clustered spectrum once the block of ξ lacks the shear modulus', async () => {
    const largest = async (form) => {
      const { spectrum } = await solve({
        preset: 'cantilever',
        mesh: square(2),
        material: { E: 1, nu: 0.499999, networks: [{ k: 1 }] },
        time: { step: 1, steps: 1 },
        method: { form },
        spectrum: true,
      });
      return Math.max(...spectrum.eigenvalues.map(Math.abs));
    };
    expect(await largest(totalPressure)).toBeLessThan(3);
    expect(await largest(totalPressure.replace('1/(2*mu) + 1/lambda', '1/lambda'))).toBeGreaterThan(
      100,
    );
  });
});

describe('P1–RT0–P0 with a penalty on jumps', () => {
  const plain = jumps.replace(/\n.*jump\(p\).*/, '');

  it('is rid of the chequerboard, and of the warning of an unstable pair', async () => {
    const codes = async (form) => {
      const { warnings } = await solve({
        preset: 'cantilever',
        mesh: square(16),
        time: { steps: 1 },
        method: { form },
      });
      return warnings.map(({ code }) => code);
    };
    expect(await codes(plain)).toEqual(
      expect.arrayContaining(['unstable-pair', 'pressure-oscillation']),
    );
    expect(await codes(jumps)).toEqual([]);
  });

  it('converges at first order, and still locks', async () => {
    for (const order of await orders({ form: jumps }, 8)) expect(order).toBeCloseTo(1, 0.7);
    const locked = await solve({
      preset: 'curl',
      mesh: square(8),
      material: { nu: 0.49999 },
      method: { form: jumps },
    });
    expect(locked.warnings.map(({ code }) => code)).toContain('volumetric-locking');
  });
});

describe('a typed heat equation', () => {
  const heat = (method, more) => solve({ model: 'heat', method, ...more });

  it('is the built-in one, when it is typed as the page offers it', async () => {
    const { model } = await import('../../src/physics/heat/model.ts');
    const problem = { mesh: square(4), time: { steps: 2 } };
    const typed = await heat({ form: model.language.textFor({ elements: 'p2' }) }, problem);
    const builtIn = await heat({}, { ...problem, parameters: { elements: 'p2' } });
    expect(typed.figures.temperatureError / builtIn.figures.temperatureError).toBeCloseTo(1, 12);
  });

  it('stays above zero beside a source only with a lumped mass', async () => {
    const problem = {
      parameters: { source: '(x < 0.5)' },
      time: { step: 1e-6, steps: 1 },
      probes: [[0.5625, 0.5]],
    };
    const beside = async (theta) =>
      (await heat({ form: lumpedHeat, constants: { theta } }, problem)).probes[0].values.T[0];
    expect(await beside(0)).toBeLessThan(-1e-8);
    expect(await beside(1)).toBeGreaterThanOrEqual(0);
  });
});
