import { expect, it } from 'vitest';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { Mesh } from '../../src/mesh/mesh.ts';
import { prepare } from '../../src/run/prepare.ts';
import { solve } from '../../src/run/run.ts';
import { computeRow, createLab } from '../../src/studies/reproduction/lab.ts';
import { manufactured, tables } from '../../src/content/papers/lee-moore.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { loaded, patch } from '../../src/conformance/problems.ts';

const scheme = 'enriched-galerkin';
const direct = { type: 'direct' };

it('has Lee and Moore’s unknowns and first-order errors at N = 8', async () => {
  const lab = createLab();
  const first = async (id, quantity) => {
    const { rows } = tables.find((table) => table.id === id);
    const row = rows.find((each) => each.quantity.endsWith(quantity));
    return (await computeRow(row, lab)).value;
  };
  expect(await first('unknowns', 'Unknowns')).toBe(3201);
  expectNear(await first('1', 'u, energy'), 0.1186, 0.01);
  expectNear(await first('1', 'p, H¹'), 0.1018, 0.01);
});

it.each([0, 1, 2])('gives one step the energy of (7) and (8) at β = %i', async (beta) => {
  // μ = λ = 1, so α²/(λ + μ) = 1/8.
  const [L, h, gamma, tau, k, storage] = [8, 2, 10, 0.3, 0.7, 0.2];
  const { problem, discretisation } = await prepare({
    mesh: { type: 'rectangle', size: [L, L], cells: [4, 4] },
    material: { E: 2.5, nu: 0.25, networks: [{ k, alpha: 0.5, storage }] },
    boundary: [{ on: 'left', displacement: [0, 0] }],
    time: { step: tau },
    method: { scheme, beta, penalty: gamma },
  });
  const { mesh } = problem;
  const outer = new Set(mesh.exteriorFacets());
  const cell = [...Array(mesh.cellCount).keys()].find((n) =>
    mesh.facets.ofCell.subarray(3 * n, 3 * n + 3).every((facet) => !outer.has(facet)),
  );
  const entry = withArena((arena) => {
    const { space, matrix } = assembleSystem(mesh, discretisation, arena);
    const diagonal = arena.f64(space.size);
    matrix.diagonal(diagonal);
    return diagonal[space.firstDof(discretisation.pressures[0], 2, cell)];
  });
  const flow = tau * k * gamma * (2 * (L / h) ** beta + (L / (h * Math.SQRT2)) ** beta);
  const S = 3 * gamma * L ** 2 * (1 / 8 + storage);
  expectNear(-entry, (storage * h ** 2) / 2 + flow + S, 1e-12);
});

it.each([0, 2])('balances every cell of two networks at β = %i', async (beta) => {
  const method = { scheme, beta, integrator: 'trapezoidal' };
  const problem = loaded(2, 2);
  problem.material.networks[0].source = 'x * t^2';
  const { figures } = await solve(
    { ...problem, mesh: meshFile(), method, solver: direct },
    { ...asFile(irregularBox(2, 4), (x) => (x < 0.5 ? 'soft' : 'stiff')), massDefect: true },
  );
  expect(figures.massDefect).toBeLessThan(1e-10);
});

it('does not lock, although the load grows with λ', async () => {
  const errorAt = async (nu) => {
    const { errors } = await solve({ ...manufactured(8, nu, 1), time: { step: 0.1 } });
    return errors.displacementH1;
  };
  expectNear(await errorAt(0.4999999), await errorAt(0.3), 0.03);
});

it('starts a steady solution at rest only from the projection', async () => {
  const change = async (initialValues) => {
    const { method, ...rest } = manufactured(2, 0.3, 1);
    const steady = {
      ...rest,
      exact: { displacement: ['sin(x*y)', 'x^2'], pressure: 'exp(x) * y^2' },
      boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
      method: { ...method, initialValues },
      probes: [[0.3, 0.4]],
    };
    const after = async (steps) => (await solve({ ...steady, time: { step: 1, steps } })).probes;
    return Math.abs((await after(2))[0].p[0] - (await after(1))[0].p[0]);
  };
  expect(await change('elliptic')).toBeLessThan(1e-8);
  expect(await change('interpolated')).toBeGreaterThan(1e-4);
});

it.each([
  ['apart', [2, 2, 3, 2, 2, 3], [4, 5, 6]],
  ['joined at a vertex', [2, 1, 1, 2], [3, 4, 5]],
])('is exact on two bodies that are %s', async (_name, corners, triangle) => {
  const coordinates = Float64Array.of(0, 0, 1, 0, 0, 1, 1, 1, ...corners);
  const cells = Int32Array.of(0, 1, 3, 0, 3, 2, ...triangle);
  const mesh = new Mesh({ dimension: 2, coordinates, cells });
  mesh.boundaries.set('all', mesh.exteriorFacets());
  const boundary = [{ on: 'all', displacement: 'exact', pressure: 'exact' }];
  const { material, exact, time } = patch(2);
  const { errors } = await solve(
    {
      mesh: meshFile(1),
      material: { ...material, networks: [{ k: 1, storage: 0.1 }] },
      exact: { ...exact, pressure: 't * (x - 2*y)' },
      boundary,
      time,
      method: { scheme },
      solver: direct,
    },
    asFile(mesh),
  );
  expect(errors.pressureL2).toBeLessThan(1e-10 * errors.exactPressureL2);
});

it('keeps its MINRES count with exact blocks as h, Δt or 0.5 − ν falls', async () => {
  const solver = { type: 'block', krylov: 'minres', start: 'random', norm: 'preconditioned' };
  const count = async (N, nu, step) =>
    (await solve({ ...manufactured(N, nu, 2), time: { step }, solver })).iterations[0];
  const first = await count(4, 0.3, 0.1);
  const others = [
    await count(8, 0.3, 0.1),
    await count(4, 0.49999, 0.1),
    await count(4, 0.3, 1e-5),
  ];
  expect(Math.max(...others)).toBeLessThanOrEqual(1.25 * first);
});

it.each([
  ['crank-nicolson', 1 / 4],
  ['trapezoidal', 1 / 2],
])('%s samples a source t² as its rule does', async (integrator, volume) => {
  const { balance } = await solve({
    mesh: { type: 'rectangle', size: [1, 1], cells: [2, 2] },
    material: { E: 1, nu: 0.3, networks: [{ k: 1, storage: 1, source: 't^2' }] },
    boundary: [{ on: 'left', displacement: [0, 0], pressure: 0 }],
    time: { step: 1 },
    method: { scheme, integrator },
  });
  expectNear([balance.injected, balance.stored + balance.drained], [volume, volume], 1e-10);
});
