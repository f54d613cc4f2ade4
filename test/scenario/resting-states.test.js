import { describe, expect, it } from 'vitest';
import { schemes } from '../../src/scenario/registry.ts';
import { run, solve } from '../../src/run/run.ts';
import { codesOf, fault } from '../support/faults.js';
import { expectNear, largest } from '../support/numbers.js';

const small = (scenario, cells = [4, 4]) => ({ ...scenario, mesh: { ...scenario.mesh, cells } });
const planar = Object.keys(schemes);

describe('a resting pressure', () => {
  const well = (rest, settings) => {
    const { boundary, time, ...given } = small(fault('frozen-well'), [16, 16]);
    const top = { on: 'top', normalLoad: rest, pressure: rest };
    const initial = { pressure: rest };
    return {
      ...given,
      boundary: boundary.with(2, top),
      initial,
      time: { ...time, steps: 12 },
      ...settings,
    };
  };

  it.each([
    ['bubble-rt0-p0', { type: 'multigrid' }],
    ['bubble-rt0-p0', { type: 'multigrid', start: 'zero' }],
    ['bubble-rt0-p0', { type: 'split' }],
    ['hybrid-bubble-rt0-p0', { type: 'block' }],
    ['total-pressure', { type: 'block' }],
  ])('changes no answer of %s under %j', async (scheme, solver) => {
    const plain = await solve(well(0, { method: { scheme }, solver: { type: 'direct' } }));
    const resting = await solve(well(3e7, { method: { scheme }, solver }));
    expectNear(resting.probes[0].p[0] - 3e7, plain.probes[0].p[0], 1e-6);
    expectNear(resting.balance.stored + resting.balance.drained, 12e-7, 1e-4);
    expect(codesOf(resting)).toEqual(codesOf(plain));
  });
});

describe('ground that is given at rest', () => {
  it.each(planar)('stays so under %s, or the run warns', async (scheme) => {
    const result = await solve({ ...small(fault('at-rest'), [1, 10]), method: { scheme } });
    const moved = largest(result.probes.flatMap(({ u }) => u));
    if (scheme === 'virtual-bubble') {
      expect(moved).toBeGreaterThan(1e-5);
      expect(codesOf(result)).toContain('weight-locking');
    } else {
      expect(moved).toBeLessThan(1e-11);
      expect(codesOf(result)).toEqual([]);
    }
  });

  it.each(['auto', 'bubble-rt0-p0', 'cr-rt0-p0', 'enriched-galerkin'])(
    'stays so in 3D under %s',
    async (scheme) => {
      const { material, time } = fault('at-rest');
      const depth = (factor) => `${factor}*(100-z)`;
      const { probes, warnings } = await solve({
        mesh: { type: 'box', size: [20, 20, 100], cells: [1, 1, 5] },
        material: {
          ...material,
          networks: [0.7, 0.3].map((alpha) => ({ ...material.networks[0], alpha })),
        },
        gravity: [0, 0, -10],
        boundary: [
          { on: ['left', 'right', 'front', 'back', 'bottom'], normalDisplacement: 0 },
          { on: 'top', pressure: 0 },
        ],
        initial: {
          pressure: depth(1e4),
          stress: [
            [depth(-5e3), 0, 0],
            [0, depth(-7e3), 0],
            [0, 0, depth(-1e4)],
          ],
        },
        method: { scheme },
        time,
        probes: [
          [3, 7, 100],
          [13, 4, 55],
        ],
      });
      expect(largest(probes.flatMap(({ u }) => u))).toBeLessThan(1e-11);
      expect(warnings).toEqual([]);
    },
  );
});

