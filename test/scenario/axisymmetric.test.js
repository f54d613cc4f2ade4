import { describe, expect, it } from 'vitest';
import { evaluateAtPoints } from '../../src/fem/point-function.ts';
import { solve } from '../../src/index.ts';
import { readJson } from '../../src/io/text.ts';
import { cylinder } from '../../src/physics/poroelasticity/exact/cylinder.ts';
import { wellFunction } from '../../src/physics/poroelasticity/exact/theis.ts';
import { lame } from '../../src/physics/poroelasticity/problem.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { codesOf } from '../support/faults.js';
import { fieldMesh, fieldText } from '../support/field.js';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { solveNeed } from '../support/needs.js';
import { expectNear } from '../support/numbers.js';

const able = Object.keys(schemes).filter((id) => !schemes[id].limits?.axisymmetry);
const square = (n) => ({ type: 'rectangle', cells: [n, n] });
const one = (nu) => ({ E: 1, nu, networks: [{ k: 1 }] });
const two = (nu) => ({
  E: 1,
  nu,
  networks: [
    { k: 1, alpha: 0.7, storage: 0.1 },
    { k: 1e-3, alpha: 0.3 },
  ],
  transfer: [
    [0, 1],
    [1, 0],
  ],
});
const revolve = (scenario, options) =>
  solve({ axisymmetric: true, solver: { type: 'direct' }, ...scenario }, options);

describe('the closed forms', () => {
  const medium = { ...lame(1, 0.1), k: 0.97778, alpha: 1, storage: 0 };
  const at = (f, r, time) => evaluateAtPoints(f, [[r, 0]], time)[0][0];

  it('give Armstrong’s rim', () => {
    const { displacement } = cylinder(medium, 1, { load: 0, axialStrain: -0.01 });
    expectNear(
      [0, 0.2, 100].map((t) => at(displacement, 1, t)),
      [5e-3, 2.565e-3, 1e-3],
      1e-4,
    );
  });

  it('take De Leeuw’s cylinder from the load to the drained radius', () => {
    const { displacement, pressures } = cylinder(medium, 2, { load: 3, axialStrain: 0 });
    expectNear(at(pressures[0], 0, 0), 3, 1e-8);
    expectNear(at(displacement, 2, 1e3), -3 * 2 * 1.1 * 0.8, 1e-8);
  });

  it('give the tabulated well function', () => {
    const table = { 0.01: 4.037929577, 1: 0.2193839344, 2.1: 0.04261434151, 10: 4.15696893e-6 };
    for (const [xi, W] of Object.entries(table)) expectNear(wellFunction(Number(xi)), W, 1e-8);
  });
});

it.each([
  ['de-leeuw', 'total-pressure', 2],
  ['unconfined-compression', 'bubble-rt0-p0', 1],
  // The pressure goes as ln r, which no degree follows faster.
  ['theis', 'total-pressure', 1],
])('converges to %s with %s at order %d', async (preset, scheme, order) => {
  const end = preset === 'theis' ? 900 : 0.1;
  const errors = [];
  for (const n of [16, 32]) {
    const time = { step: end / n, steps: n };
    const method = { scheme, integrator: 'bdf2' };
    errors.push((await revolve({ preset, method, time, mesh: { cells: [n, n / 8] } })).errors);
  }
  for (const norm of ['pressureL2', 'displacementH1'])
    expect(Math.log2(errors[0][norm] / errors[1][norm])).toBeCloseTo(order, 0.6);
});

it('squeezes a cylinder as Armstrong’s solution does', async () => {
  const { probes } = await solveNeed('axisymmetric');
  expectNear(probes[0].u[0], 2.565e-3, 0.005);
});

it.each(able)(
  '%s strains a pressed cylinder evenly, with totals of the full circle',
  async (scheme) => {
    const { probes, reactions, balance } = await revolve({
      mesh: { type: 'rectangle', size: [2, 1], cells: [2, 2] },
      material: one(0.25),
      boundary: [
        { on: 'bottom', normalDisplacement: 0 },
        { on: 'top', plate: { force: 4 * Math.PI }, pressure: 0 },
      ],
      time: { step: 1e9 },
      probes: [
        [0, 1],
        [2, 1],
      ],
      method: { scheme },
    });
    expectNear(
      probes.map(({ u }) => u),
      [
        [0, -1],
        [0.5, -1],
      ],
      1e-6,
    );
    expectNear(reactions.bottom[1], 4 * Math.PI, 1e-6);
    expectNear(balance.drained, 0.5 * 4 * Math.PI, 1e-6);
  },
);

