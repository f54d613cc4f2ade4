import { describe, expect, it } from 'vitest';
import { solve } from '../../src/index.ts';
import { solveNeed } from '../support/needs.js';
import { expectNear } from '../support/numbers.js';

const FAMILIES = [
  'bubble-rt0-p0',
  'bubble-bdm1-p0',
  'hybrid-bubble-rt0-p0',
  'total-pressure',
  'interface-dg',
];
const direct = { type: 'direct' };
const sum = (values) => values.flat().reduce((a, b) => a + b, 0);
const block = (d, n = 2) => ({
  type: d === 2 ? 'rectangle' : 'box',
  cells: new Array(d).fill(n),
  interior: { middle: 'abs(x - 0.5) < 1e-6' },
});
const rollers = { on: '*', normalDisplacement: 0 };
/** Two networks that neither push the solid nor exchange fluid. */
const rigid = (storage = 0) => ({
  E: 1,
  nu: 0.3,
  networks: [2, 0.5].map((k) => ({ k, alpha: 0, storage })),
});

describe('a drain inside the mesh', () => {
  it.each(['auto', 'taylor-hood', 'virtual-2'])(
    'makes two Terzaghi columns with %s',
    async (scheme) => {
      const { probes, flows, balance } = await solveNeed('drain', { method: { scheme } });
      expectNear(probes[0].u[1], -1.008e-3, 0.01);
      expectNear(flows.drain, [-balance.stored], 1e-8);
    },
  );

  it.each(
    FAMILIES.flatMap((scheme) => [
      [scheme, 2],
      [scheme, 3],
    ]),
  )('takes each side’s flow with %s in %dD', async (scheme, d) => {
    const { flows } = await solve({
      mesh: block(d),
      material: rigid(),
      boundary: [
        rollers,
        { on: 'left', pressure: 3 },
        { on: 'right', pressure: 2 },
        { on: 'middle', pressure: [1, null] },
      ],
      method: { scheme },
      solver: direct,
    });
    expectNear(
      [flows.left, flows.middle, flows.right],
      [
        [-8, -0.5],
        [12, 0],
        [-4, 0.5],
      ],
      1e-9,
    );
  });

  it.each([
    ['bubble-rt0-p0', 2, { type: 'multigrid' }],
    ['bubble-rt0-p0', 2, { type: 'multigrid', smoother: 'vanka-multiplicative' }],
    ['bubble-bdm1-p0', 3, { type: 'multigrid' }],
    ['bubble-rt0-p0', 2, { type: 'block', inner: 'amg' }],
  ])('is solved with %s in %dD by %j, also beside an elastic region', async (scheme, d, solver) => {
    const scenario = {
      mesh: { ...block(d, d === 2 ? 8 : 4), regions: { dry: '(x < 0.5) * (y > 0.5)' } },
      material: { E: 1, nu: 0.3, networks: [{ k: 1 }, { k: 0.1, storage: 1 }] },
      regions: { dry: { elastic: true } },
      boundary: [rollers, { on: 'top', normalLoad: 1 }, { on: 'middle', pressure: [0.2, 0] }],
      time: { step: 0.1 },
      method: { scheme },
    };
    const [exact, iterated] = [
      await solve({ ...scenario, solver: direct }),
      await solve({ ...scenario, solver }),
    ];
    expectNear(iterated.flows.middle, exact.flows.middle, 1e-6);
    expectNear(sum(exact.flows.middle), -exact.balance.stored, 1e-9);
    expect(iterated.iterations[0]).toBeLessThan(30);
  });

  it('may be a line in a solid, which takes a continuous pressure', async () => {
    const scenario = {
      mesh: { ...block(3), lines: { wick: '(abs(x - 0.5) < 1e-6) * (abs(y - 0.5) < 1e-6)' } },
      material: { E: 1, nu: 0, networks: [{ k: 1 }] },
      boundary: [rollers, { on: 'top', normalLoad: 0.1 }, { on: 'wick', pressure: 0 }],
      time: { step: 1e9 },
    };
    const { scheme, flows } = await solve(scenario);
    expect(scheme).toBe('total-pressure');
    expectNear(flows.wick, [0.1], 1e-6);
    await expect(solve({ ...scenario, method: { scheme: 'bubble-rt0-p0' } })).rejects.toThrow(
      /no pressure at vertices/,
    );
  });
});

