import { expect, test } from 'vitest';
import { solve } from '../../src/run/run.ts';

/** So permeable that its pressure is uniform: ṗ = −c(t) (p − p₀). */
const tank = (coefficient, rest) => ({
  mesh: { type: 'rectangle', cells: [2, 2] },
  material: { E: 1, nu: 0, networks: [{ k: 1e7, alpha: 0, storage: 1 }] },
  boundary: [
    { on: '*', displacement: [0, 0] },
    { on: 'top', leakage: { coefficient, pressure: 2 } },
  ],
  initial: { pressure: 3 },
  probes: [[0.3, 0.4]],
  ...rest,
});
const excess = async (input) => (await solve(input)).probes[0].p[0] - 2;

test.each([
  ['bubble-rt0-p0', 'backward-euler', 1],
  ['bubble-rt0-p0', 'crank-nicolson', 2],
  ['taylor-hood', 'crank-nicolson', 2],
  ['taylor-hood', 'bdf2', 2],
  ['bubble-rt0-p0', 'sdirk2', 2],
])(
  '%s with %s keeps order %i under a coefficient that grows',
  async (scheme, integrator, order) => {
    const errorWith = async (steps) => {
      const settings = {
        time: { step: 1 / steps, steps },
        method: { scheme, integrator },
        solver: { type: 'direct' },
      };
      return Math.abs((await excess(tank('1 + 3*t^2', settings))) - Math.exp(-2));
    };
    expect(Math.log2((await errorWith(8)) / (await errorWith(16)))).toBeGreaterThan(order - 0.2);
  },
);

test('a valve holds the fluid until it opens, also in the equilibrium state', async () => {
  const settings = {
    initial: { pressure: 3, state: 'equilibrium' },
    time: { end: 3, tolerance: 1e-3 },
  };
  expect((await excess(tank('0.5 * (t > 1)', settings))) * Math.E).toBeCloseTo(1, 2);
});

test('the cellwise multigrid follows the coefficient, with a plate and two networks', async () => {
  const under = (solver) =>
    solve({
      mesh: {
        type: 'polygon',
        points: [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ],
        cellSize: 0.1,
        boundaries: { lid: 'y > 0.999', wall: 'y < 0.999' },
      },
      material: { E: 100, nu: 0.3, networks: [{ k: 0.01 }, { k: 0.1, storage: 0.01 }] },
      boundary: [
        {
          on: 'wall',
          normalDisplacement: 0,
          leakage: { coefficient: ['1e-3 * 10^t', '0.02 * (t > 1)'] },
        },
        { on: 'lid', plate: { force: 1 } },
      ],
      time: { step: 1, steps: 3 },
      probes: [[0.3, 0.4]],
      solver,
    });
  const [direct, multigrid] = [
    await under({ type: 'direct' }),
    await under({ type: 'multigrid', smoother: 'cellwise' }),
  ];
  expect(Math.max(...multigrid.iterations)).toBeLessThan(20);
  for (const i of [0, 1])
    expect(multigrid.probes[0].p[i] / direct.probes[0].p[i]).toBeCloseTo(1, 5);
  expect(multigrid.flows.wall.reduce((a, b) => a + b) / -multigrid.balance.stored).toBeCloseTo(
    1,
    6,
  );
});

test.each([
  ['1 - t', 'coefficient: This is -1 at t = 2, but cannot be negative'],
  ['1 + x', 'coefficient: This may vary with t only'],
])('refuses %s', async (coefficient, message) => {
  await expect(solve(tank(coefficient, { time: { step: 1, steps: 2 } }))).rejects.toThrow(message);
});
