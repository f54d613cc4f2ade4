import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withArena } from '../../src/kernels/heap.ts';
import { multiplySparse } from '../../src/linalg/sparse.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { prepare } from '../../src/run/prepare.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { solve } from '../../src/run/run.ts';
import { exportSystem } from '../../src/run/export/system.ts';
import { condense } from '../../src/solvers/blocks/condensation.ts';
import { invertBlock } from '../../src/solvers/blocks/inverses.ts';
import { blockSweep } from '../../src/solvers/blocks/sweep.ts';
import { usualOutline } from '../../src/scenario/outline.ts';
import { withoutFaults } from '../../src/solvers/choices.ts';

const hybrid = { scheme: 'hybrid-bubble-rt0-p0', bubbles: 'eliminated' };

const square = (solver, changes) => ({
  preset: 'loaded-square',
  mesh: { cells: [8, 8] },
  time: { step: 0.01, steps: 1 },
  probes: [[0.3, 0.8]],
  solver,
  ...changes,
});

const pressureOf = ({ probes }) => probes[0].p[0];
const mismatch = (a, b) => Math.abs(pressureOf(a) / pressureOf(b) - 1);

async function withSystem(scenario, work) {
  const { problem, discretisation, meshes } = await prepare(scenario);
  withArena((arena) => {
    const system = assembleSystem(problem.mesh, discretisation, arena);
    const random = (seed) => {
      const x = arena.f64(system.space.size).map(seededRandom(seed));
      system.matrix.clearFixed(x);
      return arena.copyOfF64(x);
    };
    work({ system, meshes, hints: discretisation.hints }, random, arena);
  });
}

