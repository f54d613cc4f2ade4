// Expected values are those of an independent finite-element implementation, or identities.
import { describe, expect, it } from 'vitest';
import { run, solve } from '../../src/run/run.ts';
import { relativeDifference } from '../../src/studies/difference.ts';
import { expectNear } from '../support/numbers.js';

const column = (method, network = {}, rest = {}) => ({
  preset: 'terzaghi-1d',
  material: { networks: [{ k: 1e-6, ...network }] },
  time: { step: 0.1, steps: 1 },
  probes: [[1 / 32], [2 / 32]],
  method,
  solver: { type: 'direct' },
  ...rest,
});
const pressures = async (scenario) => (await solve(scenario)).probes.flatMap(({ p }) => p);

async function eventsOf(scenario) {
  const events = [];
  for await (const event of run(scenario, { frameBudget: 1, derivedFields: true }))
    events.push(event);
  return events;
}
async function snapshot(scenario) {
  const events = await eventsOf(scenario);
  const { mesh } = events.find(({ type }) => type === 'start');
  const { fields } = events.findLast(({ type }) => type === 'step');
  return { mesh, fields, named: (name) => fields.find((field) => field.name === name) };
}

describe('Terzaghi’s first step', () => {
  it.each([
    ['p1-p1', 'none', [1.96597, 0.06647]],
    ['mini', 'none', [1.26766, 0.92836]],
    ['taylor-hood', 'none', [1.26766, 0.92836]],
    ...['p1-p1', 'mini', 'taylor-hood'].flatMap((scheme) => [
      [scheme, 'lumped', [0.999898, 1]],
      [scheme, 'laplacian', [0.999898, 1]],
    ]),
  ])('with %s and stabilisation %s', async (scheme, stabilisation, expected) => {
    const tolerance = stabilisation === 'none' ? 5e-6 : 5e-7;
    expectNear(await pressures(column({ scheme, stabilisation })), expected, tolerance, 1);
  });

  it('overshoots with storage unless that is lumped too', async () => {
    const undrained = 0.6 / (0.6 ** 2 + 2);
    const first = async (stabilisation) =>
      (await pressures(column({ stabilisation }, { alpha: 0.6, storage: 2 })))[0] / undrained;
    expect(await first('lumped-solid')).toBeGreaterThan(1.2);
    expectNear(await first('lumped'), 1, 1e-4);
  });

  it('is the same when the network is cut into two equal halves', async () => {
    const half = { k: 0.5e-6, alpha: 0.5, storage: 0.05 };
    const [a, b] = await pressures(column({}, { storage: 0.1 }));
    const halves = column({}, {}, { material: { networks: [half, half] } });
    expectNear(await pressures(halves), [a, a, b, b], 1e-10);
  });

  it.each([
    [{ delta: 1 }, 'method.delta'],
    [{ stabilisation: 'none', stabilisationFactor: 2 }, 'method.stabilisationFactor'],
    [{ scheme: 'virtual-1' }, 'method.scheme'],
  ])('refuses %o', async (method, path) => {
    await expect(solve(column(method))).rejects.toMatchObject({
      issues: [{ path }],
    });
  });
});

describe.each([
  ['p1-p1', 2 / 3],
  ['mini', 1],
])('the splittings of %s in 1D', (scheme, best) => {
  const split = (network, solver) =>
    column({ scheme }, network, { solver: { type: 'split', tolerance: 1e-11, ...solver } });

  it.each([1e-10, 1e-3, 1])('end in two sweeps at k = %d', async (k) => {
    expect((await solve(split({ k }, {}))).iterations).toEqual([2]);
    expect((await solve(split({ k }, { gamma: best }))).iterations).toEqual([2]);
  });

  it('need two parameters for that when the fluid is compressible', async () => {
    const network = { alpha: 0.6, storage: 0.5 };
    const s = 0.6 ** 2;
    const L = s / best + 0.5;
    const stated =
      scheme === 'mini'
        ? { gamma: 1, gamma2: 0.5 / L }
        : { gamma: 1 - s / (2 * L), gamma2: 1 - (3 * s) / (2 * L) };
    const sweeps = async (solver) => (await solve(split(network, solver))).iterations[0];
    expect(await sweeps({ splitting: 'two-parameter' })).toBe(2);
    expect(await sweeps({ splitting: 'two-parameter', ...stated })).toBe(2);
    expect(await sweeps({ splitting: 'one-parameter' })).toBeGreaterThan(5);
  });

  it.each([0.55, 0.8, 1.6])('contract by |1 − best/γ| at γ = %d', async (gamma) => {
    const events = await eventsOf(split({ k: 1e-12 }, { gamma, norm: 'euclidean' }));
    const residuals = events.filter(({ type }) => type === 'iteration').map((e) => e.residual);
    expectNear(residuals[4] / residuals[3], Math.abs(1 - best / gamma), 1e-5, 1);
  });
});

