// A sample of `npm run combinations`, the verdicts that it gives, and the faults that it has found.
import { describe, expect, it } from 'vitest';
import { isFault, judgeOf } from '../../bench/combinations/judge.js';
import { sampledCombinations } from '../../bench/combinations/sweep.js';
import { refuse } from '../../src/refusals/errors.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { schemes, solvers } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { run, solve } from '../../src/run/run.ts';

const small = (preset, scheme, solver, more) => ({
  preset,
  mesh: { cells: [6, 6] },
  time: { steps: 1 },
  method: { scheme },
  solver,
  ...more,
});

it('finds no fault in a sample of presets, schemes, solvers and their options', async () => {
  const chosen = {
    presets: Object.keys(presets).filter((name) => presets[name].base.mesh.type === 'rectangle'),
    schemes: Object.keys(schemes),
    solvers: Object.keys(solvers),
  };
  const outcomes = [];
  for await (const outcome of sampledCombinations(chosen, 16, 1)) outcomes.push(outcome);
  expect(outcomes.filter(isFault)).toEqual([]);
  expect(outcomes.filter(({ verdict }) => verdict === 'agrees').length).toBeGreaterThan(5);
});

describe('the verdict on a run that is spoilt', () => {
  const scaled = (name, factor) => (event) => {
    const field = event.fields?.find((each) => each.name === name);
    if (field) field.values = field.values.map((value) => factor * value);
  };
  const refusedAt = (type) => (event) => event.type === type && refuse('solver', 'Change it.');

  it.each([
    ['agrees', () => {}],
    ['disagrees', scaled('u', 1.0001)],
    ['disagrees', scaled('p1', 1.01)],
    ['disagrees', scaled('w1', 1.01)],
    ['NaN', scaled('p1', NaN)],
    ['refused', refusedAt('start')],
    ['crash', refusedAt('step')],
    ['crash', (event) => event.missing.field],
    ['not converged', ({ result }) => result && (result.converged = false)],
  ])('is "%s" (%#)', async (verdict, spoil) => {
    async function* spoilt(scenario, options) {
      for await (const event of run(scenario, options)) {
        if (scenario.solver.type !== 'direct') spoil(event);
        yield event;
      }
    }
    const judge = judgeOf(small('terzaghi', 'bubble-rt0-p0'), spoilt);
    expect(await judge({ type: 'block' })).toMatchObject({ verdict });
  });
});

it('refuses sweeps that stall at ν = 0, with a remedy that works', async () => {
  const on = (solver) =>
    solve(
      small(
        'terzaghi-1d',
        'total-pressure',
        { type: 'split', ...solver },
        { mesh: { cells: [8] } },
      ),
    );
  await expect(on({})).rejects.toThrow(/^solver.type: .* "fgmres"/);
  expect((await on({ maxIterations: 1000 })).converged).toBe(false);
  expect((await on({ krylov: 'fgmres' })).converged).toBe(true);
});

describe('an unstable pair', () => {
  const tight = 'four-network-cantilever';

  it.each([
    [tight, 'hybrid-p1-rt0-p0', 'split', 6, 1000],
    [tight, 'p1-rt0-p0', 'multigrid', 6, 200],
    ['cantilever', 'p1-rt0-p0', 'multigrid', 16, 200],
  ])(
    'is refused on %s as %s under %s, which would fail',
    async (preset, scheme, type, n, limit) => {
      const on = (solver) => solve(small(preset, scheme, solver, { mesh: { cells: [n, n] } }));
      await expect(on({ type })).rejects.toThrow(/^solver.type: .* spurious pressures/);
      expect((await on({ type, maxIterations: limit })).converged).toBe(false);
      expect((await on({ type: 'auto' })).converged).toBe(true);
    },
  );

  it('is iterated on where flow holds its pressure', async () => {
    expect((await solve(small('terzaghi', 'p1-rt0-p0', { type: 'split' }))).converged).toBe(true);
  });
});

it.each([
  ['bubble-rt0-p0', 'split'],
  ['total-pressure', 'block'],
  ['four-field', 'block'],
])('%s under %s finds a mean pressure that only the storage sets', async (scheme, type) => {
  const { probes } = await solve({
    mesh: { type: 'rectangle', cells: [8, 8] },
    material: { E: 3e4, nu: 0.3, networks: [{ k: 1, storage: 1e-10, source: 1e-10 }] },
    bodyForce: ['1e4 * sin(3*y)', 0],
    boundary: [{ on: '*', displacement: [0, 0] }],
    time: { step: 1, steps: 2 },
    probes: [[0.31, 0.43]],
    method: { scheme },
    solver: { type },
  });
  // The body is clamped and sealed, so the mean is t·source/storage, and the flow levels the rest.
  expect(probes[0].p[0]).toBeCloseTo(2, 2);
});

describe('remedies', () => {
  it('never ask to remove what only the preset has given', () => {
    const withOptions = ([, { base }]) => Object.keys(base.method ?? {}).length > 1;
    for (const [preset] of Object.entries(presets).filter(withOptions)) {
      for (const scheme of Object.keys(schemes)) {
        let issues = [];
        try {
          resolveScenario({ preset, method: { scheme } });
        } catch (error) {
          issues = error.issues;
        }
        expect(issues.filter(({ message }) => /remove/i.test(message))).toEqual([]);
      }
    }
  });

  it('keep the options of a preset that the new scheme takes, and refuse those given', () => {
    const under = (method) => resolveScenario({ preset: 'l-shape', adapt: { cycles: 0 }, method });
    expect(under({ scheme: 'bdm-rt-p' }).method).toEqual({ scheme: 'bdm-rt-p', order: 2 });
    expect(under({ scheme: 'p1-rt0-p0' }).method).toEqual({ scheme: 'p1-rt0-p0' });
    expect(() => under({ scheme: 'p1-rt0-p0', order: 2 })).toThrow(/does not take/);
    const { solver } = resolveScenario({ preset: 'pay-zone', method: { scheme: 'p1-rt0-p0' } });
    expect(solver.type).toBe('auto');
  });

  it('name another solver for a patch that is too large', async () => {
    const mesh = { cells: [1, 1], refine: 1 };
    const solver = { type: 'multigrid', smoother: 'vanka-multiplicative', maxIterations: 9 };
    const scenario = small('brain-shell', 'bubble-bdm1-p0', solver);
    await expect(solve({ ...scenario, mesh, probes: [], cuts: [] })).rejects.toThrow(
      /^solver: A vertex patch .* cellwise smoother/,
    );
  });

  it('do not offer more iterations to one that diverges slowly', async () => {
    const solver = { type: 'multigrid', smoother: 'vanka-additive', omega: 1.2, krylov: 'none' };
    const { failure } = await solve(
      small('curl', 'bubble-rt0-p0', { ...solver, maxIterations: 12 }),
    );
    expect(failure).toMatch(/diverged/);
  });
});