describe('a well', () => {
  const pumped = (well, d, changes) =>
    solve({
      mesh: block(d),
      material: rigid(),
      boundary: [rollers, { on: 'right', pressure: 7 }, well],
      solver: direct,
      ...changes,
    });

  it.each(FAMILIES)(
    'has one pressure for all networks, or one for each, with %s',
    async (scheme) => {
      const shared = await pumped({ on: 'left', rate: 5 }, 3, { method: { scheme } });
      expectNear(
        [shared.boundaryPressures.left, shared.flows.left],
        [
          [5, 5],
          [4, 1],
        ],
        1e-9,
      );
      const apart = await pumped({ on: 'middle', rate: [null, 1] }, 2, { method: { scheme } });
      expect(apart.boundaryPressures).toEqual({ middle: [null, expect.closeTo(6, 9)] });
    },
  );

  it.each(FAMILIES)('holds a standing column under gravity with %s', async (scheme) => {
    const { boundaryPressures, flows } = await solve({
      mesh: block(2),
      material: { E: 1, nu: 0.3, networks: [{ k: 2, alpha: 0, density: 1 }] },
      gravity: [0, -10],
      boundary: [rollers, { on: 'right', pressure: '10 * (1 - y)' }, { on: 'left', rate: 1 }],
      method: { scheme },
      solver: direct,
    });
    expectNear([boundaryPressures.left, flows.left], [[-0.5], [1]], 1e-9);
  });

  it('draws down a confined aquifer as Thiem’s formula says', async () => {
    const { boundaryPressures } = await solve({
      axisymmetric: true,
      mesh: {
        type: 'rectangle',
        size: [4, 2],
        cells: [16, 1],
        without: 'x < 1',
        boundaries: { screen: 'x < 1.01' },
      },
      material: { E: 1, nu: 0.3, networks: [{ k: 3, alpha: 0 }] },
      boundary: [rollers, { on: 'right', pressure: 0 }, { on: 'screen', rate: 5 }],
      method: { scheme: 'total-pressure', order: 3 },
    });
    expectNear(boundaryPressures.screen, [(-5 * Math.log(4)) / (2 * Math.PI * 3 * 2)], 1e-4);
  });
});

describe('a Windkessel', () => {
  // The layer is a resistance of 1/2.5 between the chamber and a pressure of 0.
  const emptying = (windkessel, changes) =>
    solve({
      mesh: block(2),
      material: rigid(),
      boundary: [rollers, { on: 'right', pressure: 0 }, { on: 'left', windkessel }],
      solver: direct,
      ...changes,
    });
  const chamber = { compliance: 2, resistance: 2, pressure: 6, initial: 4 };
  const exact = 1 + 3 * Math.exp(-1.5);

  it.each([
    ['bubble-rt0-p0', 'backward-euler', 1],
    ['bubble-rt0-p0', 'bdf2', 2],
    ['hybrid-bubble-rt0-p0', 'crank-nicolson', 2],
    ['total-pressure', 'crank-nicolson', 2],
    ['interface-dg', 'crank-nicolson', 2],
    ['total-pressure', 'sdirk2', 2],
  ])('decays with %s and %s at order %d', async (scheme, integrator, order) => {
    const errors = [];
    for (const steps of [16, 32]) {
      const changes = { method: { scheme, integrator }, time: { step: 1 / steps, steps } };
      errors.push((await emptying(chamber, changes)).boundaryPressures.left[0] - exact);
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(order - 0.1);
  });

  it('keeps its state through adaptive steps and stages', async () => {
    const half = { time: { end: 0.5, tolerance: 1e-5 } };
    const { boundaryPressures } = await emptying(chamber, { stages: [half, half] });
    expectNear(boundaryPressures.left[0], exact, 1e-3);
  });

  it('starts from its equilibrium', async () => {
    const { boundaryPressures } = await emptying(chamber, {
      initial: { state: 'equilibrium' },
      time: { step: 1e-6 },
    });
    expectNear(boundaryPressures.left, [1, 1], 1e-6);
  });

  it.each(['bubble-rt0-p0', 'total-pressure', 'hdg'])(
    'presses on its wall with %s',
    async (scheme) => {
      // The chamber loses what enters the pores and what the wall leaves: P (S + (1 − α)²/M).
      const { boundaryPressures } = await solve({
        mesh: block(3, 2),
        material: { E: 1, nu: 0, networks: [{ k: 1, alpha: 0.5, storage: 0.25 }] },
        boundary: [rollers, { on: 'top', windkessel: { compliance: 1, initial: 3, wall: true } }],
        time: { step: 1e7 },
        method: { scheme },
      });
      expectNear(boundaryPressures.top, [2], 1e-5);
    },
  );
});

it.each([
  [{ on: 'middle', flux: 1 }, /Inside, give a pressure or a well/],
  [{ on: 'left', rate: 'x' }, /may vary with t only/],
  [{ on: 'left', rate: 1, pressure: 0 }, /has a pressure too/],
  [{ on: 'left', rate: [1, 2], windkessel: { compliance: 1 } }, /both as lists/],
  [{ on: 'left', windkessel: { compliance: [1, 1], wall: true } }, /one chamber/],
  [{ on: 'left', rate: 1 }, /only up to a constant/],
  [{ on: 'left', source: 1 }, /no group of points/],
])('refuses %j', async (condition, message) => {
  await expect(
    solve({ mesh: block(2), material: rigid(), boundary: [rollers, condition] }),
  ).rejects.toThrow(message);
});
