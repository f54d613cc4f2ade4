import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { resolveScenario, solve } from '../../src/index.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const direct = { type: 'direct' };

it('gives the flow and the force of a block with through-flow', async () => {
  const { flows, reactions, regions } = await solve(
    JSON.parse(readFileSync('test/needs/through-flow.json', 'utf8')),
  );
  // k Δp τ = 1. The top is pressed by (λ + 2μ) ε and by the mean pressure.
  expect(flows).toEqual({
    left: near([-1], 8),
    right: near([1], 8),
    bottom: near([0], 8),
    top: near([0], 8),
  });
  expect(reactions.top).toEqual(near([0, -1.7e4], 3));
  expect(reactions.bottom).toEqual(near([0, 1.7e4], 3));
  expect(regions['*']).toEqual({
    volumeChange: expect.closeTo(0, 12),
    meanPressure: near([5000], 5),
  });
});

function busy(d, networks) {
  const each = (list) => list.slice(0, networks);
  return {
    material: {
      E: 10,
      nu: 0.3,
      networks: each([
        { k: 0.02, alpha: 0.7, storage: 0.1 },
        { k: 0.5, alpha: 0.2, storage: 0.3 },
      ]),
    },
    bodyForce: [0, -2, 0].slice(0, d),
    boundary: [
      { on: 'left', displacement: [0, '0.01*t', 0].slice(0, d), flux: each([0.05, '0.1*t']) },
      { on: 'bottom', normalDisplacement: 0, leakage: { coefficient: 0.3, pressure: 't' } },
      { on: 'top', traction: [1, -3, 0.5].slice(0, d), pressure: each([0, 0.5]) },
    ],
    initial: { pressure: 0.2 },
    time: { step: 0.5, steps: 2 },
    mesh: meshFile(),
    solver: direct,
  };
}

const cases = Object.entries(schemes).flatMap(([scheme, { dimensions, limits }]) => {
  const networks = limits?.networks ? 1 : 2;
  const inSpace = ['bubble-rt0-p0', 'p1-p1', 'bdm-rt-p'].includes(scheme);
  return [2, ...(inSpace ? [3] : [])]
    .filter((d) => dimensions.includes(d))
    .map((d) => [scheme, d, networks, 'backward-euler']);
});
for (const integrator of ['crank-nicolson', 'bdf2'])
  for (const scheme of ['bubble-rt0-p0', 'p1-p1']) cases.push([scheme, 2, 2, integrator]);

it.each(cases)(
  'balances fluid and forces under %s in %dD, %d networks, %s',
  async (scheme, d, networks, integrator) => {
    const scenario = { ...busy(d, networks), method: { scheme, integrator } };
    const mesh = asFile(irregularBox(d, d === 2 ? 3 : 1), (x) => (x < 0.49 ? 'near' : 'far'));
    const { flows, reactions, regions, balance } = await solve(scenario, mesh);
    expect(sum(Object.values(flows).flat())).toBeCloseTo(balance.drained, 10);
    expect(flows.left[0]).toBeCloseTo(0.05, 10);
    expect(flows.right).toEqual(
      near(
        flows.right.map(() => 0),
        10,
      ),
    );
    scenario.material.networks.forEach(({ alpha, storage }, i) => {
      const { volumeChange, meanPressure } = regions['*'];
      const stored = alpha * volumeChange + storage * (meanPressure[i] - 0.2);
      expect(sum(Object.values(flows).map((each) => each[i]))).toBeCloseTo(-stored, 9);
    });
    expect(regions.near.volumeChange + regions.far.volumeChange).toBeCloseTo(
      regions['*'].volumeChange,
      12,
    );
    const total = reactions.left.map((_, a) =>
      sum(Object.values(reactions).map((force) => force[a])),
    );
    expect(total).toEqual(near([-1, 5, -0.5].slice(0, d), 9));
    expect(reactions.top).toEqual(near([0, 0, 0].slice(0, d), 12));
    expect(reactions.bottom[0]).toBeCloseTo(0, 12);
  },
);

it.each(['bubble-rt0-p0', 'bdm-rt-p'])(
  'counts an initial shear stress in the supports of %s',
  async (scheme) => {
    const { reactions } = await solve({
      mesh: { type: 'rectangle', cells: [3, 3] },
      material: { E: 1, nu: 0.3, networks: [{ k: 1 }] },
      initial: {
        stress: [
          [0, 2],
          [2, 0],
        ],
      },
      boundary: [
        { on: 'bottom', displacement: [0, 0], pressure: 0 },
        { on: 'top', traction: [2, 0] },
        { on: 'left', traction: [0, -2] },
        { on: 'right', traction: [0, 2] },
      ],
      method: { scheme },
    });
    expect(reactions.bottom).toEqual(near([-2, 0], 9));
  },
);

it('gives a plate its force', async () => {
  const { reactions } = await solve({ preset: 'mandel' });
  const { boundary } = resolveScenario({ preset: 'mandel' });
  const { on, plate } = boundary.find((each) => each.plate);
  expect(reactions[on][1] / plate.force).toBeCloseTo(-1, 6);
});
