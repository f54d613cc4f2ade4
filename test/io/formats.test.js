import { describe, expect, test } from 'vitest';
import { bundle } from '../../src/io/meshes/bundle.ts';
import { readMesh } from '../../src/io/meshes/read.ts';
import { boundingBox, meshMeasure } from '../../src/mesh/geometry.ts';
import { meanOf, pointOf } from '../../src/mesh/places.ts';
import { solve } from '../../src/run/run.ts';
import { ABAQUS, exodusBrick, FENICS, measures, read, sample, SAMPLES } from './mesh-samples.js';

const centreOf = (mesh, boundary) => {
  const d = mesh.dimension;
  const vertices = [...mesh.boundaries.get(boundary)].flatMap((f) => [
    ...mesh.facets.vertices.subarray(d * f, d * f + d),
  ]);
  return meanOf([...new Set(vertices)].map((vertex) => pointOf(mesh, vertex)));
};

test.each(SAMPLES)('%s is the section that was meshed', async (name) => {
  const { mesh } = await read(sample(name));
  expect([mesh.vertexCount, mesh.cellCount]).toEqual([24, 30]);
  expect(boundingBox(mesh)).toEqual({ min: [0, 0], max: [3, 1] });
  expect(meshMeasure(mesh)).toBeCloseTo(3, 12);
  // meshio writes no cell data to Exodus, and only the labels to Medit.
  if (name.endsWith('.exo')) return;
  expect(measures(mesh)).toEqual({ regions: { 1: 1, 2: 2 }, boundaries: { 7: 3, 8: 1 } });
  if (name.includes('.mesh')) return;
  for (const [tag, cells] of mesh.regions) {
    for (const cell of cells) expect(mesh.cellFields.get('depth')[cell]).toBe(10 * tag + 0.5);
  }
});

describe('Abaqus', () => {
  test('an instance is placed, with its sets, surfaces and materials', async () => {
    const { mesh, notices } = await read(ABAQUS);
    expect(boundingBox(mesh)).toEqual({ min: [-1, 5], max: [0, 7] });
    expect(measures(mesh)).toEqual({
      regions: { 'Sand lens': 1, Clay: 1 },
      boundaries: { top: 2, base: 2, drain: 1 },
    });
    expect(['top', 'base', 'drain'].map((name) => centreOf(mesh, name))).toEqual([
      [-1, 6],
      [0, 6],
      [-0.5, 6],
    ]);
    expect(pointOf(mesh, mesh.points.get('pin')[0])).toEqual([-1, 5]);
    expect(notices).toEqual([]);
  });

  test('data may lie in included files', async () => {
    const [head, nodes, rest] = ABAQUS.split(/(?<=\*Node\n)([^*]*)/);
    const { mesh } = await read(`${head}*INCLUDE, INPUT=parts\\nodes.inp\n${rest}`, {
      'parts/nodes.inp': nodes,
    });
    expect(mesh.coordinates).toEqual((await read(ABAQUS)).mesh.coordinates);
  });

  test('the nodes of four walls do not claim the corners of the lid', async () => {
    // Six tetrahedra around a diagonal in each of 2 × 2 × 2 cubes.
    const node = (x, y, z) => 1 + x + 3 * y + 9 * z;
    const grid = [...Array(27).keys()].map((n) => [
      n % 3,
      Math.floor(n / 3) % 3,
      Math.floor(n / 9),
    ]);
    const paths = [
      [1, 3],
      [1, 9],
      [3, 1],
      [3, 9],
      [9, 1],
      [9, 3],
    ];
    const cells = grid
      .filter((at) => Math.max(...at) < 2)
      .flatMap((at) => paths.map(([a, b]) => [0, a, a + b, 13].map((k) => node(...at) + k)));
    const numbered = (rows) => rows.map((row, n) => [n + 1, ...row].join()).join('\n');
    const walls = grid.filter(([x, y]) => x !== 1 || y !== 1).map((at) => node(...at));
    const { mesh } = await read(
      `*NODE, NSET=all\n${numbered(grid)}\n*ELEMENT, TYPE=C3D4\n${numbered(cells)}\n*NSET, NSET=walls\n${walls}\n*NSET, NSET=well\n5, 14\n`,
    );
    expect(measures(mesh)).toEqual({ regions: { all: 8 }, boundaries: { walls: 16 } });
    expect(mesh.lines.get('well')).toHaveLength(1);
  });
});

