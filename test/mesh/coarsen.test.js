import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listAt, listCount } from '../../src/linalg/lists.ts';
import { bisect } from '../../src/mesh/adapt/bisect.ts';
import { annulus } from '../../src/mesh/annulus.ts';
import { box } from '../../src/mesh/box.ts';
import { carve } from '../../src/mesh/carve.ts';
import { coarsenMesh, joinChains, locateInCoarse } from '../../src/mesh/coarsen/index.ts';
import { CellGeometry, meshMeasure } from '../../src/mesh/geometry.ts';
import { indexRange, Mesh } from '../../src/mesh/mesh.ts';
import { shell } from '../../src/mesh/shell.ts';

const pointOf = ({ dimension: d, coordinates }, v) => [...coordinates.subarray(d * v, d * v + d)];
const tupleOf = (tuples, size, i) => [...tuples.subarray(size * i, size * i + size)];

function meanOf(mesh, vertices) {
  const points = vertices.map((vertex) => pointOf(mesh, vertex));
  return points[0].map((_, axis) => points.reduce((sum, x) => sum + x[axis], 0) / points.length);
}

const centroidOf = (mesh, cell) => meanOf(mesh, tupleOf(mesh.cells, mesh.dimension + 1, cell));
const midpointOf = (mesh, f) => meanOf(mesh, tupleOf(mesh.facets.vertices, mesh.dimension, f));

function facetMeasure(mesh, facet) {
  const [a, ...others] = tupleOf(mesh.facets.vertices, mesh.dimension, facet).map((v) =>
    pointOf(mesh, v),
  );
  const [u, v] = others.map((x) => x.map((value, axis) => value - a[axis]));
  if (!v) return Math.hypot(...u);
  return Math.hypot(...u.map((_, i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i])) / 2;
}

/** The measure of the cells, and of the facets, with each label. */
function measures({ mesh, cellLabels, facetLabels }) {
  const geometry = new CellGeometry(mesh);
  const sums = {};
  const add = (key, value) => (sums[key] = (sums[key] ?? 0) + value);
  cellLabels.forEach((label, cell) => add(`cells ${label}`, geometry.moveTo(cell).measure));
  facetLabels.forEach((label, f) => label && add(`facets ${label}`, facetMeasure(mesh, f)));
  return sums;
}

function eulerCharacteristic(mesh) {
  let sum = 0;
  for (let k = 0; k <= mesh.dimension; k++) sum += (-1) ** k * mesh.entities(k).count;
  return sum;
}

function barycentric(mesh, cell, point) {
  const { dimension: d, gradients, corners } = new CellGeometry(mesh).moveTo(cell);
  return Array.from({ length: d + 1 }, (_, i) =>
    point.reduce((sum, x, a) => sum + gradients[i * d + a] * (x - corners[a]), i === 0 ? 1 : 0),
  );
}

/** No cell is inverted if the two cells of each facet lie on opposite sides of it. */
function foldedFacets(mesh) {
  const { facetSides, dimension: d } = mesh;
  return indexRange(mesh.facets.count).filter((facet) => {
    const [a, b] = tupleOf(facetSides, 2, facet);
    if (b < 0) return false;
    const other = centroidOf(mesh, Math.floor(b / (d + 1)));
    return !(barycentric(mesh, Math.floor(a / (d + 1)), other)[d - (a % (d + 1))] < 0);
  }).length;
}

function labelled(mesh, ofCentroid = () => 0) {
  const cellLabels = indexRange(mesh.cellCount).map((cell) => ofCentroid(centroidOf(mesh, cell)));
  const facetLabels = new Int32Array(mesh.facets.count);
  [...mesh.boundaries.values()].forEach((group, i) =>
    group.forEach((f) => (facetLabels[f] = i + 1)),
  );
  return { mesh, cellLabels, facetLabels };
}

