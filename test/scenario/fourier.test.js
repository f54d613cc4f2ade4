import { describe, expect, it } from 'vitest';
import { fourierMethod, knownDamping } from '../../src/analysis/fourier/method.ts';
import { fourierMode } from '../../src/analysis/fourier/mode.ts';
import { fourierObstacles, withoutObstacles } from '../../src/analysis/fourier/scope.ts';
import { analyseFourier, firstHeatMap } from '../../src/analysis/fourier/stream.ts';
import { fourierReport } from '../../src/analysis/fourier/report.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { run } from '../../src/run/run.ts';
import { expectNear, square } from '../support/numbers.js';

const additive = { smoother: 'vanka-additive' };
const small = {
  preset: 'curl',
  mesh: square(8),
  material: { nu: 0, networks: [{ k: 1 }] },
  solver: additive,
};
const varying = { ...small, material: { networks: [{ k: '1e-6*exp(2*x - 1)' }] } };

async function collect(stream) {
  const events = [];
  for await (const event of stream) events.push(event);
  return events;
}

async function runOf(input) {
  const events = await collect(run(input));
  return { ...events.at(-1).result, ...events.find(({ type }) => type === 'solver') };
}

describe('the damping of a run', () => {
  it('is the optimum of Table 4.1 in Adler et al. unless it is given', async () => {
    const chosen = await runOf(small);
    expect(chosen.damping).toEqual({ omega: 0.92 });
    expect(chosen.description).toMatch(/ω = 0.92.*by Fourier analysis/);
    const given = await runOf({ ...small, solver: { ...additive, omega: 0.92 } });
    expect(given.damping).toBeUndefined();
    expect(given.residuals).toEqual(chosen.residuals);
  });

  it('keeps a given Jacobi weight', async () => {
    const solver = { smoother: 'bsr-inexact', omegaJacobi: 1.1 };
    const { damping } = await runOf({ ...small, solver });
    expect(damping.omegaJacobi).toBe(1.1);
    expectNear(damping.omega, 0.72, 0.021, 1);
  });

  it('is the fixed default where the analysis does not apply', async () => {
    const { damping, description } = await runOf(varying);
    expect(damping).toBeUndefined();
    expect(description).toContain('ω = 0.74');
  });

  it('is remembered across a change of units, but not of physics', async () => {
    await runOf(small);
    const known = (k) => {
      const material = { E: 30, nu: 0, networks: [{ k, storage: 1e-3 }] };
      const mesh = { size: [100, 100], ...square(8) };
      return knownDamping(fourierMethod(resolveScenario({ ...small, material, mesh })));
    };
    expect(known(1e7).omega).toBe(0.92);
    expect(known(2e7)).toBeUndefined();
  });
});

describe('where the analysis does not apply', () => {
  it.each([
    [['solver.smoother'], { ...small, solver: { omega: 1 } }],
    [['solver.type'], { ...small, solver: { type: 'block', inner: 'exact' } }],
    [['material.networks.0.k'], varying],
    [['mesh.cells', 'solver.type'], { ...small, mesh: square(7), solver: { type: 'direct' } }],
    [
      ['mesh', 'solver.smoother'],
      { mesh: { type: 'file', path: 'a.msh' }, material: { E: 1, nu: 0.2, networks: [{ k: 1 }] } },
    ],
  ])('it names %j, and its remedy works', async (paths, input) => {
    expect(fourierObstacles(resolveScenario(input)).map(({ path }) => path)).toEqual(paths);
    await expect(firstHeatMap(input)).rejects.toThrow(paths[0]);
    expect((await firstHeatMap(withoutObstacles(input))).resolution).toBe(8);
  });

  it.each(Object.keys(presets))('one click leads from %s to a map', async (preset) => {
    expect((await firstHeatMap(withoutObstacles({ preset }))).factor).toBeGreaterThan(0);
  });

  it('a varying k gives way to its geometric mean', () => {
    expect(withoutObstacles(varying).material.networks[0].k).toBe(1e-6);
  });
});

it('streams finer and finer maps, the optimum, and a curve through the factor in use', async () => {
  const input = { ...small, solver: { ...additive, omega: 0.85 } };
  const [coarse, middle, fine, { weights }, ...curves] = await collect(analyseFourier(input));
  expect([coarse, middle, fine].map(({ factors }) => factors.length)).toEqual([64, 256, 1024]);
  expect(weights).toEqual({ omega: 0.92 });
  const curve = new Map(curves.at(-1).points);
  expectNear(curve.get(0.85), fine.factor, 1e-9);
  expect(Math.min(...curve.values())).toBe(curve.get(0.92));
});

it('the curve shows divergence where the real cycle diverges, though few frequencies do', async () => {
  const input = { preset: 'curl', mesh: square(32), material: { nu: 0.3 }, solver: additive };
  const { points, isComplete } = (await collect(analyseFourier(input))).at(-1);
  const { measured } = await fourierReport({ ...input, solver: { ...additive, omega: 0.56 } });
  expect(isComplete).toBe(true);
  expect(measured).toBeGreaterThan(1);
  expectNear(new Map(points).get(0.56), measured, 0.03);
});

it('a mode returns with the opposite sign after half its wavelength', () => {
  const input = { ...small, mesh: square(16) };
  const { fields, mesh } = fourierMode(input, { omega: 0.9, omegaJacobi: 1 }, [Math.PI / 4, 0.3]);
  const { values } = fields.find(({ name }) => name === 'u');
  expect([...mesh.coordinates.subarray(8, 10)]).toEqual([4 / 16, 0]);
  expect(Math.hypot(...values.subarray(0, 16))).toBeGreaterThan(0);
  expectNear(
    values.subarray(8, 24),
    values.subarray(0, 16).map((value) => -value),
    1e-9,
  );
});

it('eight networks that are alike and uncoupled from the solid behave as four', async () => {
  const solver = { ...additive, omega: 0.8 };
  const factorsWith = async (count) => {
    const networks = Array(count).fill({ k: 1e-9, alpha: 0, storage: 1e-6 });
    return (await firstHeatMap({ ...small, material: { nu: 0.3, networks }, solver })).factors;
  };
  expectNear(await factorsWith(8), await factorsWith(4), 1e-3);
});

it('on stretched cells, the scheme that the run takes is the one that is analysed', async () => {
  const mesh = { type: 'rectangle', size: [10, 1], cells: [16, 16] };
  const material = { E: 1e4, nu: 0.3, networks: [{ k: 1e-6, storage: 1e-4 }] };
  const boundary = [{ on: '*', displacement: [0, 0], pressure: 0 }];
  const input = { mesh, material, boundary, solver: { ...additive, omega: 0.6 } };
  const automatic = await fourierReport(input);
  const named = await fourierReport({ ...input, method: { scheme: 'bubble-bdm1-p0' } });
  expect(automatic.predicted).toBe(named.predicted);
  expectNear(automatic.predicted, automatic.measured, 0.05);
});