it.each([
  [{ scheme: 'bubble-rt0-p0' }, 1],
  [{ scheme: 'total-pressure' }, 2],
  [{ scheme: 'bdm-rt-p' }, 1],
  [{ scheme: 'bdm-rt-p', order: 2 }, 2],
])('%o does not lock, with two networks', async (method, order) => {
  const errorOf = async (n, nu) => {
    const { errors } = await revolve({
      mesh: square(n),
      material: two(nu),
      exact: {
        displacement: ['-x*sin(x^2)*cos(2*y)', '(sin(x^2) + x^2*cos(x^2)) * sin(2*y)'],
        pressure: 't * cos(2*x) * sin(2*y)',
      },
      boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
      initial: { displacement: 'exact' },
      method,
    });
    return errors.displacementH1;
  };
  const [coarse, fine] = [await errorOf(4, 0.49999), await errorOf(8, 0.49999)];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.15);
  expect(coarse).toBeLessThan(1.5 * (await errorOf(4, 0.3)));
});

it.each([
  'bubble-rt0-p0',
  'bubble-bdm1-p0',
  'bdm-rt-p',
  'interface',
  'enriched-galerkin',
  'four-field',
])('%s keeps ground at rest', async (scheme) => {
  const { probes, flows } = await revolve({
    mesh: square(3),
    material: { E: 1, nu: 0.3, density: 2, networks: [{ k: 1, density: 1 }] },
    gravity: [0, -1],
    initial: {
      pressure: '1 - y',
      stress: [
        ['0.5 * (y - 1)', 0],
        [0, 'y - 1'],
      ],
    },
    boundary: [
      { on: '*', normalDisplacement: 0 },
      { on: 'top', normalLoad: 0, pressure: 0 },
    ],
    probes: [
      [0, 1],
      [0.4, 0.5],
    ],
    method: { scheme },
  });
  expectNear([...probes.flatMap(({ u }) => u), ...flows.top], [0, 0, 0, 0, 0], 1e-12, 1);
});

describe('on a mesh whose cells all differ', () => {
  const file = asFile(irregularBox(2, 14));
  const scenario = {
    mesh: meshFile(),
    material: two(0.4999),
    boundary: [
      { on: 'bottom', displacement: [0, 0] },
      { on: 'top', normalLoad: '1 + x', pressure: 0 },
      { on: 'right', leakage: { coefficient: 2, pressure: 0.3 } },
    ],
    bodyForce: ['x', -1],
    probes: [[0, 0.4]],
  };
  const valuesOf = ({ probes: [{ u, p }], balance }) => [...u, ...p, balance.drained];

  it.each(['bubble-rt0-p0', 'bubble-bdm1-p0'])(
    'multigrid solves the system of %s',
    async (scheme) => {
      const direct = await revolve(
        { ...scenario, method: { scheme } },
        { ...file, massDefect: true },
      );
      const cycled = await revolve(
        { ...scenario, method: { scheme }, solver: { type: 'multigrid' } },
        file,
      );
      expectNear(valuesOf(cycled), valuesOf(direct), 1e-6);
      expect(cycled.iterations[0]).toBeLessThan(20);
      expect(direct.figures.massDefect).toBeLessThan(1e-10);
    },
  );
});

it('draws down the aquifer as an independent code does', async () => {
  const { boundary, ...aquifer } = readJson(fieldText('aquifer'));
  const pumped = { ...aquifer, boundary: boundary.with(-1, { on: 'screen', flux: 7.07e-4 }) };
  const options = { readFile: async () => fieldMesh('aquifer.msh') };
  const result = await revolve(pumped, options);
  const [a, b, c, d] = result.probes;
  const found = [a.u[1], c.u[1], b.p[0], d.p[0], result.balance.drained];
  [-0.0233, -0.0125, -98.2e3, -23.4e3, 839e3].forEach((value, n) =>
    expectNear(found[n], value, 0.005),
  );
  expect(result.warnings).toEqual([]);
  const cellwise = { ...pumped, time: { step: 1e6 }, method: { scheme: 'bubble-bdm1-p0' } };
  expect(codesOf(await revolve(cellwise, options))).toContain('coarse-well');
});

it.each([
  [{ method: { scheme: 'cr-rt0-p0' } }, /cannot take an axisymmetric body/],
  [{ mesh: { type: 'annulus', radii: [1, 2], cells: [1, 8] }, boundary: [] }, /reaches x = -2/],
  [{ mesh: { type: 'box', cells: [1, 1, 1] }, boundary: [] }, /already a solid/],
  [{ boundary: [{ on: 'left', pressure: 0 }] }, /no area for fluid/],
  [{ boundary: [{ on: 'left', displacement: [0, 0] }] }, /no area to bear a force/],
  [{ boundary: [{ on: 'right', normalDisplacement: 0 }] }, /free to slide/],
])('refuses %j', async (changes, message) => {
  const boundary = [{ on: 'bottom', displacement: [0, 0] }];
  await expect(
    revolve({ mesh: square(2), material: one(0.3), boundary, ...changes }),
  ).rejects.toThrow(message);
});
