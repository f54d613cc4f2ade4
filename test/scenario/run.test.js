import { describe, expect, it } from 'vitest';
import { heapUsage } from '../../src/kernels/heap.ts';
import { setPath } from '../../src/scenario/edit.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { run, solve } from '../../src/run/run.ts';
import { expectNear, square, uniformTransfer } from '../support/numbers.js';

const small = { preset: 'cantilever', mesh: square(8) };
const locked = {
  preset: 'curl',
  mesh: square(32),
  material: { nu: 0.49999 },
  method: { reducedQuadrature: false },
};

async function eventsOf(scenario, options) {
  const events = [];
  for await (const event of run(scenario, options)) events.push(event);
  return events;
}

describe('bad input names the field and the remedy', () => {
  it.each([
    ['material.nu', 0.5, 'material.nu', /less than 0.5/],
    ['material.networks.0.k', -1, 'material.networks.0.k', /greater than 0/],
    ['material.networks.0.k', 'x - 0.5', 'material.networks.0.k', /greater than 0 everywhere/],
    ['material.networks', Array(9).fill({}), 'material.networks', /1 to 8/],
    ['material.transfer', [[0, 1]], 'material.transfer', /1 rows of 1/],
    ['material.networks.0.storrage', 1, 'material.networks.0.storrage', /Did you mean "storage"/],
    ['mesh.cells', [4000, 4000], 'mesh.cells', /GB of memory/],
    ['mesh.cells', [1e9, 1], 'mesh.cells.0', /whole number/],
    ['version', 2, 'version', /version 1/],
    ['preset', 'constructor', 'preset', /Choose from curl/],
    ['method.scheme', 'bubble-rt0', 'method.scheme', /Did you mean "bubble-rt0-p0"/],
    ['solver', { type: 'direct', omega: 0.7 }, 'solver.omega', /does not take/],
    ['solver.levels', 9, 'solver.levels', /at most 8 levels/],
    ['regions', { clay: { E: 1 } }, 'regions.clay', /no region "clay"/],
    ['bodyForce', [0, '1/'], 'bodyForce.1', /Expected a number/],
    ['bodyForce', [0, 'sqrt(x - 0.5)'], 'bodyForce', /no finite value at/],
    ['bodyForce', [0, 0, 0], 'bodyForce', /Give 2 values/],
    ['probes', [[2, 0]], 'probes.0', /outside the mesh/],
    ['boundary', [{ on: 'lefft', displacement: [0, 0] }], 'boundary.0.on', /Did you mean "left"/],
    ['boundary', [{ on: 'left', pressure: 0, flux: 1 }], 'boundary.0.flux', /Keep one/],
    ['boundary', [{ on: 'left', displacement: 'exact' }], 'boundary.0.displacement', /no `exact`/],
    ['boundary', [{ on: 'left', displacement: [0, null] }], 'boundary', /free to slide or turn/],
    ['boundary', [{ on: '*', displacement: [0, 0] }], 'boundary', /up to a constant/],
    ['material.networks', [{}, {}], 'boundary', /network 1 and 2 is known only up to/],
  ])('%s = %j', async (key, value, path, message) => {
    await expect(solve(setPath(small, key, value))).rejects.toMatchObject({
      name: 'ScenarioError',
      issues: [{ path, message: expect.stringMatching(message) }],
    });
  });
});

it('merges objects by key and networks by position, and replaces other lists', () => {
  const { material, boundary, mesh } = resolveScenario({
    preset: 'cantilever',
    mesh: { size: [2, 1] },
    material: { networks: [{ storage: 3 }, { k: 5 }] },
    boundary: [],
  });
  expect(mesh).toEqual({ type: 'rectangle', size: [2, 1], cells: [32, 32] });
  expect(material.networks).toEqual([
    { k: 1e-7, alpha: 0.93, storage: 3 },
    { k: 5, alpha: 0.93, storage: 0 },
  ]);
  expect(boundary).toEqual([]);
});

it('gives eight equal networks the pressure of the one that they add up to', async () => {
  const split = (n) => ({
    preset: 'terzaghi',
    mesh: square(8),
    material: {
      networks: Array(n).fill({ k: 1e-6 / n, alpha: 1 / n, storage: 1e-6 / n }),
      transfer: uniformTransfer(n, 1e-5),
    },
    time: { steps: 3 },
    probes: [[0.2, 0.4]],
  });
  const [[one], [eight]] = [(await solve(split(1))).probes, (await solve(split(8))).probes];
  expectNear(eight.p, Array(8).fill(one.p[0]), 1e-6);
  expectNear(eight.u, one.u, 1e-6);
});

it('reports no errors against a solution that no longer holds', async () => {
  const result = await solve({ preset: 'curl', mesh: square(4), bodyForce: [0, -1] });
  expect(result.errors).toBeUndefined();
  expect(result.notices[0]).toMatch(/no errors are reported/);
});

it('never presents an unconverged step', async () => {
  const scenario = {
    ...locked,
    solver: { type: 'multigrid', maxIterations: 20 },
    probes: [[0.3, 0.3]],
  };
  const events = await eventsOf(scenario, { frameBudget: Infinity });
  expect(events.filter(({ type }) => type === 'step')).toEqual([]);
  expect(events.at(-1).result).toMatchObject({ converged: false, iterations: [20], probes: [] });
});

it('hands a stalled multigrid over to the direct solver under auto', async () => {
  const events = await eventsOf(locked);
  const solvers = events.filter(({ type }) => type === 'solver').map(({ solver }) => solver);
  expect(solvers).toEqual(['multigrid', 'direct']);
  expect(events.at(-1).result.converged).toBe(true);
});

it('factorises under auto only when many hard steps remain', async () => {
  // A load that moves defeats the starting guess, so every step needs a full solve.
  const moving = (steps) => ({
    preset: 'cantilever',
    mesh: square(16),
    bodyForce: [0, 'sin(40*x*y + 3e6*t^2*x)'],
    time: { steps },
    probes: [[0.7, 0.4]],
  });
  expect((await solve(moving(8))).solver).toBe('multigrid');
  const long = await solve(moving(60));
  expect(long.solver).toBe('direct');
  const iterated = await solve({ ...moving(60), solver: { type: 'multigrid' } });
  expectNear(long.probes[0].p, iterated.probes[0].p, 1e-6);
});

it('keeps frames within their budget, ending on the last step', async () => {
  const frameBudget = 20_000;
  const events = await eventsOf({ ...small, time: { steps: 23 } }, { frameBudget });
  const frames = events.filter(({ fields }) => fields);
  const bytes = frames
    .flatMap(({ fields }) => fields)
    .reduce((sum, f) => sum + f.values.byteLength, 0);
  expect(bytes).toBeLessThanOrEqual(frameBudget);
  expect(bytes).toBeGreaterThan(frameBudget / 2);
  expect(frames.at(-1).step).toBe(23);
});

it('frees its memory when it ends, fails, is left or is aborted', async () => {
  await solve(small);
  const before = heapUsage().inUse;
  await solve(small);
  await expect(solve({ ...small, bodyForce: [0, 'log(0.002 - t)'] })).rejects.toThrow(/finite/);
  for await (const event of run(small)) if (event.type === 'iteration') break;
  const controller = new AbortController();
  const abortAtStep = async () => {
    for await (const { type } of run(small, controller)) if (type === 'step') controller.abort();
  };
  await expect(abortAtStep()).rejects.toMatchObject({ name: 'AbortError' });
  expect(heapUsage().inUse).toBe(before);
});
