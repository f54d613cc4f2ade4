import { describe, expect, it } from 'vitest';
import { assembleBlock, assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { forEachEntry } from '../../src/linalg/sparse-products.ts';
import { tridiagonalEigenvalues, tridiagonalise } from '../../src/linalg/symmetric-eigenvalues.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { prepare } from '../../src/run/prepare.ts';
import { solve } from '../../src/run/run.ts';
import { asFile, irregularBox, mapped, meshFile } from '../support/meshes.js';

const dot = (a, b) => a.reduce((sum, each, k) => sum + each * b[k], 0);

/** A uniform strain and pressure in a sheared box, whose right side is x − y/2 − z/4 = 1. μ = λ = 1. */
function shearedBox(d, slopes) {
  const cut = (list) => list.slice(0, d);
  const gradient = cut(slopes).map(cut);
  const initial = cut([
    [1, 2, -1],
    [2, -3, 0.5],
    [-1, 0.5, 2],
  ]).map(cut);
  const bulk = gradient.reduce((sum, row, a) => sum + row[a], 0) - 5;
  const stress = gradient.map((row, a) =>
    row.map((each, b) => each + gradient[b][a] + initial[a][b] + (a === b ? bulk : 0)),
  );
  const normal = cut([1, -0.5, -0.25]).map((n, _, all) => n / Math.hypot(...all));
  const displacement = gradient.map((row) => row.map((g, b) => `(${g})*t*${'xyz'[b]}`).join('+'));
  const mesh = mapped(irregularBox(d, 4 - d), ([x, y, z = 0]) => cut([x + y / 2 + z / 4, y, z]));
  async function relativeError(right, method) {
    const scenario = {
      mesh: meshFile(),
      material: { E: 2.5, nu: 0.25, networks: [{ k: 1, storage: 1 }] },
      exact: { displacement, pressure: '5*t' },
      initial: { stress: initial },
      boundary: [
        { on: '*', displacement: 'exact' },
        { on: 'right', ...right },
      ],
      method: { scheme: 'bdm-rt-p', ...method },
    };
    const { errors } = await solve(scenario, asFile(mesh));
    return errors.displacementH1 / errors.exactDisplacementH1;
  }
  return { displacement, traction: stress.map((row) => dot(row, normal)), relativeError };
}

describe('a uniform strain is exact', () => {
  const slopes = [
    [2, -1, 0.5],
    [1.5, 3, -2],
    [-1, 0.25, 1],
  ];

  it.each([
    [2, 1, []],
    [2, 1, [0]],
    [2, 4, [1]],
    [2, 3, [0, 1]],
    [3, 1, [2]],
    [3, 2, [0, 1]],
  ])('in %iD at order %i, with the axes %j held on a slanted side', async (d, order, axes) => {
    const { displacement, traction, relativeError } = shearedBox(d, slopes);
    // A traction along a held axis must have no effect.
    const right = {
      displacement: displacement.map((u, a) => (axes.includes(a) ? u : null)),
      traction: traction.map((t, a) => (axes.includes(a) ? 100 : t)),
    };
    expect(await relativeError(right, { order })).toBeLessThan(1e-10);
  });

  it('on a slanted side that moves only along its normal', async () => {
    const alongNormal = [
      [1, -0.5],
      [-0.5, 0.25],
    ];
    const { traction, relativeError } = shearedBox(2, alongNormal);
    const shifted = [traction[0] + 1, traction[1] + 2];
    expect(await relativeError({ tangentialDisplacement: 0, traction: shifted })).toBeLessThan(
      1e-10,
    );
  });

  it('but not once the free sides are penalised', async () => {
    const { traction, relativeError } = shearedBox(2, slopes);
    expect(await relativeError({ traction }, { penaliseFreeSides: true })).toBeGreaterThan(0.01);
  });
});

it('is definite on cells stretched 1 : 20 with its own penalty, and not with η = 3', async () => {
  const leastEigenvalue = async (options) => {
    const { problem, discretisation } = await prepare({
      preset: 'cantilever',
      mesh: { size: [0.05, 1], cells: [2, 2] },
      method: { scheme: 'bdm-rt-p', ...options },
    });
    return withArena((arena) => {
      const system = assembleSystem(problem.mesh, discretisation, arena);
      const { matrix } = toSparse(assembleBlock(system, system.blocks()[0], arena).matrix);
      const dense = new Float64Array(matrix.rows ** 2);
      forEachEntry(matrix, (i, j, entry) => (dense[i * matrix.rows + j] = entry));
      const eigenvalues = tridiagonalEigenvalues(tridiagonalise(dense, matrix.rows));
      return Math.min(...eigenvalues.map(({ value }) => value));
    });
  };
  expect(await leastEigenvalue({})).toBeGreaterThan(0);
  expect(await leastEigenvalue({ order: 3 })).toBeGreaterThan(0);
  expect(await leastEigenvalue({ penalty: 3 })).toBeLessThan(0);
});

it('refuses a displacement held inside the mesh', async () => {
  const scenario = {
    preset: 'cantilever',
    mesh: meshFile(),
    boundary: [{ on: ['left', 'top', 'inside'], displacement: [0, 0] }],
    method: { scheme: 'bdm-rt-p' },
  };
  const mesh = irregularBox(2, 2);
  const inner = [...Array(mesh.facets.count).keys()].find((f) => mesh.facetSides[2 * f + 1] >= 0);
  const marked = { ...mesh, facets: mesh.facets, vertexCount: mesh.vertexCount };
  marked.boundaries = new Map([...mesh.boundaries, ['inside', [inner]]]);
  await expect(solve(scenario, asFile(marked))).rejects.toThrow(/inside the mesh/);
});
