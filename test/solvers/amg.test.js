import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { crouzeixRaviart } from '../../src/fem/elements/crouzeix-raviart.ts';
import { bdm } from '../../src/fem/elements/hdiv.ts';
import { lagrange } from '../../src/fem/elements/lagrange.ts';
import { mini } from '../../src/fem/elements/mini.ts';
import { p1Bubble } from '../../src/fem/elements/p1-bubble.ts';
import { p1 } from '../../src/fem/elements/p1.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { div, strain } from '../../src/fem/forms.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { product } from '../../src/linalg/sparse-products.ts';
import { multiplySparse } from '../../src/linalg/sparse.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { dots } from '../../src/linalg/vectors.ts';
import { indexRange } from '../../src/mesh/mesh.ts';
import { solve } from '../../src/run/run.ts';
import { curlOfPotentials } from '../../src/solvers/amg/de-rham.ts';
import { amgPreconditioner, suitsAmg } from '../../src/solvers/amg/index.ts';
import { linearFunctions } from '../../src/solvers/amg/linear-functions.ts';
import * as blocks from './definite-blocks.js';
import { inner } from '../support/terms.js';

const { coupledDiffusion, diffusion, elasticity, fluxes, meshOf, solveBlock } = blocks;
const meshes = { 2: [meshOf(2, 8), meshOf(2, 28)], 3: [meshOf(3, 3), meshOf(3, 6)] };
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

describe.each([2, 3])('in %iD', (d) => {
  const [coarse, fine] = meshes[d];

  test.each(
    Object.entries({
      p1Bubble: p1Bubble(d),
      p2: lagrange(d, 2, d),
      mini: mini(d),
      cr: crouzeixRaviart(d, d),
    }),
  )('the rigid motions of %s have no strain, along turned axes too', (_, element) =>
    withArena((arena) => {
      const operator = elasticity(coarse, element, { rollers: true });
      const { space } = assembleSystem(coarse, operator, arena);
      const form = [inner(1, strain(operator.fields[0]))];
      const matrix = assemble(space, form, new Int32Array(), arena);
      const { interpolant, modes } = linearFunctions(space);
      const [u, force] = [arena.f64(space.size), arena.f64(space.size)];
      expect(modes).toHaveLength((d * (d + 1)) / 2);
      for (const mode of modes) {
        multiplySparse(interpolant, mode, u);
        matrix.multiply(u, force);
        expect(largest(force)).toBeLessThan(1e-10 * largest(u));
      }
    }),
  );

  test('curls are free of divergence', () =>
    withArena((arena) => {
      const w = { name: 'w', element: rt0(d) };
      const operator = { fields: [w], form: [inner(1, div(w))], constraints: [] };
      const { matrix } = toSparse(assembleSystem(coarse, operator, arena).matrix);
      const { curl } = curlOfPotentials(coarse, { indices: indexRange(matrix.rows), networks: 1 });
      expect(curl.columns).toBe(coarse.entities(d - 2).count);
      expect(largest(product(matrix, curl).values)).toBeLessThan(1e-12 * largest(matrix.values));
    }));

  // The bound of 20 steps for eight digits is a reduction by 0.4 in each.
  test.each([
    ['diffusion with jumps', (mesh) => diffusion(mesh, p1(d), 1e6)],
    ['quadratic diffusion', (mesh) => diffusion(mesh, lagrange(d, 2))],
    ['two coupled networks', (mesh) => coupledDiffusion(mesh, p1(d), 1e4)],
    ['bubbles on rollers', (mesh) => elasticity(mesh, p1Bubble(d), { rollers: true })],
    ['fluxes ruled by mass', (mesh) => fluxes(mesh, 1e-3)],
    ['two fluxes ruled by divergence', (mesh) => fluxes(mesh, 1e3, { networks: 2 })],
  ])('CG needs few steps on both meshes for %s', (_, operatorOn) => {
    const [few, more] = [coarse, fine].map((mesh) => solveBlock(mesh, operatorOn(mesh)).iterations);
    expect(Math.max(few, more)).toBeLessThanOrEqual(20);
  });

  test('the cycles are symmetric, and have the sign of their matrix', () =>
    withArena((arena) => {
      const operators = [
        elasticity(coarse, p1Bubble(d)),
        fluxes(coarse, 1),
        coupledDiffusion(coarse, p1(d), 1),
      ];
      for (const operator of operators) {
        const system = assembleSystem(coarse, operator, arena);
        const { apply } = amgPreconditioner(system, arena);
        const [u, v, mu, mv] = [1, 2, 3, 4].map((n) =>
          blocks.randomVector(system.matrix, n, arena),
        );
        apply(u, mu);
        apply(v, mv);
        expect(dots([u], mv)[0] / dots([v], mu)[0]).toBeCloseTo(1, 8);
        expect(Math.sign(dots([u], mu)[0])).toBe(operator.fields[0].multiplier ? -1 : 1);
      }
    }));
});

test('smoothing the aggregates saves steps, and the coarse levels stay small', () => {
  const mesh = meshes[2][1];
  const [smoothed, plain] = ['smoothed', 'plain'].map((aggregation) =>
    solveBlock(mesh, diffusion(mesh, p1(2)), { aggregation }),
  );
  expect(smoothed.iterations).toBeLessThan(0.6 * plain.iterations);
  expect(smoothed.levels[1].entries).toBeLessThan(0.5 * smoothed.levels[0].entries);
});

test('a diagonal matrix is inverted, with no coarse level', () => {
  const { iterations, levels } = solveBlock(meshes[2][0], blocks.cellMass(meshes[2][0]));
  expect([iterations, levels.length]).toEqual([1, 1]);
});

test('BDM1 is declined, though it has as many unknowns as Crouzeix–Raviart', () => {
  const suits = (element) => suitsAmg({ fields: [{ name: 'w', element }] });
  expect([bdm(2, 1), crouzeixRaviart(2, 2), rt0(2)].map(suits)).toEqual([false, true, true]);
});

test.each(['bubble-rt0-p0', 'hybrid-bubble-rt0-p0', 'cr-rt0-p0'])(
  'with %s, two networks on a polygon get the direct solution',
  async (scheme) => {
    const scenario = (solver) => ({
      mesh: { type: 'polygon', points: blocks.OUTLINE, cellSize: 0.1 },
      material: {
        E: 100,
        nu: 0.3,
        networks: [
          { k: 1e-2, alpha: 0.4 },
          { k: 1e-6, alpha: 0.5, storage: 1e-3 },
        ],
        transfer: [
          [0, 1e-3],
          [1e-3, 0],
        ],
      },
      boundary: [
        { on: 'side1', displacement: [0, 0] },
        { on: 'side5', traction: [0, -1], pressure: [0, 0] },
      ],
      time: { step: 1, steps: 1 },
      method: { scheme },
      probes: [[0.31, 0.62]],
      solver,
    });
    const direct = await solve(scenario({ type: 'direct' }));
    const amg = await solve(scenario({ type: 'block', inner: 'amg' }));
    const valuesOf = ({ probes: [{ u, p }] }) => [...u, ...p];
    valuesOf(amg).forEach((value, i) => expect(value / valuesOf(direct)[i]).toBeCloseTo(1, 4));
    const cycles = Object.values(amg.innerIterations);
    expect(cycles).toHaveLength(2);
    expect(largest(cycles)).toBeLessThan(10 * amg.iterations[0]);
  },
);