describe('the equilibrium state', () => {
  // A drained column: u = −q y/(λ + 2μ).
  const drained = (-1e5 * 5.2 * 1.3 * 0.4) / (1e8 * 0.7);

  it.each(planar)('has drained through a slow leak under %s', async (scheme) => {
    const { probes, warnings } = await solve({
      ...small(fault('equilibrium-leakage')),
      method: { scheme },
    });
    expectNear(probes[0].u[1], drained, 1e-7);
    expectNear(probes[0].p, [0], 1e-7, 1e5);
    expect(warnings).toEqual([]);
  });

  it('has drained through a slow transfer to another network', async () => {
    const scenario = small(fault('undrained-transfer'));
    const networks = scenario.material.networks.map((network) => ({ ...network, k: 1e-7 }));
    const { probes } = await solve({
      ...scenario,
      material: {
        ...scenario.material,
        networks,
        transfer: [
          [0, 1e-20],
          [1e-20, 0],
        ],
      },
      boundary: [...scenario.boundary, { on: 'top', pressure: [null, 0] }],
      initial: { state: 'equilibrium' },
    });
    expectNear(probes[0].u[1], drained, 1e-7);
    expectNear(probes[0].p, [0, 0], 1e-7, 1e5);
  });

  it.each([
    ['a source', {}],
    ['a point source', { pointSources: [{ at: [1, 1], rate: -3e-7 }] }],
    ['a given flux', { boundary: [{ on: '*', displacement: [0, 0], flux: 1e-9 }] }],
  ])('is refused for a sealed body with %s', async (_name, change) => {
    await expect(solve({ ...fault('equilibrium-source'), ...change })).rejects.toMatchObject({
      issues: [{ path: 'initial.state', message: expect.stringMatching(/no steady state/) }],
    });
  });

  it.each(['bubble-rt0-p0', 'total-pressure'])(
    'exists under %s if the sources cancel, and stays',
    async (scheme) => {
      const scenario = small(fault('equilibrium-source'), [24, 24]);
      const networks = [{ k: 1e-12, storage: 1e-10, source: '1e-9*cos(pi*y/10)' }];
      const steps = [];
      const material = { ...scenario.material, networks };
      const time = { step: 1e7, steps: 3 };
      for await (const event of run({
        ...scenario,
        material,
        time,
        method: { scheme },
        probes: [[5, 1.25 / 9]],
      }))
        if (event.type === 'step') steps.push(event.probes[0].p[0]);
      // −k p″ = source, and the fluid that was there stays, so p has no mean.
      expectNear(steps[0], (1e-9 * 100) / (1e-12 * Math.PI ** 2), 0.005);
      expectNear(steps[2], steps[0], 1e-8);
    },
  );
});

describe('the undrained state', () => {
  it.each(planar.filter((scheme) => !schemes[scheme].limits?.networks))(
    'has moved no fluid under %s',
    async (scheme) => {
      const { probes } = await solve({ ...small(fault('undrained-transfer')), method: { scheme } });
      // storageᵢ pᵢ + αᵢ ε = 0 and (λ + 2μ) ε − Σ αᵢ pᵢ = −q
      const strain = -1e5 / ((1e8 * 0.7) / (1.3 * 0.4) + 0.8 ** 2 / 1e-10 + 0.2 ** 2 / 1e-9);
      expectNear(probes[0].p, [(-0.8 * strain) / 1e-10, (-0.2 * strain) / 1e-9], 1e-7);
    },
  );

  it('takes nothing from sources, leakage or drains', async () => {
    const scenario = small(fault('undrained-transfer'));
    const networks = scenario.material.networks.map((network) => ({ ...network, source: 1e-6 }));
    const open = {
      ...scenario,
      material: { ...scenario.material, networks },
      boundary: [
        ...scenario.boundary,
        { on: 'top', pressure: 0 },
        { on: 'left', leakage: { coefficient: 1e-6 } },
      ],
      method: { scheme: 'total-pressure' },
      time: { step: 0.01 },
    };
    const [undrained, given] = [await solve(open), await solve({ ...open, initial: {} })];
    expectNear(undrained.probes[0].p, given.probes[0].p, 1e-9);
    expectNear(Object.values(undrained.balance), Object.values(given.balance), 1e-9);
  });
});

it.each(['total-pressure', 'p1-p1', 'hybrid-bubble-rt0-p0'])(
  'a lens 1e13 times more permeable does not leak by rounding under %s',
  async (scheme) => {
    const { probes, balance, warnings } = await solve({
      ...fault('lens-contrast'),
      method: { scheme },
    });
    expectNear(probes[0].p, [654e3], 0.002);
    expectNear(balance.stored, -balance.drained, 1e-5);
    expect(warnings.filter(({ message }) => !message.includes('flux uncertain'))).toEqual([]);
  },
);
