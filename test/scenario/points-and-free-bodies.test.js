import { describe, expect, it } from 'vitest';
import { solve } from '../../src/index.ts';
import { solveNeed } from '../support/needs.js';
import { expectNear } from '../support/numbers.js';

const material = {
  E: 1,
  nu: 0.25,
  networks: [
    { k: 1, alpha: 0.5 },
    { k: 2, alpha: 0.5 },
  ],
};
const drained = { step: 1e9 };
const cube = { type: 'box', cells: [2, 2, 2] };

describe('a point', () => {
  it.each(['auto', 'total-pressure'])('pins a body with %s', async (scheme) => {
    const { probes } = await solveNeed('pin', { method: { scheme } });
    expectNear(probes[0].u, [6.25e-4, -9.375e-4], 1e-6);
  });

  it.each([{ type: 'direct' }, { type: 'multigrid' }, { type: 'block', inner: 'amg' }])(
    'bears a force and feeds a drain in a solid, by %j',
    async (solver) => {
      const { reactions, flows } = await solve({
        mesh: {
          ...cube,
          cells: [4, 4, 4],
          vertices: { a: [0, 0, 0], b: [1, 0, 0], c: [0, 1, 0], tip: [0.25, 0.5, 1] },
        },
        material,
        boundary: [
          { on: 'a', displacement: [0, 0, 0] },
          { on: 'b', displacement: [null, 0, 0] },
          { on: 'c', displacement: [null, null, 0] },
          { on: 'tip', force: [0, 0, -8], source: [3, null] },
          { on: 'bottom', pressure: 0 },
        ],
        time: { step: 1e6 },
        solver: { ...solver, tolerance: 1e-10 },
      });
      expectNear(
        [reactions.a, reactions.b, reactions.c],
        [
          [0, 0, 2],
          [0, 0, 2],
          [0, 0, 4],
        ],
        1e-4,
      );
      expectNear(flows.bottom[0], 3e6, 1e-3);
    },
  );

  it.each([
    [{ mesh: { ...cube, vertices: { a: [0.1, 0, 0] } } }, /nearest is at \(0, 0, 0\)/],
    [{ boundary: [{ on: 'a', normalLoad: 1 }] }, /Give a force/],
    [{ boundary: [{ on: 'a', normalDisplacement: 0 }] }, /have no normal/],
    [{ boundary: [{ on: 'a', displacement: [0, 0, 0], pressure: 0 }] }, /free to slide or turn/],
    [{ method: { scheme: 'bdm-rt-p' } }, /no displacement at vertices/],
  ])('refuses %j', async (changes, message) => {
    const mesh = { ...cube, vertices: { a: [0, 0, 0] } };
    const boundary = [
      { on: ['a', 'top'], displacement: [0, 0, 0] },
      { on: 'top', pressure: 0 },
    ];
    await expect(solve({ mesh, material, boundary, ...changes })).rejects.toThrow(message);
  });
});

describe('a free body', () => {
  it.each(['auto', 'total-pressure', 'cr-rt0-p0', 'hdg', 'virtual-1'])(
    'shrinks about its centre with %s',
    async (scheme) => {
      const probes = [
        [0, 0],
        [1, 0.75],
      ];
      const result = await solveNeed('free-body', { freeBody: true, probes, method: { scheme } });
      expectNear(
        result.probes.map(({ u }) => u),
        probes.map((at) => at.map((x) => -6.25e-4 * (x - 0.5))),
        1e-6,
      );
    },
  );

  it.each([{ type: 'multigrid' }, { type: 'block', inner: 'iterative' }, { type: 'split' }])(
    'does so in 3D by %j',
    async (solver) => {
      const boundary = [{ on: '*', normalLoad: 0.1, pressure: 0 }];
      const { probes } = await solve({
        mesh: cube,
        material,
        boundary,
        freeBody: true,
        time: { ...drained, steps: 2 },
        probes: [[1, 1, 0]],
        solver,
      });
      expectNear(probes[0].u, [-0.025, -0.025, 0.025], 1e-5);
    },
  );

  it.each([false, true])(
    'keeps the supports that it has; axisymmetric: %s',
    async (axisymmetric) => {
      const side = axisymmetric ? 'right' : 'bottom';
      const { probes } = await solve({
        mesh: { type: 'rectangle', cells: [2, 2] },
        material: { ...material, nu: 0 },
        boundary: [
          { on: '*', normalLoad: 0.1, pressure: 0 },
          { on: side, normalDisplacement: 0 },
        ],
        ...{ axisymmetric, freeBody: true, time: drained, probes: [[1, 1]] },
      });
      expectNear(probes[0].u, axisymmetric ? [0, -0.05] : [-0.05, -0.1], 1e-6);
    },
  );

  it('must be asked for, and needs loads that balance at every time', async () => {
    await expect(solveNeed('free-body')).rejects.toThrow(/free body/);
    const couple = [
      { on: 'top', traction: ['t > 1', 0] },
      { on: 'bottom', traction: ['-(t > 1)', 0], pressure: 0 },
    ];
    await expect(
      solveNeed('free-body', { freeBody: true, boundary: couple, time: { step: 1, steps: 2 } }),
    ).rejects.toThrow(/t = 2 leave a net force or moment/);
  });
});
