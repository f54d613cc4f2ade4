// Adler, He, Hu, MacLachlan and Ohm, "Monolithic multigrid for a reduced-quadrature discretization
// of poroelasticity", SIAM J. Sci. Comput. 45 (2023). Values not in the paper come from an
// independent implementation of it.
import { describe, expect, it } from 'vitest';
import { measureFactor } from '../../src/analysis/convergence-factor.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { prepare } from '../../src/run/prepare.ts';
import { solve } from '../../src/run/run.ts';
import { buildHierarchy, multigridSettings } from '../../src/solvers/multigrid/hierarchy.ts';
import { tables } from '../../src/content/papers/adler2023.ts';
import { computeRow, createLab } from '../../src/studies/reproduction/lab.ts';
import { judgeRow } from '../../src/studies/reproduction/verdict.ts';
import { expectNear, square } from '../support/numbers.js';

describe('locking at ν = 0.49999 (independent values)', () => {
  it.each([
    [8, 5.71e-2, 5.675e-2, 9.924e-3, 2.761e-4],
    [16, 5.696e-2, 5.555e-2, 4.937e-3, 7.07e-5],
    [32, 5.641e-2, 5.139e-2, 2.459e-3, 1.755e-5],
  ])('h = 1/%i', async (n, plain, exact, reduced, pressure) => {
    const errorsOf = async (method) =>
      (await solve({ preset: 'curl', mesh: square(n), material: { nu: 0.49999 }, method })).errors;
    expectNear((await errorsOf({ scheme: 'p1-rt0-p0' })).displacementH1, plain, 0.005);
    expectNear((await errorsOf({ reducedQuadrature: false })).displacementH1, exact, 0.005);
    const errors = await errorsOf({ reducedQuadrature: true });
    expectNear(errors.displacementH1, reduced, 0.005);
    expectNear(errors.pressureL2, pressure, 0.005);
  });
});

async function vankaFactor({
  nu,
  k,
  omega,
  reducedQuadrature = true,
  interpolation = 'published',
}) {
  const { meshes, discretisation } = await prepare({
    preset: 'curl',
    material: { nu, networks: [{ k }] },
    method: { reducedQuadrature },
  });
  return withArena((arena) => {
    const system = assembleSystem(meshes.at(-1), discretisation, arena);
    const input = { system, meshes, hints: discretisation.hints };
    const options = { smoother: 'vanka-additive', omega, interpolation, levels: 2 };
    const settings = multigridSettings(options, input);
    const hierarchy = buildHierarchy(input, settings, arena);
    return measureFactor(hierarchy, settings, arena.f64(system.matrix.size), arena);
  });
}

it.each([
  [true, 'published', 0.596],
  [true, 'canonical', 18.5],
  [false, 'published', 1.13],
  [false, 'canonical', 0.961],
])(
  'reduced quadrature %s with %s interpolation has the factor %d',
  async (reducedQuadrature, interpolation, factor) => {
    const setting = { nu: 0.499, k: 1e-6, omega: 0.72, reducedQuadrature, interpolation };
    expectNear(await vankaFactor(setting), factor, 0.005);
  },
);

// `poroscope reproduce` computes all rows. These are corners that its quick set leaves out.
it.each([
  ['4.1', 0, 1e-8, 'matches'],
  ['4.2', 0.2, 1e-10, 'matches'],
  ['5.3', 0.499, 1e-10, 'trend'],
])('Table %s at ν = %d, k = %d', async (id, nu, k, status) => {
  const { rows } = tables.find((table) => table.id === id);
  const lab = createLab();
  const verdicts = [];
  for (const row of rows.filter(({ setting }) => setting.ν === nu && setting.k === k)) {
    verdicts.push(judgeRow(row, await computeRow(row, lab)).status);
  }
  expect(new Set(verdicts)).toEqual(new Set([status]));
});

it('resolves a pressure 1e5 times smaller than the stress, over many steps', async () => {
  const errorOf = async (type) =>
    (await solve({ preset: 'smooth', mesh: square(16), solver: { type } })).errors.pressureL2;
  expectNear(await errorOf('multigrid'), await errorOf('direct'), 1e-4);
});

describe('terzaghi', () => {
  const columnAt = (n, extra) =>
    solve({
      preset: 'terzaghi',
      mesh: { size: [1, 1 / 8], cells: [n, n / 8] },
      time: { step: 8 / n, steps: n / 2 },
      ...extra,
    });

  it.each([
    ['without storage', {}],
    ['with storage', { material: { networks: [{ alpha: 0.7, storage: 1e-5 }] } }],
    ['at early times', { material: { networks: [{ k: 2e-8 }] } }],
  ])('converges to its solution %s', async (_name, extra) => {
    const [coarse, fine] = [await columnAt(32, extra), await columnAt(64, extra)];
    expectNear(Math.log2(coarse.errors.pressureL2 / fine.errors.pressureL2), 1, 0.15);
    expectNear(Math.log2(coarse.errors.displacementH1 / fine.errors.displacementH1), 1, 0.15);
  });

  it('settles as the series of §5.3 says', async () => {
    const settlement = async (n) => (await columnAt(n, { probes: [[0, 1 / 16]] })).probes[0].u[0];
    // Richardson extrapolation removes the first-order error of backward Euler.
    const limit = 2 * (await settlement(64)) - (await settlement(32));
    const stiffness = (3e4 * 0.6) / (1.4 * 0.2);
    const decay = (m) => Math.exp(-((m * Math.PI) ** 2) * 1e-6 * stiffness);
    const series = [1, 3, 5].reduce((sum, m) => sum + (8 * decay(m)) / (m * Math.PI) ** 2, 0);
    expectNear(limit, (1 - series) / stiffness, 5e-4);
  });
});
