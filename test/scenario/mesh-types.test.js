import { describe, expect, it } from 'vitest';
import { box } from '../../src/mesh/box.ts';
import { CellGeometry, meshMeasure } from '../../src/mesh/geometry.ts';
import { sphereOctant } from '../../src/mesh/sphere.ts';
import { fourierObstacles, withoutObstacles } from '../../src/analysis/fourier/scope.ts';
import { groupNames } from '../../src/scenario/meshes/types.ts';
import { loadMeshes } from '../../src/scenario/meshes/for-scenario.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { solve } from '../../src/run/run.ts';
import { refinementLevels } from '../../src/studies/refinement.ts';
import { asFile, meshFile } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';

// μ = λ = 1
const material = { E: 2.5, nu: 0.25, networks: [{ k: 1, alpha: 0, storage: 1 }] };
const built = async (mesh, options = {}) =>
  (await loadMeshes(resolveScenario({ mesh, material }), options)).meshes.at(-1);
const pairs = (text) => text.split(', ').map((pair) => pair.split(' ').map(Number));
const polygon = (points, ...holes) => ({
  type: 'polygon',
  points: pairs(points),
  holes: holes.map(pairs),
  cellSize: 1,
});
const OUTLINE = '0 0, 9 0, 9 9, 0 9';
const ring = { type: 'annulus', radii: [1, 3], cells: [3, 12] };
const grid = { type: 'rectangle', cells: [4, 4] };

const pointsOn = ({ dimension: d, boundaries, facets, coordinates }, name) =>
  [...boundaries.get(name)]
    .flatMap((facet) => [...facets.vertices.subarray(d * facet, d * facet + d)])
    .map((vertex) => [...coordinates.subarray(d * vertex, d * vertex + d)]);

describe('generated meshes', () => {
  it.each([
    [{ type: 'box', size: [1, 2, 3], cells: [2, 4, 2] }, 6, { top: (x, y, z) => z - 3 }],
    [ring, 24, { inner: (x, y) => Math.hypot(x, y) - 1, outer: (x, y) => Math.hypot(x, y) - 3 }],
    [{ ...ring, cells: [3, 3], angle: 90, refine: 1 }, 6, { start: (x, y) => y, end: (x) => x }],
    [
      // One cell across makes six tetrahedra, each with edges along an axis and two diagonals.
      { type: 'sphere', radius: 2, cells: 1 },
      8 / Math.sqrt(6),
      {
        surface: (...x) => Math.hypot(...x) - 2,
        x0: (x) => x,
        y0: (x, y) => y,
        z0: (x, y, z) => z,
      },
    ],
    [{ ...polygon(OUTLINE, '1 1, 3 1, 1 3'), refine: 1 }, 79, { side2: (x) => x - 9 }],
  ])('%j has its measure and boundaries', async (spec, measure, levels) => {
    const mesh = await built(spec);
    expectNear(meshMeasure(mesh), measure, 1e-12);
    const { boundaries } = groupNames(resolveScenario({ mesh: spec, material }).mesh);
    expect([...mesh.boundaries.keys()]).toEqual(boundaries);
    const named = boundaries.flatMap((name) => [...mesh.boundaries.get(name)]);
    expect(named.sort((a, b) => a - b)).toEqual([...mesh.exteriorFacets()]);
    for (const [name, level] of Object.entries(levels)) {
      for (const point of pointsOn(mesh, name)) expectNear(level(...point), 0, 1e-14, 1);
    }
  });

  it('the sphere’s volume converges and its dihedral angles stay from 25° to 130°', () => {
    const [coarse, fine] = [6, 12].map((cells) => sphereOctant(1, cells));
    const [before, after] = [coarse, fine].map((mesh) => Math.PI / 6 - meshMeasure(mesh));
    expectNear(before / after, 4, 0.02);
    const geometry = new CellGeometry(fine);
    const angles = Array.from({ length: fine.cellCount }, (_, cell) => {
      const normals = [0, 1, 2, 3].map((facet) => geometry.moveTo(cell).outwardNormal(facet));
      const cosine = (m, n) => -m.reduce((sum, value, a) => sum + value * n[a], 0);
      return normals.flatMap((m, i) => normals.slice(0, i).map((n) => Math.acos(cosine(m, n))));
    })
      .flat()
      .map((angle) => (180 * angle) / Math.PI);
    expect(angles.filter((degrees) => degrees < 25 || degrees > 130)).toEqual([]);
  });

  it('a pressed ring widens as Lamé’s tube does', async () => {
    const { probes } = await solve({
      mesh: { ...ring, cells: [8, 16], angle: 90, refine: 1 },
      material,
      boundary: [
        { on: ['start', 'end'], normalDisplacement: 0 },
        { on: 'inner', normalLoad: 1 },
      ],
      solver: { type: 'multigrid' },
      probes: [[1, 0]],
    });
    // u = a²/(b² − a²) · (r/(2(λ + μ)) + b²/(2μr))
    expectNear(probes[0].u, [(1 / 4 + 9 / 2) / 8, 0], 0.01);
  });

  it('a refinement study makes a curved mesh rounder', () => {
    const levels = refinementLevels({ mesh: { ...ring, refine: 1 }, material }, 'h', 3);
    const meshes = levels.map(({ scenario }) => [scenario.mesh.cells[1], scenario.mesh.refine]);
    expect(meshes).toEqual(pairs('12 0, 12 1, 24 1'));
  });
});