it.each([
  ['p1-p1', 'none', [-0.061, 0.24], 5e-4],
  ['p1-p1', 'lumped-solid', [-4e-5, 0.051], 5e-6],
  ['mini', 'none', [-0.042, 0.193], 5e-4],
  ['mini', 'lumped-solid', [-2e-4, 0.063], 5e-5],
])('Barry and Mercer’s range with %s, %s', async (scheme, stabilisation, [min, max], rounding) => {
  const frequency = (1e-6 * 1e5 * 0.9) / (1.1 * 0.8);
  const { named } = await snapshot({
    mesh: { type: 'rectangle', cells: [64, 64] },
    material: { E: 1e5, nu: 0.1, networks: [{ k: 1e-6, storage: 1e-8 }] },
    boundary: [{ on: '*', tangentialDisplacement: 0, pressure: 0 }],
    pointSources: [{ at: [0.25, 0.25], rate: `${2 * frequency} * sin(${frequency} * t)` }],
    time: { step: 1e-4 },
    method: { scheme, stabilisation },
    solver: { type: 'direct' },
  });
  expectNear(Math.min(...named('p1').values), min, rounding, 1);
  expectNear(Math.max(...named('p1').values), max, 5e-4, 1);
});

it('follows Terzaghi’s solution on an interval, at first order in τ', async () => {
  const error = async (steps) => {
    const time = { step: 2 / steps, steps };
    const { errors } = await solve({ preset: 'terzaghi-1d', mesh: { cells: [128] }, time });
    return errors.pressureL2 / errors.exactPressureL2;
  };
  const [coarse, fine] = [await error(20), await error(40)];
  expect(fine).toBeLessThan(0.01);
  expectNear(coarse / fine, 2, 0.05);
});

it('gives a drained column its lateral stress and its exact profile', async () => {
  const material = { nu: 0.25, networks: [{ k: 1e12 }] };
  const { named } = await snapshot(column({}, {}, { material }));
  expectNear([...named('effectiveStress').values.subarray(0, 4)], [-1, -1 / 3, -1 / 3, 0], 1e-9);
  expectNear([named('u').exact[0], named('u').values[0]], [1 / 1.2, 1 / 1.2], 1e-9);
});

it('draws Darcy’s flux for a tensor k and a heavy fluid', async () => {
  const k = [
    [2, 0.5],
    [0.5, 1],
  ];
  const { named } = await snapshot({
    mesh: { type: 'rectangle', cells: [3, 3] },
    material: { E: 1, nu: 0.3, networks: [{ k, alpha: 0, fluidWeight: [1, -2] }] },
    // ∇p − fluidWeight = (2, 3), so w = −(5.5, 4).
    boundary: [
      { on: 'left', displacement: [0, 0], pressure: '3*x + y' },
      { on: 'right', leakage: { coefficient: 2, pressure: '3*x + y + 2.75' } },
      { on: 'top', flux: -4 },
      { on: 'bottom', flux: 4 },
    ],
    method: { scheme: 'p1-p1', stabilisation: 'none' },
    solver: { type: 'direct' },
  });
  expectNear([...named('w1').values], Array(18).fill([-5.5, -4]).flat(), 1e-10);
});

it('measures the difference of continuous pressures exactly', async () => {
  // −p″ = 2 is solved exactly at the vertices. The hats on one and on two halves differ by 1/16.
  const parabola = (cells) =>
    snapshot({
      mesh: { type: 'interval', cells: [cells] },
      material: { E: 1, nu: 0, networks: [{ k: 1, alpha: 0, source: 2 }] },
      boundary: [{ on: '*', displacement: [0], pressure: 0 }],
      method: { scheme: 'p1-p1' },
      solver: { type: 'direct' },
    });
  const { pressure } = relativeDifference(await parabola(2), await parabola(4));
  expectNear(pressure, Math.sqrt(1 / 23), 1e-10);
});
