import { describe, expect, it } from 'vitest';
import { solve, sweep } from '../../src/index.ts';
import { expectNear } from '../support/numbers.js';

const block = ({ source, ...rest }) => ({
  mesh: { type: 'rectangle', cells: [4, 4] },
  material: {
    E: 10,
    nu: 0.3,
    networks: [
      { k: 0.1, source },
      { k: 1, alpha: 0.1 },
    ],
  },
  boundary: [{ on: 'bottom', displacement: [0, 0], pressure: 0 }],
  time: { step: 0.5, steps: 2 },
  probes: [[0.3, 0.8]],
  ...rest,
});
const withSides = (...sides) => ({ boundary: [...block({}).boundary, ...sides] });
const readings = ({ probes: [{ u, p }] }) => [...u, ...p];

describe('a function gives what the same expression gives', () => {
  it.each([
    ['a source', { source: (x, y, z, t) => x * t + y }, { source: 'x*t + y' }],
    ['a whole vector', { bodyForce: (x, y) => [y, -x] }, { bodyForce: ['y', '-x'] }],
    ['one component', { bodyForce: [1, (...at) => at[3]] }, { bodyForce: [1, 't'] }],
    [
      'values on the boundary',
      withSides(
        { on: 'top', traction: (x, y, z, t) => [0, -x * t], pressure: [null, (x) => x] },
        { on: 'left', displacement: [(x, y) => 0.1 * y, null], flux: (x, y) => y },
      ),
      withSides(
        { on: 'top', traction: [0, '-x*t'], pressure: [null, 'x'] },
        { on: 'left', displacement: ['0.1*y', null], flux: 'y' },
      ),
    ],
    [
      'the force on a plate',
      withSides({ on: 'top', plate: { force: (x, y, z, t) => t * t } }),
      withSides({ on: 'top', plate: { force: 't*t' } }),
    ],
  ])('as %s', async (_name, coded, typed) => {
    expectNear(readings(await solve(block(coded))), readings(await solve(block(typed))), 1e-12);
  });

  it('in every run of a sweep', async () => {
    const varied = [{ path: 'material.networks.0.k', values: [0.1, 2] }];
    const last = async (source) => {
      const rows = [];
      for await (const row of sweep(block({ source }), varied)) rows.push(row);
      return readings(rows[1]);
    };
    expectNear(await last((x) => x), await last('x'), 1e-12);
  });
});

it.each([
  [{ source: (x) => (x > 0.5 ? undefined : 1) }, /networks\.0\.source: This has no finite value/],
  [{ source: (x, y, z, t = 0) => t }, /no finite value/],
  [{ bodyForce: () => 1 }, /bodyForce: Return one number per direction/],
  [{ bodyForce: () => [1, 2, 3] }, /bodyForce: Give 2 values/],
  [{ initial: { pressure: () => 1 } }, /initial\.pressure: This is differentiated/],
  [{ method: { scheme: () => 1 } }, /method\.scheme: Only a body force/],
  [withSides({ on: 'top', plate: { force: (t) => t } }), /force: This depends on time alone/],
])('refuses the function in %j', async (changes, message) => {
  await expect(solve(block(changes))).rejects.toThrow(message);
});
