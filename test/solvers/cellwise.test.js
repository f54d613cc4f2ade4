import { afterAll, describe, expect, it } from 'vitest';
import { setThreads } from '../../src/kernels/threads.ts';
import { run, solve } from '../../src/run/run.ts';
import { asFile, irregularBox, mapped, meshFile } from '../support/meshes.js';
import { expectNear, uniformTransfer } from '../support/numbers.js';

const [RT0, BDM1] = ['bubble-rt0-p0', 'bubble-bdm1-p0'];
const multigrid = { type: 'multigrid' };

const held = [
  { on: 'bottom', displacement: [0, 0] },
  { on: ['left', 'right'], normalDisplacement: 0 },
];
const loaded = { on: 'top', normalLoad: '1e5 * (1 + sin(3*x))' };
const ground = {
  mesh: meshFile(),
  material: { E: 1e7, nu: 0.3, networks: [{ k: 1e-11, storage: 1e-10 }] },
  boundary: [...held, { ...loaded, pressure: 0 }],
  time: { step: 100, steps: 1 },
  probes: [
    [0.31, 0.43],
    [0.77, 0.12],
  ],
};
const withMaterial = (changes) => ({ ...ground, material: { ...ground.material, ...changes } });

const grid = (width, n) => ({ type: 'rectangle', size: [width, 1], cells: [n, n] });
const square = irregularBox(2, 23);
const layerOf = (_x, y) => (y > 0.7 ? 'upper' : 'lower');
const flat = asFile(square, layerOf);

/** Multigrid must agree with the direct solver, within so many iterations for each step. */
async function expectSolved(scenario, options, most) {
  const direct = await solve({ ...scenario, solver: { type: 'direct' } }, options);
  const result = await solve({ solver: multigrid, ...scenario }, options);
  expect(result.converged).toBe(true);
  expect(Math.max(...result.iterations)).toBeLessThanOrEqual(most);
  for (const field of ['u', 'p']) {
    const [actual, expected] = [result, direct].map(({ probes }) => probes.map((at) => at[field]));
    expectNear(actual, expected, 1e-6);
  }
}

