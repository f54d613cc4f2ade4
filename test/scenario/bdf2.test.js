import { expect, it } from 'vitest';
import { schemes } from '../../src/scenario/registry.ts';
import { solve } from '../../src/run/run.ts';
import { expectNear } from '../support/numbers.js';
import { loaded } from '../../src/conformance/problems.ts';

const mesh = { type: 'rectangle', cells: [2, 2], regions: { stiff: 'x > 0.5' } };
const bdf2 = (scheme) => ({ scheme, integrator: 'bdf2' });

/** Steps up to t = 1 that grow by e^(spread/steps), so that halving them all keeps their pattern. */
function stepsToOne(steps, spread) {
  const growth = Math.exp(spread / steps);
  return { steps, growth, step: spread ? (growth - 1) / (growth ** steps - 1) : 1 / steps };
}

/** Every scheme holds this solution at each instant, so that all the error comes from the steps. */
async function errorIn(method, time) {
  const { errors } = await solve({
    mesh,
    material: { E: 1, nu: 0.3, networks: [{ k: 1, alpha: 1, storage: 1 }] },
    exact: { displacement: ['x * t^3', 0], pressure: 't^3' },
    boundary: [{ on: '*', displacement: 'exact' }],
    method,
    time,
    solver: { type: 'direct' },
  });
  return errors.pressureL2;
}

const integrating = Object.keys(schemes).filter((id) => schemes[id].options.integrator);

// BDF2 errs by τ² m‴ t/3 in the content m = 2t³, and the pressure takes all of that.
it.each(integrating)('%s has the error constant of BDF2', async (scheme) => {
  expectNear(await errorIn(bdf2(scheme), stepsToOne(24, 0)), 4 / 24 ** 2, 0.05);
});

it('keeps its order while the steps grow sevenfold', async () => {
  const errorAt = (steps) => errorIn(bdf2('virtual-1'), stepsToOne(steps, 2));
  expectNear(Math.log2((await errorAt(24)) / (await errorAt(48))), 2, 0.15, 1);
});

it.each(['virtual-2', 'taylor-hood'])(
  '%s accounts for all fluid as the steps grow',
  async (scheme) => {
    const time = { step: 0.1, steps: 4, growth: 1.5, maxStep: 0.2 };
    const { balance } = await solve({ ...loaded(2, 2), mesh, method: bdf2(scheme), time });
    // The source is 0.1 x on a unit area, until t = 0.65.
    expectNear([balance.injected, balance.stored + balance.drained], [0.0325, 0.0325], 1e-9);
  },
);

it('refuses steps that grow too fast for it', async () => {
  const scenario = { preset: 'terzaghi', method: bdf2('mini'), time: { growth: 2 } };
  await expect(solve(scenario)).rejects.toMatchObject({ issues: [{ path: 'time.growth' }] });
});
