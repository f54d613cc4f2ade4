import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fourierObstacles, withoutObstacles } from '../../src/analysis/fourier/scope.ts';
import { solve } from '../../src/run/run.ts';
import { setPath } from '../../src/scenario/edit.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';

const column = JSON.parse(readFileSync('test/needs/stiffness-with-depth.json', 'utf8'));
const changed = (changes) =>
  Object.entries(changes).reduce((so, [path, value]) => setPath(so, path, value), column);
const settlement = async (input, options) => (await solve(input, options)).probes[0].u[1];

test('a stiffness that grows with depth settles by 0.012 ln 2, at second order', async () => {
  const errorOn = async (n) =>
    Math.abs((await settlement(changed({ 'mesh.cells': [n, n] }))) / (-0.012 * Math.LN2) - 1);
  const [coarse, fine] = [await errorOn(4), await errorOn(16)];
  expect(coarse).toBeLessThan(0.005);
  expect(coarse / fine).toBeGreaterThan(12);
});

test('an exact solution is met where every value of two networks varies', async () => {
  const exchange = '1 + x*y';
  const errorsOn = async (n) =>
    (
      await solve({
        mesh: { type: 'rectangle', cells: [n, n] },
        material: {
          E: 'exp(2*x - y)',
          nu: '0.2 + 0.2*x*y',
          networks: [
            { k: '1 + x', alpha: '0.9 - 0.6*y', storage: '1 + 3*x' },
            { k: 0.5, alpha: '0.1 + 0.6*y', storage: '1 / E' },
          ],
          transfer: [
            [0, exchange],
            [exchange, 0],
          ],
        },
        exact: {
          displacement: ['t*sin(x + 2*y)', 't*x*cos(y)'],
          pressure: ['t*cos(x - y)', 't*x*y^2'],
        },
        boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
      })
    ).errors;
  const [coarse, fine] = [await errorsOn(8), await errorsOn(16)];
  expect(coarse.displacementH1 / fine.displacementH1).toBeGreaterThan(1.9);
  expect(coarse.pressureL2 / fine.pressureL2).toBeGreaterThan(1.9);
});

/** A column of two unit squares, each of two triangles, with fields that differ between them. */
const field = (name, values) =>
  `$ElementData\n1\n"${name}"\n1\n0\n3\n0\n1\n${values.length}\n${values.map((value, n) => `${n + 1} ${value}`).join('\n')}\n$EndElementData\n`;
const layers = Buffer.from(
  '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n5 1 2 0\n6 0 2 0\n$EndNodes\n' +
    '$Elements\n4\n1 2 2 1 1 1 2 3\n2 2 2 1 1 1 3 4\n3 2 2 1 1 4 3 5\n4 2 2 1 1 4 5 6\n$EndElements\n' +
    field('Young modulus', [4.5, 4.5, 1.5, 1.5]) +
    field('rho', [2000.5, 2000.5, 1000.5, 1000.5]) +
    field('partial', [0.5, 0.5]),
);
const onLayers = (material) => ({
  mesh: { type: 'file', path: 'layers.msh', refine: 1, boundaries: { top: 'y > 1.99' } },
  material: { nu: 0, networks: [{ k: 1 }], ...material },
  gravity: [0, -10],
  boundary: [
    { on: '*', normalDisplacement: 0 },
    { on: 'top', normalLoad: 0, pressure: 0 },
  ],
  time: { step: 1e9 },
  method: { scheme: 'taylor-hood' },
  probes: [[0.5, 2]],
});

test('stiffness and weight may come from the mesh file’s cell fields', async () => {
  const input = onLayers({ E: 'field(Young modulus) * 1 MPa', density: 'field(rho)' });
  const exact = -10 * ((1000.5 + 2000.5 / 2) / 4.5e6 + 1000.5 / 2 / 1.5e6);
  expect((await settlement(input, { readFile: () => layers })) / exact).toBeCloseTo(1, 7);
});

test.each([
  [
    changed({ 'material.E': '1e6*(0.5 - y)' }),
    /^material.E: This is -83330 at \(0\.\d+, 0.5833\), but E must be greater than 0 everywhere/,
  ],
  [changed({ 'material.nu': '0.6*y' }), /^material.nu: This is 0.5\d* at \(.*less than 0.5/],
  [
    changed({ 'material.networks.0.storage': 'x - 0.5' }),
    /^material.networks.0.storage: This is -/,
  ],
  [
    changed({ 'material.networks.0.k': ['1', 'y - 0.5'] }),
    /^material.networks.0.k: .* is not at \(/,
  ],
  [
    changed({ 'material.E': '1e6*(1 + t)' }),
    /^material.E: A material may vary with x, y and z, but not with t/,
  ],
  [changed({ 'material.E': 'field(E)' }), /^material.E: This mesh has no cell fields/],
  [onLayers({ E: 1, density: 'field(roh)' }), /^material.density: .*rho/],
  [
    onLayers({ E: 'field(partial)', density: 1 }),
    /^material.E: The field "partial" has no value in the cell at \(/,
  ],
  [
    { ...onLayers({ E: 1, density: 1 }), bodyForce: [0, 'field(rho)'] },
    /^bodyForce: .* only a material/,
  ],
])('refuses a value with its place: %#', async (input, message) => {
  await expect(solve(input, { readFile: () => layers })).rejects.toThrow(message);
});

test('a closed form and Fourier analysis say that they need a uniform material', async () => {
  const { errors, notices } = await solve({
    preset: 'terzaghi',
    material: { E: '1e5 * (1 + x)' },
    time: { steps: 1 },
  });
  expect([errors, notices]).toEqual([undefined, [expect.stringContaining('not known to hold')]]);
  expect(fourierObstacles(resolveScenario(column))[0].path).toBe('material.E');
  expect(withoutObstacles(column).material.E).toBe(1.5e6);
});
