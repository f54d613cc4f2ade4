import { describe, expect, test } from 'vitest';
import { infSupConstant } from '../../src/analysis/spectrum/inf-sup.ts';
import { prepare } from '../../src/run/prepare.ts';
import { assess } from '../../src/studies/assessment/index.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { example } from '../support/methods.js';

async function findings(method, tests, options) {
  const found = {};
  const plan = { candidates: [{ title: 'It', method }], tests, cells: 8 };
  for await (const finding of assess(plan, options)) found[finding.test] = finding;
  return found;
}

async function expectVerdicts(method, expected, options) {
  const found = await findings(method, Object.keys(expected), options);
  const statuses = Object.entries(found).map(([name, { status }]) => [name, status]);
  expect(Object.fromEntries(statuses)).toEqual(expected);
  return found;
}

describe('the assessment finds what theory predicts', () => {
  test('P1 – RT0 – P0 locks and oscillates, even if it declares no weakness', async () => {
    const plugins = [{ schemes: { modest: { ...schemes['p1-rt0-p0'], weaknesses: undefined } } }];
    const { oscillation } = await expectVerdicts(
      { scheme: 'modest' },
      { patch: 'passes', locking: 'fails', oscillation: 'fails', 'inf-sup': 'fails' },
      { plugins },
    );
    // A chequerboard of ±p jumps by 2p.
    expect(oscillation.curves[0].points.at(-1).y).toBeCloseTo(2, 0);
  });

  test('Taylor–Hood overshoots, loses an order to locking and balances no cell', () =>
    expectVerdicts(
      { scheme: 'taylor-hood' },
      {
        overshoot: 'fails',
        oscillation: 'passes',
        locking: 'fails',
        mass: 'fails',
        'inf-sup': 'passes',
      },
    ));

  test('RT0 fails on stretched cells, and bubbles feel a gradient force', () =>
    expectVerdicts(
      { scheme: 'bubble-rt0-p0' },
      { stretch: 'fails', 'pressure-robustness': 'fails', locking: 'passes' },
    ));

  test('the robust scheme passes everything', async () => {
    const all = Object.values(await findings({ scheme: 'bubble-bdm1-p0' }));
    expect(all.map(({ status }) => status)).toEqual([...Array(10).fill('passes'), 'measured']);
  });

  test('a penalty on jumps cures the oscillation, but not the locking', () =>
    expectVerdicts(
      { form: example('p1-rt0-p0-jumps') },
      { patch: 'passes', oscillation: 'passes', 'inf-sup': 'passes', locking: 'fails' },
    ));

  test.each([
    ['- alpha*p*div(v)', '+ alpha*p*div(v)'],
    ['+ alpha*div(u)', '- alpha*div(u)'],
    ['+ lambda*', '- lambda*'],
    ['dt(c*p', 'dt(-c*p'],
    ['+ k*dot', '- k*dot'],
  ])('a flipped sign in "%s" fails the patch test', (right, wrong) =>
    expectVerdicts({ form: example('p1-p1-projection').replace(right, wrong) }, { patch: 'fails' }),
  );
});

test('on an interval every pressure is a divergence, so β² = 1/(λ + 2μ)', async () => {
  const { problem, discretisation } = await prepare({
    mesh: { type: 'interval', size: [1], cells: [6] },
    material: { E: 2.5, nu: 0.25, networks: [{ k: 1e-14, alpha: 1, storage: 0 }] },
    boundary: [{ on: 'left', displacement: [0] }],
    method: { scheme: 'p1-rt0-p0' },
  });
  const beta = await infSupConstant(problem.mesh, discretisation, discretisation.pressures);
  expect(beta ** 2).toBeCloseTo(1 / 3, 8);
});