describe('groups given by expressions', () => {
  it('carry materials and conditions', async () => {
    const { probes } = await solve({
      mesh: { ...grid, regions: { stiff: 'y < 0.25' }, boundaries: { lid: 'y > 0.99' } },
      material: { ...material, E: 1, nu: 0 },
      regions: { stiff: { E: 5 } },
      boundary: [
        { on: 'bottom', displacement: [0, 0] },
        { on: 'lid', normalLoad: 1 },
      ],
      probes: [[0.5, 1]],
    });
    expectNear(probes[0].u, [0, -0.25 / 5 - 0.75], 1e-7);
  });

  it.each([
    ['a rectangle', grid, {}],
    ['a file', meshFile(0), asFile(box([1, 1], [4, 4]))],
  ])('on %s do not outlive their scenario', async (_name, mesh, options) => {
    const cellsIn = async (regions) =>
      (await built({ ...mesh, regions }, options)).regions.get('a')?.length;
    expect(await cellsIn({ a: 'x < 0.5' })).toBe(16);
    expect(await cellsIn({ a: 'x < 0.25' })).toBe(8);
    expect(await cellsIn(undefined)).toBeUndefined();
  });

  it('are an obstacle to Fourier analysis that can be removed', () => {
    const obstacles = (input) => fourierObstacles(resolveScenario(input)).map(({ path }) => path);
    expect(obstacles({ preset: 'two-layer' })).toContain('regions');
    for (const preset of ['two-layer', 'footing', 'cryer']) {
      expect(obstacles(withoutObstacles({ preset }))).toEqual([]);
    }
  });
});

it.each([
  [polygon('0 0, 1 1, 1 0, 0 1'), 'mesh.points: Sides 1 and 3 cross'],
  [polygon('0 0, 1 0, 2 0'), 'mesh.points: Sides 1 and 3 cross or touch'],
  [polygon('0 0, 4 0, 4 4, 2 0, 0 4'), 'mesh.points: Sides 1 and 3 cross or touch'],
  [polygon('0 0, 1 0, 0 1, 0 0'), 'mesh.points.3: Point 4 repeats point 1'],
  [polygon('0 0, 1 0'), 'mesh.points: Give 3 to'],
  [polygon(OUTLINE, '11 1, 13 1, 11 3'), 'mesh.holes.0: This hole lies outside'],
  [polygon(OUTLINE, '8 1, 13 1, 8 3'), 'mesh.holes.0: This hole crosses or touches side 2'],
  [polygon(OUTLINE, '1 1, 5 1, 1 5', '2 2, 6 2, 2 6'), 'mesh.holes.1: This hole overlaps'],
  [polygon(OUTLINE, '2 2, 3 2, 2 3', '1 1, 8 1, 1 8'), 'mesh.holes.0: This hole lies in hole 2'],
  [{ ...polygon(OUTLINE), cellSize: 1e-4 }, 'mesh.cellSize: That makes about'],
  [{ ...polygon(OUTLINE), refine: 10 }, 'mesh.refine: That makes'],
  [polygon('0 0, 1 0, 1 1e-6, 0 1e-6'), 'mesh: This needs more than 100,000 triangles'],
  [{ ...ring, radii: [3, 1] }, 'mesh.radii: Give [inner, outer]'],
  [{ ...ring, cells: [3, 2] }, 'mesh.cells: Use at least 3'],
  [{ type: 'sphere', cells: 200 }, 'mesh.cells: That makes'],
  [{ type: 'box', cells: [4, 4] }, 'mesh.cells: Give the cells along x, y and z'],
  [{ ...grid, regions: { a: 'y <' } }, 'mesh.regions.a: Expected'],
  [{ ...grid, regions: { a: 'y < t' } }, 'mesh.regions.a: A group may depend on x, y and z'],
  [{ ...grid, regions: { a: 'y > 2' } }, 'mesh.regions.a: This is zero at the centre of every'],
  [{ ...grid, boundaries: { top: '1' } }, 'mesh.boundaries.top: The mesh already has'],
])('refuses %j', async (mesh, message) => {
  await expect(built(mesh)).rejects.toThrow(message);
});
