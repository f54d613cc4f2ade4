import { afterEach, describe, expect, it } from 'vitest';
import { assembleSystem } from '../../src/fem/system.ts';
import { Arena } from '../../src/kernels/heap.ts';
import { setThreads } from '../../src/kernels/threads.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { engineeringConstants, lame } from '../../src/physics/poroelasticity/problem.ts';
import { prepare } from '../../src/run/prepare.ts';
import { solve } from '../../src/run/run.ts';
import { cg } from '../../src/solvers/cg.ts';
import { preconditioners } from '../../src/solvers/feti/preconditioners.ts';
import { TornSystem } from '../../src/solvers/feti/torn-system.ts';
import { loaded } from '../../src/conformance/problems.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';

const payZone = (cells, changes) => ({
  preset: 'pay-zone',
  mesh: { cells: [cells, cells] },
  time: { steps: 1 },
  ...changes,
});

const arenas = [];
afterEach(async () => {
  for (const arena of arenas.splice(0)) arena.dispose();
  await setThreads(1);
});

/** With the μ = E/(1 + ν) of the paper's Table 4.1. */
async function tornPayZone(cells) {
  const { mu, lambda } = lame(1e4, 0.2);
  const material = engineeringConstants(2 * mu, lambda);
  const { problem, discretisation } = await prepare(payZone(cells, { material }));
  const arena = arenas[arenas.push(new Arena()) - 1];
  const system = assembleSystem(problem.mesh, discretisation, arena);
  return { torn: new TornSystem(system, discretisation.hints.tear, arena), arena };
}

/** Clamped on the left only, so whatever does not reach that side floats. */
function solveTorn(d, isElastic, solver, changes, units) {
  const file = asFile(irregularBox(d, d === 2 ? 6 : 2), (...x) =>
    isElastic(...x) ? 'dry' : 'wet',
  );
  const regions = { dry: { E: 40, elastic: true } };
  const method = { scheme: 'ge-wang' };
  return solve(
    { ...loaded(d, 1, units), mesh: meshFile(0), regions, method, solver, ...changes },
    file,
  );
}

function expectSameProbes(actual, expected) {
  expect(actual.failure).toBeUndefined();
  for (const key of ['u', 'p']) {
    const values = ({ probes }) => probes.flatMap((probe) => probe[key]);
    expectNear(values(actual), values(expected), 1e-7);
  }
}

const rollers = [
  { on: 'left', displacement: [0, null] },
  { on: 'bottom', displacement: [null, 0] },
  { on: 'top', traction: [1, -1], leakage: { coefficient: 1 } },
];

const plated = {
  boundary: [
    { on: 'bottom', displacement: [0, 0], pressure: 0 },
    { on: 'top', plate: { force: 1 } },
  ],
  material: { E: 10, nu: 0.3, networks: [{ k: 0.01 }] },
  bodyForce: [0, 0],
  initial: { state: 'undrained' },
};

const chequered = (x, y) => x > 0.5 !== y > 0.5;

