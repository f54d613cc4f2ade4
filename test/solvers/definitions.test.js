// Solvers and schemes own their options and applicability, so a user's own need no change of the core.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { departureOf, formatRefusals, parseRefusals } from '../../bench/combinations/refused.js';
import { dt, dx, test as testOf } from '../../src/fem/algebra/index.ts';
import { p0 } from '../../src/fem/elements/p0.ts';
import { p1Bubble } from '../../src/fem/elements/p1-bubble.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { p1 } from '../../src/fem/elements/p1.ts';
import { resolveScenario, solve, withRemedy } from '../../src/index.ts';
import { lowOrderSolid } from '../../src/physics/poroelasticity/parts/bubbles.ts';
import { mixedDarcy, primalDarcy } from '../../src/physics/poroelasticity/parts/darcy.ts';
import * as solid from '../../src/physics/poroelasticity/parts/solid.ts';
import { defineScheme } from '../../src/physics/poroelasticity/schemes/define.ts';
import { refusal } from '../../src/refusals/errors.ts';
import { withUsableRemedies } from '../../src/scenario/advice.ts';
import { refinedSize } from '../../src/scenario/meshes/types.ts';
import { exactInverse } from '../../src/solvers/direct.ts';
import { nonNegative } from '../../src/solvers/option.ts';
import { solvers } from '../../src/solvers/registry.ts';
import { DIRECT } from '../../src/solvers/remedies.ts';
import { expectNear } from '../support/numbers.js';

const column = {
  preset: 'terzaghi',
  mesh: { cells: [4, 8] },
  time: { steps: 1 },
  probes: [[0.13, 0.41]],
};
const issueOf = (...given) =>
  solve(...given).then(
    () => undefined,
    ({ issues }) => issues[0],
  );

describe('a user’s scheme with a key of its own', () => {
  const mine = defineScheme({
    title: 'P1 – P1 with more storage',
    description: 'Its option adds to the storage.',
    options: { extra: { label: 'Extra storage', schema: nonNegative('The extra storage') } },
    spaces: (d) => ({ displacement: p1(d, d), pressure: p1(d) }),
    equations: (biot) => [
      [solid.elasticity(biot), solid.biotCoupling(biot), solid.storageAndTransfer(biot)],
      primalDarcy(biot),
      biot.p.map((p) => dx(biot.options.extra ?? 0, dt(p), testOf(p))),
    ],
  });
  const options = { plugins: [{ schemes: { mine } }] };
  const withStorage = (storage) => ({ ...column, material: { networks: [{ storage }] } });

  it.each(['direct', 'block', 'split', 'multigrid'])('is solved by %s', async (type) => {
    const method = { scheme: 'p1-p1', stabilisation: 'none' };
    const expected = await solve({ ...withStorage(3e-4), method, solver: { type: 'direct' } });
    const own = { method: { scheme: 'mine', extra: 2e-4 }, solver: { type } };
    const { probes, solver } = await solve({ ...withStorage(1e-4), ...own }, options);
    expect(solver).toBe(type);
    expectNear(probes[0].p, expected.probes[0].p, 1e-6);
  });

  it('has that key validated, and no other scheme takes it', async () => {
    const under = (scheme, extra) => issueOf({ ...column, method: { scheme, extra } }, options);
    expect(await under('mine', -1)).toMatchObject({
      path: 'method.extra',
      message: expect.stringMatching(/from 0/),
    });
    expect(await under('p1-p1', 1)).toMatchObject({ path: 'method.extra' });
  });
});

it('keeps the cellwise kernels from a low-order scheme with a term that they lack', async () => {
  const sprung = defineScheme({
    title: 'On springs',
    description: 'The solid rests on an elastic foundation.',
    options: {},
    spaces: (d) => ({ displacement: p1Bubble(d), flux: rt0(d), pressure: p0(d) }),
    equations: (biot) => [
      [lowOrderSolid(biot), solid.biotCoupling(biot), solid.storageAndTransfer(biot)],
      [mixedDarcy(biot), dx(biot.mu, biot.u, biot.v)],
    ],
  });
  const options = { plugins: [{ schemes: { sprung } }] };
  const under = (solver) => [{ ...column, method: { scheme: 'sprung' }, solver }, options];
  const [direct, multigrid] = [
    await solve(...under({ type: 'direct' })),
    await solve(...under({ type: 'multigrid' })),
  ];
  expectNear(multigrid.probes[0].p, direct.probes[0].p, 1e-6);
  const refused = await issueOf(...under({ type: 'multigrid', smoother: 'cellwise' }));
  expect(refused.code).toBe('unsuited-smoother');
});

