import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readGmsh } from '../../src/io/gmsh.ts';
import { box } from '../../src/mesh/box.ts';
import { BoxTree } from '../../src/mesh/checks/box-tree.ts';
import { Mesh } from '../../src/mesh/mesh.ts';
import { cellQuality, groupMeasures } from '../../src/mesh/quality.ts';
import { lines, nodesAt, triangles, writeGmsh } from '../io/write-gmsh.js';
import { asFile, irregularBox, mapped } from '../support/meshes.js';

const read = (mesh, regionOf) => readGmsh(asFile(mesh, regionOf).readFile());

/** A cube of this side and number of divisions, with its lowest corner at `origin`. */
function cube(d, origin, side, divisions) {
  const mesh = box(Array(d).fill(side), Array(d).fill(divisions));
  return mapped(mesh, (point) => point.map((x, a) => x + (origin[a] ?? 0)));
}

/** Two meshes in one file. With `merges`, nodes at the same place become one. */
function joined(first, second, merges = false) {
  const { dimension: d } = first;
  const all = [...first.coordinates, ...second.coordinates];
  const keys = Array.from({ length: all.length / d }, (_, v) => `${all.slice(v * d, v * d + d)}`);
  const cells = Int32Array.from(
    [...first.cells, ...second.cells.map((vertex) => vertex + first.vertexCount)],
    (vertex) => (merges ? keys.indexOf(keys[vertex]) : vertex),
  );
  return new Mesh({ dimension: d, coordinates: Float64Array.from(all), cells });
}

const turned = ([x, y, z], angle) => {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const [p, q] = [c * x - s * y, s * x + c * y];
  return z === undefined ? [p, q] : [p, c * q - s * z, s * q + c * z];
};

/** Any unit, any turn, squeezed up to 10⁴ times along any axis, and far from the origin. */
const placements = fc
  .record({
    unit: fc.integer({ min: -6, max: 6 }),
    squeeze: fc.integer({ min: 0, max: 4 }),
    axis: fc.nat(2),
    degrees: fc.nat(359),
    offset: fc.constantFrom(0, 1e4),
  })
  .map(({ unit, squeeze, axis, degrees, offset }) => (point) => {
    const thin = point.map((x, a) => (a === axis ? x / 10 ** squeeze : x));
    return turned(thin, (degrees * Math.PI) / 180).map((x) => (x + offset) * 10 ** unit);
  });

const wherever = (mesh, check) =>
  fc.assert(
    fc.property(placements, (place) => void check(() => read(mapped(mesh, place)))),
    { seed: 4, numRuns: 20 },
  );