function expectClose(actual, expected, tolerance) {
  const size = Math.max(...expected.map(Math.abs));
  expect(Math.max(...actual.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(
    tolerance * size,
  );
}

const unit = { E: 1, nu: 0.3, networks: [{ k: 1, storage: 1 }] };

describe('block preconditioners', () => {
  const mandel = (n, step, k, solver) => ({
    mesh: { type: 'rectangle', size: [1, 1], cells: [n, n] },
    material: { E: 1e4, nu: 0, networks: [{ k, storage: 1e-6 }] },
    boundary: [
      { on: 'left', displacement: [0, null] },
      { on: 'bottom', displacement: [null, 0] },
      { on: 'top', displacement: [null, -1e-4] },
      { on: 'right', pressure: 0 },
    ],
    time: { step },
    solver: { type: 'block', ...solver },
  });

  // Table 3 of Rodrigo et al. (2023), at h = 1/16.
  test.each([
    [0.1, { diagonal: 40, lower: 19, upper: 19 }],
    [1e-4, { diagonal: 21, lower: 10, upper: 9 }],
  ])('exact blocks take the published counts at τ = %d', async (step, published) => {
    for (const [shape, count] of Object.entries(published)) {
      const { iterations } = await solve(mandel(16, step, 1e-6, { shape, norm: 'euclidean' }));
      expect(Math.abs(iterations[0] - count)).toBeLessThanOrEqual(5);
    }
  });

  test.each(['iterative', 'amg'])('%s blocks stay flat in h and k', async (inner) => {
    for (const [n, k] of [
      [8, 1],
      [32, 1],
      [8, 1e-10],
      [32, 1e-10],
    ]) {
      const { iterations, innerIterations } = await solve(mandel(n, 0.01, k, { inner }));
      expect(iterations[0]).toBeLessThanOrEqual(30);
      for (const cycles of [innerIterations.u, innerIterations.w1]) {
        expect(cycles).toBeGreaterThanOrEqual(iterations[0] - 1);
        expect(cycles).toBeLessThanOrEqual(10 * iterations[0]);
      }
    }
  });

  test.each([
    { krylov: 'minres' },
    { krylov: 'minres', inner: 'amg', norm: 'preconditioned' },
    { shape: 'lower', norm: 'preconditioned' },
    { inner: 'iterative', innerCycles: 2 },
    { start: 'random', seed: 3 },
    { start: 'random-error' },
  ])('%j finds the solution', async (options) => {
    const result = await solve(square({ type: 'block', ...options }));
    expect(mismatch(result, await solve(square({ type: 'direct' })))).toBeLessThan(1e-6);
    if (options.innerCycles) expect(result.innerIterations.u).toBe(2 * result.iterations[0]);
  });

  test('a sum of inverses adds them', () =>
    withSystem(square({}, { material: unit }), (input, random, arena) => {
      const { fields, form } = input.system.blocks()[1];
      const inverse = (block) => invertBlock(input, block, {}, arena);
      const [once, thrice] = [[], [form, form]].map((plusInversesOf) =>
        inverse({ fields, form, plusInversesOf }),
      );
      const r = arena.copyOfF64(random(1).subarray(-once.space.size));
      const [z, sum] = [arena.f64(r.length), arena.f64(r.length)];
      once.apply(r, z);
      thrice.apply(r, sum);
      expectClose(
        sum,
        z.map((value) => 3 * value),
        1e-14,
      );
    }));

  test('the raw residual hides a wrong pressure, and the default norm does not', async () => {
    const cantilever = (solver) =>
      solve({
        preset: 'cantilever',
        mesh: { cells: [16, 16] },
        material: { nu: 0.45, networks: [{ storage: 1e-10 }] },
        time: { step: 1e-4, steps: 1 },
        method: hybrid,
        probes: [[0.3, 0.4]],
        solver,
      });
    const random = { type: 'block', start: 'random' };
    const exact = await cantilever({ type: 'direct' });
    const raw = await cantilever({ ...random, norm: 'euclidean' });
    expect(raw.iterations).toEqual([2]);
    expect(mismatch(raw, exact)).toBeGreaterThan(1e4);
    expect(raw.notices.join()).toMatch(/may be wrong/);
    expect((await cantilever({ ...random, maxIterations: 2 })).converged).toBe(false);
    expect(mismatch(await cantilever(random), exact)).toBeLessThan(1e-6);
  });
});

describe('static condensation', () => {
  test('a vector that solves the full system solves the condensed one, and is recovered', () =>
    withSystem(
      square({}, { method: hybrid, material: { ...unit, networks: [{ k: '1 + x', storage: 1 }] } }),
      ({ system }, random, arena) => {
        const condensation = condense(system, arena);
        const { matrix, free } = toSparse(condensation.system.matrix);
        const [b, load] = [arena.f64(system.space.size), arena.f64(system.space.size)];
        const property = fc.property(fc.nat(), (seed) => {
          const x = random(seed);
          system.matrix.multiply(x, b);
          condensation.condenseLoad(b, load);
          const onFree = (vector) => Float64Array.from(free, (dof) => vector[dof]);
          const image = new Float64Array(free.length);
          multiplySparse(matrix, onFree(x), image);
          expectClose(image, onFree(load), 1e-12);
          const recovered = arena.copyOfF64(x);
          condensation.recover(b, recovered);
          expectClose(recovered, x, 1e-11);
        });
        fc.assert(property, { seed: 1, numRuns: 5 });
      },
    ));

  test('runs and exports report the condensed system', async () => {
    const plain = await solve(square({}, { method: { scheme: 'p1-rt0-p0' } }));
    const scenario = square({}, { method: { bubbles: 'eliminated' } });
    expect((await solve(scenario)).unknowns).toBe(plain.unknowns);
    expect((await exportSystem(scenario)).matrix.rows).toBe(plain.unknowns);
  });

  test('a small storage survives beside a large mobility', async () => {
    const material = { E: 3, nu: 0.3, networks: [{ k: 1e3, storage: 1e-6 }] };
    const sealed = (method) =>
      solve(square({ type: 'direct' }, { preset: 'curl', time: {}, material, method }));
    expect(mismatch(await sealed(hybrid), await sealed({ bubbles: 'diagonal' }))).toBeLessThan(
      1e-9,
    );
  });
});

describe('splittings', () => {
  test.each([{}, { gamma: 0.6 }, { L: 4e-5 }, { krylov: 'fgmres' }, { norm: 'increment' }])(
    'fixed stress with %j finds the coupled solution',
    async (options) => {
      const result = await solve(square({ type: 'split', ...options }));
      expect(mismatch(result, await solve(square({ type: 'direct' })))).toBeLessThan(1e-6);
    },
  );

  test('divergence is reported within a few sweeps', async () => {
    const { converged, failure, iterations, probes } = await solve(
      square({ type: 'split', gamma: 0.2 }),
    );
    expect({ converged, probes }).toEqual({ converged: false, probes: [] });
    expect(failure).toMatch(/diverged/);
    expect(iterations[0]).toBeLessThanOrEqual(12);
  });

  test('a fixed number of sweeps is accepted with its error in view', async () => {
    const exact = await solve(square({ type: 'direct' }));
    const [few, many] = await Promise.all(
      [3, 30].map((passes) => solve(square({ type: 'split', passes }))),
    );
    expect(few).toMatchObject({ converged: true, iterations: [3] });
    expect(few.notices.join()).toMatch(/splitting error/);
    expect(few.residuals[0]).toBeGreaterThan(1e-3);
    expect(mismatch(many, exact)).toBeLessThan(mismatch(few, exact) / 100);
  });

  test('the first flow step sees the old boundary values of the displacement', async () => {
    // A solid that has not moved yet squeezes out nothing.
    const boundary = [
      { on: 'bottom', displacement: [0, 0] },
      { on: 'top', displacement: [0, '-t'] },
    ];
    const squeezed = (passes) =>
      solve(square({ type: 'split', passes }, { boundary, material: unit, probes: [[0.3, 0.97]] }));
    expect(Math.abs(pressureOf(await squeezed(1)))).toBeLessThan(1e-15);
    expect(pressureOf(await squeezed(2))).toBeGreaterThan(1e-4);
  });

  test('a second visit to a block solves it afresh', () =>
    withSystem(square({}, { material: unit }), (input, random, arena) => {
      const { system } = input;
      const all = invertBlock(input, { fields: system.fields, own: true, form: [] }, {}, arena);
      const [x, b, z] = [random(2), arena.f64(system.space.size), arena.f64(system.space.size)];
      system.matrix.multiply(x, b);
      blockSweep(system, [all, all], arena).apply(b, z);
      expectClose(z, x, 1e-9);
    }));
});

describe('choices', () => {
  const faults = [
    [{ type: 'block', shape: 'upper', krylov: 'minres' }, 'krylov'],
    [{ type: 'block', innerTolerance: 0.1 }, 'innerTolerance'],
    [{ type: 'block', inner: 'amg', innerCycles: 1, innerTolerance: 0.1 }, 'innerTolerance'],
    [{ type: 'block', seed: 1 }, 'seed'],
    [{ type: 'block', norm: 'increment' }, 'norm'],
    [{ type: 'multigrid', norm: 'preconditioned' }, 'norm'],
    [{ type: 'split', gamma2: 1 }, 'gamma2'],
    [{ type: 'split', splitting: 'constructor' }, 'splitting'],
    [{ type: 'split', passes: 2, krylov: 'fgmres' }, 'passes'],
  ];

  test.each(faults)('%j is refused at %s, which the page drops', (solver, key) => {
    expect(() => resolveScenario(square(solver))).toThrow(`solver.${key}:`);
    expect(withoutFaults(solver, usualOutline(schemes['bubble-rt0-p0']))).toEqual({
      ...solver,
      [key]: undefined,
    });
  });

  test('fixed sweeps are refused with a rigid plate', async () => {
    const scenario = { preset: 'mandel', solver: { type: 'split', passes: 1 } };
    await expect(solve(scenario)).rejects.toThrow('solver.passes:');
  });
});

test.each([{ scheme: 'bubble-rt0-p0' }, hybrid, { scheme: 'p1-p1' }])(
  'blocks find the mean pressure of a clamped, sealed body under %o',
  async (method) => {
    const result = await solve({
      preset: 'curl',
      mesh: { cells: [8, 8] },
      material: { nu: 0.3, networks: [{ k: 100 }] },
      method,
      solver: { type: 'block' },
      probes: [[0.31, 0.42]],
    });
    expect(pressureOf(result)).toBeCloseTo(1, 3);
  },
);
