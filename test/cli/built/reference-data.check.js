// Public meshes stay under their own licences, in a folder beside the checkout.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../../scripts/project.js';
import { assertSameProbes, findCases } from '../cases.js';
import { poroscope } from './harness.js';

const folder = (name) => join(root, '..', 'shared', name);
const ifPresent = (name) => ({ skip: !existsSync(folder(name)) && `../shared/${name} is absent` });

function readTable(path) {
  const lines = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const [columns, ...rows] = lines.map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(columns.map((column, k) => [column, row[k]])));
}

/** Each quadrilateral becomes two cells. */
function simplexCount({ cells, cell_type: type }) {
  const quadrilaterals = type === 'quad' ? cells : (/quad:(\d+)/.exec(type)?.[1] ?? 0);
  return Number(cells) + Number(quadrilaterals);
}

test('public meshes', ifPresent('meshes'), async (context) => {
  const rows = readTable(join(folder('meshes'), 'expected.csv'));
  assert.notEqual(rows.length, 0);
  for (const row of rows) {
    await context.test(row.file, () => {
      const mesh = poroscope('mesh', join(folder('meshes'), row.file));
      assert.equal(mesh.format, row.format);
      assert.equal(mesh.dimension, Number(row.dimension));
      assert.equal(mesh.vertices, Number(row.corner_vertices));
      assert.equal(mesh.cells, simplexCount(row));
      assert.ok(Math.abs(mesh.measure / row.measure - 1) < 1e-10, `measure ${mesh.measure}`);
      assert.equal(mesh.boundaries.join(';'), row.boundary_names);
      assert.equal(mesh.regions.join(';'), row.region_names);
    });
  }
});

test('reference solutions', ifPresent('cases'), async (context) => {
  const schemes = poroscope('list').schemes.map(({ id }) => id);
  assert.ok(schemes.includes('bubble-rt0-p0'));
  for (const { name, path, scenario, expected } of findCases(folder('cases'))) {
    const { scheme } = scenario.method;
    const skip = !schemes.includes(scheme) && `there is no scheme ${scheme}`;
    await context.test(name, { skip }, () => {
      assertSameProbes(poroscope('run', path).probes, expected.probes);
    });
  }
});

const labelled = { measure: 0.5, unnamedRegions: ['1', '2'], unnamedBoundaries: ['7'] };
const OTHER_FORMATS = {
  'tags.mesh': labelled,
  'tags.vtu': labelled,
  'tags.inp': { measure: 0.5, cells: 2 },
  'tags-by-gmsh.msh': labelled,
  'tags-by-meshio-gmsh22.msh': labelled,
  'hex.msh': { measure: 1, dimension: 3 },
  'xz.msh': { measure: 2, bounds: { min: [0, 0], max: [2, 1] } },
  'line.msh': { measure: 1, dimension: 1 },
  'ernie.xdmf': { measure: 537_287.1, vertices: 21_556, cells: 76_025, unnamedRegions: ['1'] },
  'sfepy-osteon.mesh': {
    measure: 1.732,
    vertices: 1228,
    unnamedRegions: Array.from({ length: 67 }, (_, n) => `${n + 1}`),
  },
  'sfepy-prisms.vtk': { measure: 0.007, vertices: 32, unnamedRegions: ['1'] },
  'pylith-magma.exo': { measure: 4e8, vertices: 1483, regions: ['domain', 'reservoir'] },
};

test('meshes in other formats', ifPresent('formats'), async (context) => {
  for (const [file, { measure, ...expected }] of Object.entries(OTHER_FORMATS)) {
    await context.test(file, () => {
      const mesh = poroscope('mesh', join(folder('formats'), file));
      assert.ok(Math.abs(mesh.measure / measure - 1) < 1e-7, `measure ${mesh.measure}`);
      for (const [key, value] of Object.entries(expected)) assert.deepEqual(mesh[key], value, key);
    });
  }
  const ansys = join(folder('formats'), 'tags-by-meshio-default.msh');
  assert.throws(() => poroscope('mesh', ansys), /ANSYS.*gmsh22/);
});
