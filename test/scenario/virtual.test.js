// Virtual elements on polygons. The conformance suite runs them on triangles.
import { describe, expect, it } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { strain } from '../../src/fem/forms.ts';
import { Space } from '../../src/fem/space.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { semidefiniteRank } from '../../src/linalg/dense.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { meshOfTiling } from '../../src/mesh/tiles/tiling.ts';
import { idleDofs } from '../../src/fem/virtual/basis.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { solve } from '../../src/run/run.ts';
import { largeLambda } from '../../src/content/papers/tang2020.ts';
import { nodesAt, quadrilaterals, triangles, writeGmsh } from '../io/write-gmsh.js';
import { expectNear } from '../support/numbers.js';
import { featured, loaded, patch } from '../../src/conformance/problems.ts';
import { inner, stabiliser } from '../support/terms.js';

const VIRTUAL = ['virtual-1', 'virtual-2', 'virtual-bubble'];
const tiled = (tiles, n) => ({ type: 'rectangle', cells: [n, n], tiles });
const probed = ({ probes }, key) => probes.flatMap((probe) => probe[key]);

/** The dense matrix of a form on one polygon, for field n of a scheme. */
function matrixOn(corners, scheme, n, formOf) {
  const points = corners.map(([x, y]) => ({ x, y }));
  const mesh = meshOfTiling({ points, rings: [[...points.keys()]] });
  const field = schemes[scheme].fields(2, 1, {})[n];
  const space = new Space(mesh, [field]);
  return withArena((arena) => {
    const fixed = Int32Array.from(idleDofs(space));
    const { matrix } = toSparse(assemble(space, formOf(field), fixed, arena));
    const dense = Array.from({ length: matrix.rows }, () => Array(matrix.rows).fill(0));
    dense.forEach((row, i) => {
      for (let at = matrix.rowStart[i]; at < matrix.rowStart[i + 1]; at++)
        row[matrix.columnIndex[at]] = matrix.values[at];
    });
    return dense;
  });
}

describe('one polygon', () => {
  const pairs = (text) => text.split(', ').map((pair) => pair.split(' ').map(Number));
  const arrow = pairs('0 0, 1 0.4, 2 0, 2 0.7, 2 1.5, 1 1.1, 0.2 1.6');

  it.each([
    ['virtual-1', 14],
    ['virtual-2', 30],
    ['virtual-bubble', 21],
  ])('%s has %i displacements on seven edges, and three are rigid', (scheme, count) => {
    const matrix = matrixOn(arrow, scheme, 0, (u) => [inner(2, strain(u)), stabiliser(2, u)]);
    expect([matrix.length, semidefiniteRank(matrix, 1e-10)]).toEqual([count, count - 3]);
  });

  it('stabilises just the hourglass modes of a square', () => {
    const square = pairs('0 0, 2 0, 2 2, 0 2');
    // v − Πv is the projection onto (1, −1, 1, −1)/2 in each component.
    const hourglass = (i, j) => (i % 2 === j % 2 ? (-1) ** ((i >> 1) + (j >> 1)) / 4 : 0);
    const matrix = matrixOn(square, 'virtual-1', 0, (u) => [stabiliser(1, u)]);
    expectNear(
      matrix,
      matrix.map((row, i) => row.map((_, j) => hourglass(i, j))),
      1e-13,
    );
    // A unit flux through one edge leaves normal components of 1/4 there and opposite: |E|·2/16.
    const flux = matrixOn(square, 'virtual-1', 1, (w) => [stabiliser(1, w)]);
    expectNear(
      flux.map((row, i) => row[i]),
      [0.5, 0.5, 0.5, 0.5],
      1e-13,
    );
  });
});

describe.each(['distorted', 'voronoi', 'non-convex'])('on %s tiles', (tiles) => {
  it.each(VIRTUAL)('%s passes the patch test', async (scheme) => {
    const { errors } = await solve({ ...patch(2), mesh: tiled(tiles, 3), method: { scheme } });
    expect(errors.displacementH1 + errors.pressureL2).toBeLessThan(1e-11);
  });

  it('k = 2 holds a quadratic displacement, and the linear flux of a quadratic pressure', async () => {
    const errorsFor = async (alpha, pressure) => {
      const scenario = {
        mesh: tiled(tiles, 3),
        material: {
          E: 1,
          nu: 0.4,
          networks: [
            {
              k: [
                [2, 1],
                [1, 3],
              ],
              alpha,
            },
          ],
        },
        exact: { displacement: ['t*(x^2 - 3*x*y)', 't*(y^2 + 2*x^2 + x)'], pressure },
        boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
        method: { scheme: 'virtual-2' },
      };
      return (await solve(scenario, { allErrors: true })).errors;
    };
    const linear = await errorsFor(0.8, 't*(x - 2*y)');
    expect(linear.displacementH1 + linear.displacementL2 + linear.pressureL2).toBeLessThan(1e-11);
    expect((await errorsFor(0, 't*(x^2 + x*y)')).fluxL2).toBeLessThan(1e-11);
  });
});