function levelsBelow(level, cellCount = 60) {
  const coarse = coarsenMesh(level.mesh, level);
  const last =
    coarse.mesh.cellCount < cellCount || coarse.mesh.cellCount > 0.8 * level.mesh.cellCount;
  return [coarse, ...(last ? [] : levelsBelow(coarse, cellCount))];
}

const withCoordinates = (mesh, coordinates) => new Mesh({ ...mesh, coordinates, boundaries: [] });

/** A box with a layer, a notch, local refinement and shaken inner vertices, then stretched. */
const layeredBox = (d, most) =>
  fc
    .record({
      counts: fc.array(fc.integer({ min: 4, max: most }), { minLength: d, maxLength: d }),
      stretch: fc.constantFrom(1, 3, 1000),
      notched: fc.boolean(),
      marked: fc.array(fc.nat(), { maxLength: 12 }),
      shake: fc.infiniteStream(fc.noBias(fc.integer({ min: -100, max: 100 }))),
    })
    .map(({ counts, stretch, notched, marked, shake }) => {
      let mesh = box(counts, counts);
      const inNotch = (cell) => centroidOf(mesh, cell).every((x) => x < 2);
      if (notched) mesh = carve(mesh, indexRange(mesh.cellCount).filter(inNotch));
      for (let pass = 0; pass < 2; pass++)
        mesh = bisect(
          mesh,
          marked.map((cell) => cell % mesh.cellCount),
        );
      const level = labelled(mesh, (x) => Number(x[d - 1] > 2) + Number(x[d - 1] > 3));
      const coordinates = mesh.coordinates.map((x, at) => {
        const onPlane = x === 0 || x === 2 || x === 3 || x === counts[at % d];
        return (onPlane ? x : x + shake.next().value / 2000) * (at % d === 0 ? stretch : 1);
      });
      return { ...level, mesh: withCoordinates(mesh, coordinates) };
    });

describe.each([
  [2, 19, 25],
  [3, 6, 8],
])('irregular meshes in %iD', (d, most, numRuns) => {
  const check = (property) =>
    fc.assert(fc.property(layeredBox(d, most), property), { seed: 7, numRuns });

  test('keep their regions, boundary groups and topology on every level', () => {
    check((fine) => {
      const levels = levelsBelow(fine);
      expect(levels[0].mesh.cellCount).toBeLessThan(0.75 * fine.mesh.cellCount);
      const expected = measures(fine);
      for (const level of levels) {
        const found = measures(level);
        for (const key in expected) expect(found[key] / expected[key], key).toBeCloseTo(1, 10);
        expect(foldedFacets(level.mesh)).toBe(0);
        expect(eulerCharacteristic(level.mesh)).toBe(1);
      }
    });
  });

  test('have each fine point located in a coarse cell of its label', () => {
    check(({ mesh, ...labels }) => {
      const coarse = coarsenMesh(mesh, labels);
      const { ofVertex, ofCell, locator } = locateInCoarse(mesh, labels.cellLabels, coarse);
      const lowest = (cells, point) =>
        Math.min(
          ...Array.from(cells, (cell, i) =>
            Math.min(...barycentric(coarse.mesh, cell, point(mesh, i))),
          ),
        );
      expect(lowest(ofVertex, pointOf)).toBeGreaterThan(-1e-8);
      expect(lowest(ofCell, centroidOf)).toBeGreaterThan(-1e-8);
      expect(ofCell.map((cell) => coarse.cellLabels[cell])).toEqual(labels.cellLabels);
      expect([...coarse.mesh.coordinates]).toEqual(
        [...coarse.fineVertexOf].flatMap((v) => pointOf(mesh, v)),
      );
      barycentric(coarse.mesh, 0, centroidOf(mesh, 0)).forEach((weight, i) =>
        expect(locator.weights(0, ...centroidOf(mesh, 0))[i]).toBeCloseTo(weight, 8),
      );
    });
  });
});