it('gives a user’s solver its own key, and lets it refuse a system', async () => {
  const seen = [];
  const picky = {
    title: 'Picky',
    description: 'The direct solver, for systems without fluxes.',
    options: { shift: { label: 'Shift', schema: nonNegative('The shift') } },
    obstacle: ({ fields }) =>
      fields.some(({ role }) => role === 'flux') ? 'No fluxes.' : undefined,
    create(input, settings, ...rest) {
      seen.push(settings.shift);
      return solvers.direct.create(input, settings, ...rest);
    },
  };
  const under = (scheme, shift) =>
    issueOf(
      { ...column, method: { scheme }, solver: { type: 'picky', shift } },
      { plugins: [{ solvers: { picky } }] },
    );
  expect(await under('mini', 2)).toBeUndefined();
  expect(seen).toEqual([2]);
  expect(await under('mini', -2)).toMatchObject({ path: 'solver.shift' });
  expect(await under('p1-rt0-p0', 2)).toMatchObject({ code: 'unsuited-solver' });
});

it('takes one iteration with a user’s preconditioner that is exact', async () => {
  const exact = {
    title: 'Exact',
    description: 'The factors.',
    create: ({ system }, arena) => exactInverse(system.matrix, arena),
  };
  const options = { plugins: [{ preconditioners: { exact } }] };
  const solver = { type: 'block', preconditioner: 'exact' };
  expect((await solve({ ...column, solver }, options)).iterations).toEqual([1]);
  const refused = await issueOf({ ...column, solver: { ...solver, krylov: 'minres' } }, options);
  expect(refused.path).toBe('solver.krylov');
});

describe('a refusal', () => {
  it.each([
    ['unsuited-solver', { method: { scheme: 'hdg' }, solver: { type: 'feti' } }],
    [
      'unsuited-smoother',
      { method: { scheme: 'mini' }, solver: { type: 'multigrid', smoother: 'cellwise' } },
    ],
    ['unused-option', { solver: { type: 'direct', omega: 0.7, cycle: 'W' } }],
    [
      'unnested-mesh',
      {
        mesh: { cells: [3, 3] },
        method: { scheme: 'mini' },
        solver: { type: 'multigrid', seed: 1, start: 'random' },
      },
    ],
    [
      'unsupported-feature',
      { material: { networks: [{}, {}] }, method: { scheme: 'ge-wang', order: 2 } },
    ],
    ['unsupported-material', { material: { nu: 0 }, method: { scheme: 'ge-wang' } }],
  ])('with the code %s has a remedy that works', async (code, changes) => {
    const input = { ...column, ...changes };
    const issue = await issueOf(input);
    expect(issue.code).toBe(code);
    expect((await solve(withRemedy(input, issue.remedy))).converged).toBe(true);
  });

  it('by FETI advises the direct solver only where that fits, and drops the keys that it lacks', () => {
    const scenario = resolveScenario({ preset: 'pay-zone', solver: { preconditioner: 'lumped' } });
    const error = refusal('solver.type', 'Too many pieces.', { remedy: DIRECT });
    const remedyOn = (cells) =>
      withUsableRemedies(error, scenario, refinedSize(2, cells, 0)).issues[0].remedy;
    expect(remedyOn(1e3).changes).toEqual({
      'solver.type': 'direct',
      'solver.preconditioner': null,
    });
    expect(remedyOn(1e7)).toBeUndefined();
  });
});

describe('the list of refused combinations', () => {
  const all = { presets: ['a', 'b', 'c'], schemes: ['d', 'e', 'f'], solvers: ['g', 'h'] };

  it('reads back as it was written', () => {
    const key = fc.tuple(...Object.values(all).map((names) => fc.constantFrom(...names)));
    const entry = fc.tuple(
      key.map((names) => names.join(' ')),
      fc.constantFrom('one at x', 'two at y').map((cause) => ({ cause, message: 'Why.' })),
    );
    const property = fc.property(fc.array(entry, { maxLength: 40 }), (entries) => {
      const refusals = new Map(entries);
      expect(parseRefusals(formatRefusals(refusals, all), all)).toEqual(refusals);
    });
    fc.assert(property, { seed: 3 });
  });

  it('tells a capability that is lost from one that is gained', () => {
    const listed = parseRefusals('one at x\n  all but a | d | all\n', all);
    const departure = (preset, cause) => {
      const scenario = { preset, method: { scheme: 'd' }, solver: { type: 'g' } };
      return departureOf({ scenario, refusal: cause && { cause } }, listed)?.split(':')[0];
    };
    const cases = [['a'], ['b', 'one at x'], ['a', 'one at x'], ['b'], ['c', 'two at y']];
    const verdicts = [undefined, undefined, 'lost', 'gained', 'changed'];
    expect(cases.map((each) => departure(...each))).toEqual(verdicts);
  });
});