it.each([
  [1, 'voronoi', 1],
  [2, 'non-convex', 2],
  [3, 'distorted', 1],
])('method %i on %s tiles has order %i at λ = 1e4', async (method, tiles, order) => {
  const errorsAt = async (n) => {
    const scenario = { ...largeLambda(method, tiles, n), time: { step: 0.01, steps: 2 } };
    return (await solve(scenario, { allErrors: true })).errors;
  };
  const [coarse, fine] = [await errorsAt(8), await errorsAt(16)];
  for (const norm of ['displacementH1', 'fluxL2', 'pressureL2'])
    expect(Math.log2(coarse[norm] / fine[norm])).toBeGreaterThan(order - 0.2);
});

it.each(['plate', 'leakage', 'initialStress', 'weight', 'networks'])(
  'agrees on polygons with elements on triangles under %s',
  async (feature) => {
    const scenario = {
      ...featured[feature],
      probes: [
        [0.3, 0.4],
        [0.7, 0.8],
      ],
    };
    const virtual = await solve({
      ...scenario,
      mesh: tiled('voronoi', 10),
      method: { scheme: 'virtual-2' },
    });
    const method = { scheme: 'total-pressure', order: 3 };
    const reference = await solve({ ...scenario, mesh: tiled('triangles', 8), method });
    for (const key of ['u', 'p']) expectNear(probed(virtual, key), probed(reference, key), 0.01);
  },
);

it.each([{ type: 'block', inner: 'iterative' }, { type: 'split' }])(
  'is solved on quadrilaterals by %j',
  async (solver) => {
    const mesh = { ...tiled('quadrilaterals', 4), regions: { stiff: 'x > 0.4' } };
    const scenario = { ...loaded(2, 2), mesh, method: { scheme: 'virtual-bubble' } };
    const [iterated, direct] = [await solve({ ...scenario, solver }), await solve(scenario)];
    expectNear(probed(iterated, 'p'), probed(direct, 'p'), 1e-6);
    expectNear(direct.balance.stored + direct.balance.drained, 0.05, 1e-9);
  },
);

describe('a mixed Gmsh mesh', () => {
  const bytes = writeGmsh({
    nodes: nodesAt([0, 0], [1, 0.3], [1.8, 1], [0.1, 1.2], [2.2, 0]),
    blocks: [quadrilaterals([], [[1, 2, 3, 4]]), triangles([], [[2, 5, 3]])],
  });
  const solveOn = (scheme, refine, changes) => {
    const scenario = { ...patch(2), boundary: [{ on: '*', displacement: 'exact' }], ...changes };
    const mesh = { type: 'file', path: 'mixed.msh', refine };
    return solve({ ...scenario, mesh, method: { scheme } }, { readFile: () => bytes });
  };

  it('keeps its quadrilaterals, also when refined, unless the scheme needs triangles', async () => {
    // 8 cells with 9 inner edges and 2 inner vertices; the split adds 4 cells and 4 edges.
    const whole = await solveOn('virtual-1', 1);
    expect([whole.unknowns, whole.notices]).toEqual([8 + 9 + 2 * 2, []]);
    expect(whole.errors.displacementH1).toBeLessThan(1e-11);
    const split = await solveOn('p1-rt0-p0', 1);
    expect(split.unknowns).toBe(whole.unknowns + 8);
    expect(split.notices).toEqual([expect.stringContaining('split into triangles')]);
  });

  it.each(VIRTUAL)('%s takes rollers on its slanted sides', async (scheme) => {
    // A uniform swelling about the origin, where two straight sides meet.
    const exact = { displacement: ['t*x', 't*y'], pressure: 0 };
    const mesh = { boundaries: { rays: '(x < 0.2) + (x < 1)*(y < 0.3)' } };
    const scenario = {
      ...patch(2),
      exact,
      boundary: [
        { on: '*', displacement: 'exact', pressure: 0 },
        { on: 'rays', normalDisplacement: 0 },
      ],
      mesh: { ...mesh, type: 'file', path: 'mixed.msh', refine: 1 },
      method: { scheme },
    };
    const { errors } = await solve(scenario, { readFile: () => bytes });
    expect(errors.displacementH1).toBeLessThan(1e-11);
  });
});

it('needs the flux stabiliser to scale with 1/k', async () => {
  const errorWith = async (fluxStabiliser, k) => {
    const given = largeLambda(1, 'quadrilaterals', 6);
    const material = { ...given.material, networks: [{ k, alpha: 0 }] };
    const method = { ...given.method, fluxStabiliser };
    const scenario = { ...given, material, method, time: { step: 1, steps: 1 } };
    return (await solve(scenario)).errors.pressureL2;
  };
  const reference = await errorWith('scaled', 1);
  expectNear(
    [await errorWith('plain', 1), await errorWith('scaled', 100)],
    [reference, reference],
    1e-9,
  );
  expect(await errorWith('plain', 100)).toBeGreaterThan(3 * reference);
});

it.each([
  [{ method: { scheme: 'virtual-1', initialValues: 'elliptic' } }, 'method.initialValues'],
  [
    { method: { scheme: 'virtual-1' }, solver: { type: 'block', inner: 'vertex-star' } },
    'solver.inner',
  ],
  [
    { mesh: tiled('voronoi', 4), solver: { type: 'multigrid', smoother: 'bsr-exact' } },
    'mesh.tiles',
  ],
  [{ mesh: { ...tiled('non-convex', 4), seed: 3 } }, 'mesh.seed'],
])('refuses %j', async (changes, path) => {
  await expect(solve({ preset: 'cantilever', ...changes })).rejects.toMatchObject({
    issues: [{ path }],
  });
});