test.each([
  ['an odd rectangle', box([1, 1], [41, 37]), 3.5],
  ['an odd box', box([1, 1, 1], [11, 11, 11]), 5],
  ['an annulus', annulus([1, 2], [9, 80]), 3.5],
  ['a shell', shell([1, 2], [4, 4]), 4],
])(
  '%s coarsens in every direction, and keeps its topology and nearly its size',
  (_, mesh, factor) => {
    const levels = levelsBelow(labelled(mesh), 300);
    expect(mesh.cellCount / levels[0].mesh.cellCount).toBeGreaterThan(factor);
    expect(levels.at(-1).mesh.cellCount).toBeLessThan(300);
    expect(meshMeasure(levels[0].mesh) / meshMeasure(mesh)).toBeGreaterThan(0.9);
    for (const level of levels) {
      expect(eulerCharacteristic(level.mesh)).toBe(eulerCharacteristic(mesh));
      expect(foldedFacets(level.mesh)).toBe(0);
      expect(level.facetLabels.filter(Boolean).length).toBe(level.mesh.exteriorFacets().length);
    }
  },
);

const distinct = ({ coordinates }, axis) =>
  new Set(coordinates.filter((_, at) => at % 2 === axis)).size;
const verticalConduction = (mesh) =>
  Float64Array.from({ length: 4 * mesh.cellCount }, (_, at) => [1, 0, 0, 1e-4][at % 4]);

test('stretched cells coarsen along their short edges only, also where a metric stretches them', () => {
  const square = box([1, 1], [8, 16]);
  for (const { mesh } of [
    coarsenMesh(box([1000, 2], [8, 16])),
    coarsenMesh(square, { metric: verticalConduction(square) }),
  ]) {
    expect([distinct(mesh, 0), distinct(mesh, 1), mesh.cellCount]).toEqual([9, 9, 128]);
  }
});

test.each([
  ['its cells in a small mesh', 32, 64],
  ['every other vertex where it would stall a large one', 512, 512],
])('a layer one thin cell thick keeps its volume, and %s', (_, length, cellCount) => {
  const grid = box([length, 5], [length, 5]);
  const coordinates = grid.coordinates.map((x, at) => (at % 2 === 1 && x > 2 ? x - 0.99 : x));
  const fine = labelled(withCoordinates(grid, coordinates), ([, y]) => Number(y > 2 && y < 2.01));
  const coarse = coarsenMesh(fine.mesh, fine);
  expect(measures(coarse)['cells 1']).toBeCloseTo(0.01 * length, 10);
  expect(coarse.cellLabels.filter(Boolean).length).toBe(cellCount);
});

test('a slight kink between flat sides is kept, as is a group of facets inside a region', () => {
  const grid = box([14, 14], [14, 14]);
  const roof = (x) => 1 - 0.002 * Math.abs(x - 5);
  const coordinates = grid.coordinates.map((y, at, all) =>
    at % 2 === 1 ? y * roof(all[at - 1]) : y,
  );
  const fine = labelled(withCoordinates(grid, coordinates));
  fine.facetLabels.forEach((_, facet) => {
    const [x, y] = midpointOf(grid, facet);
    if (x === 7 && y > 3 && y < 10) fine.facetLabels[facet] = 1;
  });
  const coarsest = measures(levelsBelow(fine, 20).at(-1));
  expect(coarsest['cells 0']).toBeCloseTo(14 * (14 - 0.001 * (25 + 81)), 10);
  expect(coarsest['facets 1']).toBeCloseTo(7 * roof(7), 10);
});

test('chains take the shortest edges first, and neither branch nor close', () => {
  // The ring 0–1–2–3 has its longest edge from 3 to 0, and node 4 hangs on node 1.
  const chains = joinChains(6, [3, 0, 1, 4, 2, 1, 0, 1, 2, 3], [0.08, 0.04, 0.01, 0.01, 0.02]);
  expect(listCount(chains)).toBe(1);
  expect([...listAt(chains, 0)]).toEqual([0, 1, 2, 3]);
});