describe('FETI', () => {
  it.each([
    ['two held regions', 2, (x, y) => y > 0.5],
    ['a floating elastic region', 2, (x) => x > 0.5],
    ['a floating porous lens', 2, (x, y) => Math.hypot(x - 0.4, y - 0.5) > 0.3],
    ['three layers, two of them floating', 2, (x) => x > 0.35 && x < 0.65],
    [
      'regions that touch at a corner',
      2,
      chequered,
      { boundary: [{ on: '*', displacement: [0, 0] }] },
    ],
    ['a region that can only slide', 2, (x) => x > 0.5, { boundary: rollers }],
    ['linear displacements', 2, (x) => x > 0.5, { method: { scheme: 'ge-wang', order: 1 } }],
    ['steps of several lengths', 2, (x) => x > 0.5, { time: { step: 0.1, steps: 2, growth: 2 } }],
    ['a plate on a sliding cap, from an undrained start', 2, (x, y) => y > 0.5, plated],
    ['a floating solid', 3, (x) => x > 0.5],
  ])('equals the monolithic solve for %s', async (_name, d, isElastic, changes) => {
    const monolithic = await solveTorn(d, isElastic, { type: 'direct' }, changes);
    for (const preconditioner of ['dirichlet', 'lumped']) {
      const solver = { type: 'feti', preconditioner };
      expectSameProbes(await solveTorn(d, isElastic, solver, changes), monolithic);
    }
  });

  it('is indifferent to the units of stress and time', async () => {
    const run = (S, T) => {
      const regions = { dry: { E: 40 * S, elastic: true } };
      return solveTorn(2, (x) => x > 0.5, { type: 'feti' }, { regions }, { L: 1, S, T });
    };
    const [original, converted] = [await run(1, 1), await run(1e9, 1e-5)];
    expectNear(converted.probes[1].u, original.probes[1].u, 1e-7);
    expectNear(converted.iterations, original.iterations, 1, 1);
  });

  it('needs the iterations of an independent implementation for a random gap', async () => {
    const counts = { dirichlet: [], lumped: [], none: [] };
    for (const cells of [8, 16, 32]) {
      const { torn, arena } = await tornPayZone(cells);
      for (const [name, list] of Object.entries(counts)) {
        const random = seededRandom(1);
        const gap = arena.copyOfF64(Float64Array.from({ length: torn.size }, () => random() - 0.5));
        const accelerate = cg(torn, preconditioners[name](torn, arena), {}, arena);
        list.push([...accelerate(arena.f64(torn.size), gap, 1e-8 * Math.hypot(...gap), 99)].length);
      }
    }
    expectNear(counts.dirichlet, [6, 7, 7], 1, 1);
    expectNear(counts.lumped, [15, 22, 31], 0.1);
    expectNear(counts.none, [27, 39, 54], 0.1);
  });

  it('starts from the last forces, and has nothing to do in a steady state', async () => {
    const steady = { time: { step: 1e9, steps: 3 }, boundary: rollers };
    // The scaled norm would resolve even the last trace of change, so this asks for the whole state.
    const solver = { type: 'feti', norm: 'euclidean' };
    const run = (start) => solveTorn(2, (x) => x > 0.5, { ...solver, start }, steady);
    expect((await run(undefined)).iterations.at(-1)).toBe(0);
    expect((await run('zero')).iterations.at(-1)).toBeGreaterThan(3);
  });

  it('gives its subdomains to different threads', async () => {
    await setThreads(2);
    // Whichever thread is free takes the next subdomain, so a busy machine may need several tries.
    const areApart = ({ factors }) => new Set(factors.threads()).size === 2;
    let torn;
    for (let n = 0; n < 50 && !(torn && areApart(torn)); n++) ({ torn } = await tornPayZone(24));
    expect(torn.factors.threads().sort()).toEqual([0, 1]);
    const [forces, gap] = [new Float64Array(torn.size).fill(1), new Float64Array(torn.size)];
    let tries = 0;
    do torn.addProduct(forces, gap);
    while (!areApart(torn) && ++tries < 10_000);
    expect(torn.factors.threads().sort()).toEqual([0, 1]);
  });

  it('gives the same bits on one thread and on two', async () => {
    const run = async (threads) => {
      await setThreads(threads);
      const { probes, residuals } = await solve(payZone(16, { probes: [[0.3, 0.4]] }));
      return { probes, residuals };
    };
    expect(await run(2)).toEqual(await run(1));
  });

  it('reports a gap that is still open as a failure', async () => {
    const result = await solve(payZone(8, { solver: { maxIterations: 2 } }));
    expect(result).toMatchObject({ converged: false, probes: [] });
  });

  it('refuses a region whose parts can turn about a shared corner', async () => {
    await expect(solveTorn(2, chequered, { type: 'feti' })).rejects.toThrow(/hinged/);
  });

  it('asks for the lumped preconditioner where a held region has no unique pressure', async () => {
    const material = { E: 10, nu: 0.3, networks: [{ k: 1, storage: 0 }] };
    const run = (solver) =>
      solveTorn(2, (x, y) => Math.hypot(x - 0.4, y - 0.5) > 0.3, solver, { material });
    await expect(run({ type: 'feti' })).rejects.toThrow(/solver.preconditioner.*"lumped"/);
    const lumped = await run({ type: 'feti', preconditioner: 'lumped' });
    expectSameProbes(lumped, await run({ type: 'direct' }));
  });
});

describe('the Ge–Wang scheme', () => {
  it('equals the total-pressure scheme, from which it differs by a change of unknowns', async () => {
    const run = (scheme) =>
      solveTorn(2, (x) => x > 0.5, { type: 'direct' }, { method: { scheme } });
    expectSameProbes(await run('ge-wang'), await run('total-pressure'));
  });

  it('has the error of an independent implementation on the pay zone', async () => {
    const scenario = payZone(8, { material: { nu: 0.4999 }, time: { step: 0.005, steps: 2 } });
    const { errors } = await solve(scenario, { allErrors: true });
    expectNear(errors.displacementL2, 9.74e-2, 2e-3);
  });

  it.each([
    ['material.nu', { material: { nu: 0 } }],
    ['material.networks', { material: { networks: [{ alpha: 0, storage: 0 }] } }],
    ['method.order', { method: { order: 3 } }],
    ['solver.start', { solver: { start: 'extrapolated' } }],
  ])('refuses a bad %s', async (path, changes) => {
    await expect(solve(payZone(2, changes))).rejects.toMatchObject({ issues: [{ path }] });
  });
});