test('Exodus numbers the sides of a brick, and its node sets apart from them', async () => {
  const { mesh } = await read(exodusBrick());
  expect(measures(mesh).regions).toEqual({ 10: 6 });
  expect([...mesh.boundaries.keys()].map((name) => [name, ...centreOf(mesh, name)])).toEqual([
    ['1', 0.5, 0, 1.5],
    ['2', 1, 1, 1.5],
    ['3', 0.5, 2, 1.5],
    ['4', 0, 1, 1.5],
    ['5', 0.5, 1, 0],
    ['6', 0.5, 1, 3],
    ['nodes 2', 0.5, 1, 3],
  ]);
  expect(pointOf(mesh, mesh.points.get('pin')[0])).toEqual([0, 0, 0]);
  expect([...mesh.cellFields.get('E')]).toEqual(Array(6).fill(2.5));
});

test('the grids of an XDMF label one mesh, with the fields of its first time', async () => {
  const { mesh } = await read(FENICS);
  expect(measures(mesh)).toEqual({ regions: { 4: 3, 5: 1 }, boundaries: { 9: 2 } });
  expect(mesh.cellFields.get('k')[mesh.regions.get('5')[0]]).toBe(0.5);
});

test('a region may follow from a cell field, on the refined mesh too', async () => {
  const scenario = {
    mesh: {
      type: 'file',
      path: 'a.vtu',
      refine: 1,
      regions: { soft: 'field(depth) > 15' },
      boundaries: { end: 'x > 2.99' },
    },
    material: { E: 'field(depth)', nu: 0, networks: [{ k: 1 }] },
    regions: { soft: { E: 2 } },
    boundary: [
      { on: '*', normalDisplacement: 0, pressure: 0 },
      { on: 'end', normalLoad: 1 },
    ],
    time: { step: 1e12 },
    probes: [[3, 0.5]],
  };
  const { probes } = await solve(scenario, { readFile: () => sample('section-vtk-raw.vtu') });
  expect(probes[0].u[0]).toBeCloseTo(-(1 / 10.5 + 2 / 2), 7);
});

test('VTK has pixels by rows, strips and polygons', async () => {
  const { mesh } = await read(`# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID
    POINTS 9 float 0 0 0 1 0 0 0 1 0 1 1 0 2 0 0 2 1 0 3 0 0 2.5 0.5 0 3 1 0
    CELLS 3 16  4 0 1 2 3  4 1 3 4 5  5 4 5 8 7 6\nCELL_TYPES 3 8 6 7
    CELL_DATA 3 SCALARS zone int\nLOOKUP_TABLE default 3 4 5 VECTORS my%20k double 1 2 3 4 5 6 7 8 9`);
  expect(measures(mesh).regions).toEqual({ 3: 1, 4: 1, 5: 0.75 });
  expect([...mesh.regions.get('4')].map((cell) => mesh.cellFields.get('my k_1')[cell])).toEqual([
    5, 5,
  ]);
});

describe('companions', () => {
  const [main, data] = ['section-meshio-hdf.xdmf', 'section-meshio-hdf.h5'];

  test('travel in a bundle', async () => {
    const original = await read(sample(main));
    expect([...original.companions.keys()]).toEqual([data]);
    expect((await readMesh(bundle(original))).mesh.cells).toEqual(original.mesh.cells);
  });

  test('are looked for beside the mesh, and again when they have changed', async () => {
    const files = { [`site/${main}`]: sample(main), [`site/${data}`]: sample(data) };
    const scenario = {
      mesh: { type: 'file', path: `site/${main}` },
      material: { E: 100, nu: 0, networks: [{ k: 1 }] },
      boundary: [
        { on: '*', normalDisplacement: 0 },
        { on: '7', normalLoad: 1, pressure: 0 },
      ],
      time: { step: 1e9 },
      probes: [[2, 1]],
    };
    const options = { readFile: (path) => files[path] };
    expect((await solve(scenario, options)).probes[0].u[1]).toBeCloseTo(-0.01, 8);
    files[`site/${data}`] = sample(data).subarray(0, 3000);
    await expect(solve(scenario, options)).rejects.toThrow(/truncated/);
  });
});
