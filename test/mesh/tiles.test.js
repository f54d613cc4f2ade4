import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeVtu } from '../../src/io/vtk.ts';
import { listAt } from '../../src/linalg/lists.ts';
import { meshMeasure } from '../../src/mesh/geometry.ts';
import { signedArea } from '../../src/mesh/polygon/plane.ts';
import { polygonShapes, polygonsOf } from '../../src/mesh/polygons.ts';
import { refine } from '../../src/mesh/refine.ts';
import { quadrilaterals, tiledRectangle } from '../../src/mesh/tiles/rectangle.ts';
import { meshView } from '../../src/physics/mesh-view.ts';
import { expectNear } from '../support/numbers.js';

function areasOf(mesh) {
  const { count, corners } = polygonsOf(mesh);
  const point = (v) => ({ x: mesh.coordinates[2 * v], y: mesh.coordinates[2 * v + 1] });
  return Array.from({ length: count }, (_, n) => signedArea(Array.from(listAt(corners, n), point)));
}

it('covers a rectangle edge to edge with anticlockwise polygons', () => {
  const cells = fc.integer({ min: 1, max: 7 });
  const layout = fc.constantFrom('distorted', 'voronoi', 'voronoi', 'non-convex');
  const lloyd = fc.constantFrom(0, 1, 20, 100);
  const covers = (nx, ny, tiles, seed, steps) => {
    const mesh = tiledRectangle([3, 0.5], [nx, ny], tiles, { seed, lloyd: steps });
    const areas = areasOf(mesh);
    expect(areas.filter((area) => area > 0).length).toBe(nx * ny);
    expectNear([meshMeasure(mesh), areas.reduce((a, b) => a + b)], [1.5, 1.5], 1e-12);
    const named = [...mesh.boundaries.values()].flatMap((facets) => [...facets]);
    expect(Int32Array.from(named).sort()).toEqual(mesh.exteriorFacets());
  };
  fc.assert(fc.property(cells, cells, layout, fc.nat(), lloyd, covers), { seed: 1, numRuns: 60 });
});

it('evens out Voronoi cells by Lloyd’s steps', () => {
  const spread = (lloyd) => {
    const areas = areasOf(tiledRectangle([1, 1], [6, 6], 'voronoi', { lloyd }));
    return Math.max(...areas) / Math.min(...areas);
  };
  expect(spread(20)).toBeLessThan(1.5);
  expect(spread(0)).toBeGreaterThan(2);
});

it('refines squares into squares, and recognises equal tiles', () => {
  expectNear(areasOf(refine(quadrilaterals([1, 1], [2, 1]))), Array(8).fill(1 / 8), 1e-14);
  // Inside, along four sides and in four corners.
  const octagons = tiledRectangle([1, 1], [8, 8], 'non-convex');
  expect(polygonShapes(octagons).representatives.length).toBe(9);
});

it('shows and writes polygons, not their triangles', () => {
  const view = meshView(quadrilaterals([1, 1], [1, 1]));
  expect([...view.polygons.seams]).toEqual([0, 1, 0, 0, 1, 0]);
  const field = { name: 'p', location: 'cell', components: 1, values: Float64Array.of(1, 4) };
  const xml = [...writeVtu(view, [field])].join('');
  const read = (name, Type) => {
    const bytes = Buffer.from(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(xml)[1], 'base64');
    return [...new Type(Uint8Array.from(bytes.subarray(4)).buffer)];
  };
  expect(read('connectivity', Int32Array)).toEqual([0, 1, 3, 2]);
  expect([read('types', Int32Array), read('p', Float64Array)]).toEqual([[7], [2.5]]);
});
