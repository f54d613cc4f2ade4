import { describe, expect, it } from 'vitest';
import { withArena } from '../../src/kernels/heap.ts';
import { assembleBlock, assembleSystem } from '../../src/fem/system.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { Mesh } from '../../src/mesh/mesh.ts';
import { prepare } from '../../src/run/prepare.ts';
import { solve } from '../../src/run/run.ts';
import { condense } from '../../src/solvers/blocks/condensation.ts';
import { countsOf } from '../../src/content/papers/hdg/counts.ts';
import { manufactured } from '../../src/content/papers/hdg/problems.ts';
import { asFile, irregularBox, mapped, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { loaded } from '../../src/conformance/problems.ts';

const scheme = 'hdg-hybrid';
const probed = ({ probes }) => probes.flatMap(({ u, p }) => [...u, ...p]);

describe('two networks with every kind of data', () => {
  const file = asFile(irregularBox(2, 2), (x) => (x < 0.49 ? 'soft' : 'stiff'));
  const run = (method, solver) =>
    solve({ ...loaded(2, 2), mesh: meshFile(), method: { order: 2, ...method }, solver }, file);
  let plain;
  const reference = () => (plain ??= run({ scheme: 'hdg' }, { type: 'direct' }));

  it.each(['none', 'flux', 'flow', 'all'])(
    'have the solution of plain HDG with condensation "%s"',
    async (condensation) => {
      const result = await run({ scheme, condensation }, { type: 'direct' });
      expectNear(probed(result), probed(await reference()), 1e-11);
    },
  );

  it.each([
    ['none', { type: 'block', krylov: 'minres', preconditioner: 'penalty' }],
    ['none', { type: 'block', krylov: 'minres', preconditioner: 'mixed' }],
    ['none', { type: 'split' }],
    ['flux', { type: 'split' }],
    ['all', { type: 'block', krylov: 'minres', preconditioner: 'mixed' }],
  ])('have it with condensation "%s" under %j', async (condensation, solver) => {
    const result = await run({ scheme, condensation }, solver);
    expectNear(probed(result), probed(await reference()), 1e-6);
  });
});

it.each([
  [1, true],
  [3, true],
])('converges at order %i, with projected jumps %s', async (order, projectedJumps) => {
  const errorsOn = async (cells) =>
    (await solve(manufactured(2, cells, { order, projectedJumps }), { allErrors: true })).errors;
  const [coarse, fine] = [await errorsOn(96), await errorsOn(384)];
  const rate = (norm) => Math.log2(coarse[norm] / fine[norm]);
  const rates = ['displacementH1', 'displacementL2', 'pressureL2', 'fluxL2'].map(rate);
  expectNear(rates, [order, order + 1, order, order], 0.15, 1);
});

it('is exact for a cubic displacement and a quadratic pressure on sheared tetrahedra', async () => {
  const mesh = mapped(irregularBox(3, 1), ([x, y, z]) => [x + y / 2, y + z / 4, z]);
  const scenario = {
    mesh: meshFile(),
    material: { E: 1, nu: 0.3, networks: [{ k: 1, storage: 1 }] },
    exact: { displacement: ['t*y^3', 't*x*y*z', 't*(x^2*z - y)'], pressure: 't*(x*y + z^2)' },
    boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
    method: { scheme, order: 3, projectedJumps: true },
  };
  const { errors } = await solve(scenario, asFile(mesh));
  expect(errors.displacementH1).toBeLessThan(1e-10 * errors.exactDisplacementH1);
  expect(errors.pressureL2).toBeLessThan(1e-10 * errors.exactPressureL2);
});

it('keeps MINRES fast without storage and mobility, unless p is eliminated and the solid drained', async () => {
  const count = async (preconditioner, condensation) => {
    const { iterations } = await solve({
      ...manufactured(2, 96, { order: 2, condensation }, { λ: 1, R: 1e-8, S: 1e-8 }),
      solver: { type: 'block', krylov: 'minres', norm: 'preconditioned', preconditioner },
    });
    return iterations[0];
  };
  expect(await count('schur', 'all')).toBeLessThan(50);
  expect(await count('mixed', 'flux')).toBeLessThan(50);
  expect(await count('penalty', 'flux')).toBeLessThan(50);
  expect(await count('mixed', 'all')).toBeGreaterThan(80);
});

it('keeps its accuracy under iteration at λ/μ = 2·10⁸, with the bubbles eliminated', async () => {
  const errorWith = async (condensation, solver) => {
    const scenario = manufactured(2, 24, { order: 3, condensation }, { λ: 1e8 });
    return (await solve({ ...scenario, solver })).errors.displacementH1;
  };
  const expected = await errorWith('none', { type: 'direct' });
  expectNear(await errorWith('all', { type: 'block' }), expected, 1e-3);
});

it('keeps the pressures of an undrained solid in its system', async () => {
  const run = (method) =>
    solve({
      preset: 'cantilever',
      mesh: { cells: [4, 4] },
      material: { networks: [{ k: 1e-22, storage: 0 }] },
      time: { steps: 1 },
      probes: [[0.31, 0.43]],
      method,
    });
  const [hybrid, plain] = [await run({ scheme }), await run({ scheme: 'hdg' })];
  for (const key of ['u', 'p']) expectNear(hybrid.probes[0][key], plain.probes[0][key], 1e-9);
});

it('has the unknowns and at most the nonzeros that the published tables are counted by', async () => {
  const sizesOf = async (method) => {
    const { problem, discretisation } = await prepare(manufactured(3, 48, method));
    const { mesh } = problem;
    const faces = mesh.facets.count;
    const entities = { cells: 48, faces, interiorFaces: faces - mesh.exteriorFacets().length };
    return withArena((arena) => {
      const whole = assembleSystem(mesh, discretisation, arena);
      const system = condense(whole, arena)?.system ?? whole;
      const blocks = system.blocks().map((block) => assembleBlock(system, block, arena).matrix);
      return { entities, blocks: blocks.map((block) => toSparse(block).matrix) };
    });
  };
  const { entities, blocks } = await sizesOf({ order: 2 });
  const [dg] = (await sizesOf({ scheme: 'bdm-rt-p', order: 2 })).blocks;
  const counted = [countsOf.HDG(entities, 2), countsOf.HM(entities, 1), countsOf.DG(entities, 2)];
  [...blocks, dg].forEach(({ rows, values }, n) => {
    expect(rows).toBe(counted[n].coupled);
    expect(values.length).toBeLessThan(counted[n].nonzeros);
  });
});

describe('refuses', () => {
  it('projected jumps of order 1 where a tetrahedron can turn on its one face', async () => {
    const mesh = new Mesh({
      dimension: 3,
      coordinates: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1),
      cells: Int32Array.of(0, 1, 2, 3, 1, 2, 3, 4),
      boundaries: [['base', [0, 1, 2]]],
    });
    const run = (order) =>
      solve(
        {
          mesh: meshFile(),
          material: { E: 1, nu: 0.3, networks: [{ k: 1, storage: 1 }] },
          boundary: [{ on: 'base', displacement: [0, 0, 0] }],
          bodyForce: [1, 0, 0],
          method: { scheme, order, projectedJumps: true },
        },
        asFile(mesh),
      );
    await expect(run(1)).rejects.toMatchObject({ issues: [{ path: 'method.projectedJumps' }] });
    expect((await run(2)).converged).toBe(true);
  });

  it('more unknowns in a cell than can be eliminated', async () => {
    const scenario = {
      mesh: { type: 'box', cells: [1, 1, 1] },
      material: { E: 1, nu: 0.3, networks: Array(7).fill({ k: 1, alpha: 0.1, storage: 1 }) },
      boundary: [{ on: '*', displacement: [0, 0, 0] }],
      method: { scheme, order: 3 },
    };
    await expect(solve(scenario)).rejects.toMatchObject({ issues: [{ path: 'method.order' }] });
  });
});