describe.each([2, 3])('in %dD', (d) => {
  const unit = cube(d, [], 1, 2);

  test('a valid mesh opens without a notice', () => {
    wherever(irregularBox(d, 3), (open) => expect(open().notices).toEqual([]));
    const step = joined(unit, cube(d, [1], 0.5, 1), true);
    wherever(step, (open) => expect(open().notices.join()).not.toMatch(/crack|bodies/));
  });

  test.each([
    ['hanging nodes', cube(d, [1], 1, 4), true, /hanging node/],
    ['an interface that does not match', cube(d, [1], 1, 3), false, /without sharing a side/],
    ['a small body set against a large one', cube(d, [1, 0.1, 0.3], 0.1, 1), false, /hanging/],
    ['a body inside one cell', cube(d, [0.3, 0.15, 0.05], 0.02, 1), false, /overlap/],
    ['a corner that pokes in', cube(d, [0.99, 0.99, 0.99], 1, 1), false, /overlap/],
    ['the same body twice', unit, false, /overlap/],
    ['a body drawn over whole cells', cube(d, [], 0.5, 1), false, /overlap/],
  ])('%s: refused', (_, other, merges, message) => {
    wherever(joined(unit, other, merges), (open) => expect(open).toThrow(message));
  });

  test('doubled nodes open as a crack', () => {
    const crack = new RegExp(`^${3 ** (d - 1)} node.*crack.*separate bodies`);
    wherever(joined(unit, cube(d, [1], 1, 2)), (open) =>
      expect(open().notices).toEqual([expect.stringMatching(crack)]),
    );
  });

  test.each([
    [1e-7, /gap much narrower.*\(1, /],
    [1e-3, /gap much narrower.*\(1(.001)?, /],
    [0.5, /2 separate bodies/],
  ])('bodies %d apart open with a notice', (gap, notice) => {
    const { notices } = read(joined(unit, cube(d, [1 + gap], 1, 3)));
    expect(notices).toContainEqual(expect.stringMatching(notice));
  });

  test('a fold is located', () => {
    const isCentre = (point) => point.every((x) => x === 0.5);
    const folded = mapped(unit, (point) => (isCentre(point) ? point.with(0, 1.2) : point));
    expect(() => read(folded)).toThrow(/overlap at \([\d., ]+\).*folded/);
  });
});

test('messages name the place and the regions', () => {
  const unit = cube(2, [], 1, 1);
  const far = ([x, y]) => [x + 500_000, y + 6_000_000];
  const hanging = mapped(joined(unit, cube(2, [1], 1, 2), true), far);
  expect(() => read(hanging)).toThrow('hanging node at (500001, 6000000.5)');
  const inclusion = joined(unit, cube(2, [0.8, 0.1], 0.1, 1));
  expect(() => read(inclusion, (x) => (x > 0.8 ? 'clay' : 'sand'))).toThrow(
    /"clay"\) and \d+ \(in "sand"\) overlap at \(0\.[89]\d*, 0\.[12]\d*\).*Fragment/,
  );
});

test('the faces of a slit need not match if both are named', () => {
  // The slit runs from the tip, node 1, to the right. Only its upper face has a node halfway.
  const nodes = nodesAt([0, 0], [2, 0], [0, -1], [-1, 0], [0, 1], [1, 0], [2, 0]);
  const cells = triangles(
    [],
    ['123', '134', '145', '156', '567'].map(([...n]) => n.map(Number)),
  );
  const faces = lines(
    [1],
    ['12', '16', '67'].map(([...n]) => n.map(Number)),
  );
  expect(() => readGmsh(writeGmsh({ nodes, blocks: [cells] }))).toThrow('node at (1, 0)');
  expect(readGmsh(writeGmsh({ nodes, blocks: [faces, cells] })).notices).toEqual([
    expect.stringContaining('read as a slit'),
  ]);
});

test('a search of the tree tests few boxes', () => {
  const boxes = Float64Array.from(
    { length: 2 * 4096 },
    (_, k) => (((k >> 1) * 77) % 4096) + (k % 2),
  );
  let tests = 0;
  const found = [];
  new BoxTree(boxes, 1).search(
    (box, at) => ++tests && box[at] < 77.5 && box[at + 1] > 77.5,
    (item) => found.push(item),
  );
  expect(found).toEqual([1]);
  expect(tests).toBeLessThan(30);
});

test('quality and sizes are those of the 3-4-5 triangle and of the cube’s six tetrahedra', () => {
  const near = (value) => expect.closeTo(value, 10);
  const rectangle = read(box([8, 3], [2, 1]), (x) => (x < 4 ? 'clay' : 'sand')).mesh;
  expect(cellQuality(rectangle)).toMatchObject({
    aspectRatio: { median: near(5 / 2.4), max: near(5 / 2.4) },
    angles: { min: near((Math.asin(0.6) * 180) / Math.PI), max: near(90) },
    edges: { min: 3, max: 5 },
  });
  expect(groupMeasures(rectangle)).toEqual({
    boundaries: { left: near(3), right: near(3), bottom: near(8), top: near(8) },
    regions: { clay: near(12), sand: near(12) },
  });
  expect(cellQuality(box([1, 1, 1], [1, 1, 1]))).toMatchObject({
    aspectRatio: { max: near(Math.sqrt(6)) },
    angles: { min: near(45), max: near(90) },
  });
  expect(groupMeasures(box([2, 3, 5], [1, 2, 1])).boundaries.left).toBeCloseTo(15, 10);
});