describe.each([RT0, BDM1])('%s on a mesh that refines nothing', (scheme) => {
  const check = (scenario, options = flat, most = 20) =>
    expectSolved({ ...scenario, method: { scheme } }, options, most);

  it.each([-0.9, 0, 0.49999])('takes at most 20 iterations at ν = %d', (nu) =>
    check(withMaterial({ nu })),
  );

  it('bridges layers whose k and E differ by 1e9 and 1e3, over growing steps', () =>
    check({
      ...withMaterial({ networks: [{ k: 1e-16 }] }),
      regions: { upper: { E: 1e10, networks: [{ k: 1e-7 }] } },
      time: { step: 100, steps: 3, growth: 10 },
    }));

  it('leaves the fluid out of an elastic region, under a rigid plate', () =>
    check({
      ...ground,
      regions: { upper: { elastic: true, E: 1e9 } },
      boundary: [...held, { on: 'top', plate: { force: 1e5 } }, { on: 'left', pressure: 0 }],
    }));

  it('couples eight networks, some of them leaking', () => {
    const networks = Array.from({ length: 8 }, (_, i) => ({ k: 10 ** -(8 + i), alpha: 0.125 }));
    const leakage = { coefficient: networks.map((_, i) => (i % 2 ? null : 1e-11)) };
    return check({
      ...withMaterial({ networks, transfer: uniformTransfer(8, 1e-10) }),
      boundary: [...held, { ...loaded, leakage }],
    });
  });

  it('finds the pressure of a sealed body without storage', () =>
    check({ ...withMaterial({ networks: [{ k: 1e-9 }] }), boundary: [...held, loaded] }));

  it('slides on slanted rollers', () => {
    const turned = mapped(square, ([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
    return check({ ...ground, probes: [[0.1, 0.7]] }, asFile(turned));
  });

  it('solves lines of cells that are stretched by 100', () =>
    check({ ...ground, mesh: grid(100, 32) }));

  it('works on tetrahedra', () =>
    check(
      {
        ...withMaterial({ nu: 0.499 }),
        boundary: [
          { on: 'bottom', displacement: [0, 0, 0] },
          { ...loaded, pressure: 0 },
        ],
        probes: [[0.31, 0.43, 0.8]],
      },
      asFile(irregularBox(3, 6)),
      25,
    ));
});

it.each([
  [1e-8, 1e-12],
  [1e-12, 1e-8],
])('follows the strong direction of k = [%d, %d]', (...k) =>
  expectSolved({ ...withMaterial({ networks: [{ k }] }), mesh: grid(1, 23) }, {}, 20),
);

it('factorises a flow whose strong direction no line of cells follows', () =>
  expectSolved(withMaterial({ networks: [{ k: [1e-8, 1e-12] }] }), flat, 35));

it.each([{ reducedQuadrature: false }, { bubbles: 'diagonal' }])('serves %j', (options) =>
  expectSolved({ ...ground, method: { scheme: RT0, ...options } }, flat, 12),
);

describe('a lens that is 1e13 times more permeable than the rock', () => {
  const lens = (k, step, cells = 21) => ({
    mesh: { ...grid(1, cells), regions: { lens: '(abs(x - 0.4) < 0.2) * (abs(y - 0.4) < 0.2)' } },
    material: { E: 1e10, nu: 0.25, networks: [{ k: 1e-19, storage: 1e-11 }] },
    regions: { lens: { networks: [{ k }] } },
    boundary: [...held, { on: 'top', pressure: 0 }, { on: 'bottom', pressure: 1e6 }],
    method: { scheme: RT0 },
    time: { step, steps: 1 },
    probes: ground.probes,
  });

  it('gets its pressure', () => expectSolved(lens(1e-6, 1e9), {}, 20));

  it('gets it too where rounding makes the coarsest level singular', async () => {
    const { probes, warnings } = await solve({ ...lens(1e-3, 1e9), solver: multigrid });
    const limit = await solve({ ...lens(1e-11, 1e9), solver: { type: 'direct' } });
    expectNear(probes[0].p, limit.probes[0].p, 1e-5);
    expect(warnings.map(({ message }) => message).join()).toMatch(/flux uncertain/);
  });

  it('carries the flux of one that is 1e8 times more permeable', async () => {
    const fluxOf = async (scenario) => {
      for await (const { type, fields } of run(scenario, { frameBudget: Infinity }))
        if (type === 'step') return fields.find(({ name }) => name === 'w1').values;
    };
    const flux = await fluxOf({ ...lens(1e-6, 1e6), solver: multigrid });
    expectNear(
      [...flux],
      [...(await fluxOf({ ...lens(1e-11, 1e6), solver: { type: 'direct' } }))],
      1e-3,
    );
  });
});

it.each([{ reducedQuadrature: false }, { bubbles: 'diagonal' }])(
  'factorises a solid that locks under %j',
  (options) =>
    expectSolved(
      { ...withMaterial({ nu: 0.49999 }), method: { scheme: RT0, ...options } },
      flat,
      35,
    ),
);

it('keeps double precision for networks that neither store nor conduct', () => {
  const networks = [1e-22, 1e-23].map((k) => ({ k, alpha: 0.5 }));
  return expectSolved({ ...withMaterial({ networks }), method: { scheme: RT0 } }, flat, 20);
});

it.each([1e-30, 1e30])('solves for a load of %d, which single precision cannot square', (load) =>
  expectSolved(
    {
      ...ground,
      boundary: [...held, { ...loaded, normalLoad: load, pressure: 0 }],
      solver: { ...multigrid, krylov: 'none' },
    },
    flat,
    30,
  ),
);

it('follows stiff inclusions whose outlines the coarse meshes round off', () =>
  expectSolved(
    {
      ...ground,
      mesh: { ...grid(1, 39), regions: { stones: 'sin(9*x) * sin(8*y) > 0.3' } },
      regions: { stones: { E: 1e10 } },
    },
    {},
    20,
  ));

it('meets the Euclidean tolerance in the system as it stands, near ν = 0.5', async () => {
  const solver = { ...multigrid, norm: 'euclidean', tolerance: 1e-6 };
  const { converged, residuals } = await solve({ preset: 'curl', mesh: grid(1, 23), solver });
  expect(converged).toBe(true);
  expect(residuals[0]).toBeLessThanOrEqual(1e-6);
});

it('refuses more levels than the mesh gives, and a nested smoother without nested meshes', async () => {
  const under = (options) => solve({ ...ground, solver: { ...multigrid, ...options } }, flat);
  await expect(under({ levels: 10 })).rejects.toThrow(/solver.levels: .* at most/);
  await expect(under({ smoother: 'bsr-exact' })).rejects.toThrow(
    /any mesh: remove solver.smoother/,
  );
});

it('serves the scheme without bubbles, and a k that differs in every cell', () => {
  const networks = [{ k: '1e-9 * 10^(2*sin(9*x)*cos(7*y))', storage: 1e-7 }];
  return expectSolved({ ...withMaterial({ networks }), method: { scheme: 'p1-rt0-p0' } }, flat, 20);
});

it('serves meshes too small to coarsen, and plain cycles', async () => {
  await expectSolved({ ...ground, mesh: grid(1, 1) }, {}, 2);
  const solver = { ...multigrid, krylov: 'none', cycle: 'W', sweeps: 4, levels: 3 };
  await expectSolved({ ...ground, solver }, flat, 30);
});

it('gives the same bits on any number of threads', async () => {
  const mesh = grid(20, 45);
  const results = [];
  for (const threads of [1, 3]) {
    await setThreads(threads);
    const { probes, residuals } = await solve({ ...ground, mesh, solver: multigrid });
    results.push({ probes, residuals });
  }
  expect(results[1]).toEqual(results[0]);
});

afterAll(() => setThreads(1));

it('takes a sealed boundary that pinches, so that cells share a corner but no flux', () =>
  expectSolved(
    {
      ...ground,
      mesh: {
        type: 'rectangle',
        size: [8, 8],
        cells: [8, 8],
        without: '(2<x<4)*(4<y<6) + (4<x<6)*(2<y<4) + (4<x<6)*(4<y<6)*(y>x)',
      },
      method: { scheme: BDM1 },
    },
    {},
    20,
  ));
