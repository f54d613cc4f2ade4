import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readGmsh } from '../../src/io/gmsh.ts';
import { bisect } from '../../src/mesh/adapt/bisect.ts';
import { smooth } from '../../src/mesh/adapt/smooth.ts';
import { boundingBox, meshMeasure } from '../../src/mesh/geometry.ts';
import { cornersOf, meanOf, pointOf } from '../../src/mesh/places.ts';
import { refine } from '../../src/mesh/refine.ts';
import { measures } from './mesh-samples.js';
import { layouts, lines, nodesAt, quadrilaterals, strip, writeGmsh } from './write-gmsh.js';

const read = (model, layout) => readGmsh(writeGmsh(model, layout));
const solids = (type, elements, groups = []) => ({ type, dimension: 3, groups, elements });
const points = (groups, elements) => ({ type: 15, dimension: 0, groups, elements });

/** 3 × 3 × 3 nodes, and the eight bricks between them. */
const GRID = [...Array(27).keys()].map((n) => [n % 3, Math.floor(n / 3) % 3, Math.floor(n / 9)]);
const BRICKS = GRID.flatMap((at, n) =>
  Math.max(...at) < 2 ? [[1, 2, 5, 4, 10, 11, 14, 13].map((k) => n + k)] : [],
);
const pick = (brick, corners) => [...corners].map((k) => brick[k]);
const lid = quadrilaterals(
  [7],
  BRICKS.slice(4).map((brick) => pick(brick, '4567')),
);

describe('solids', () => {
  test('are cut to a conforming mesh, however they are numbered and distorted', () => {
    const turns = fc.array(fc.constantFrom('01234567', '12305674', '45107623', '03214765'), {
      minLength: 8,
      maxLength: 8,
    });
    const shifts = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 81, maxLength: 81 });
    const order = fc.shuffledSubarray([...GRID.keys()], { minLength: 27 });
    const property = fc.property(
      turns,
      shifts,
      order,
      fc.boolean(),
      (turn, shift, order, hasPrisms) => {
        // Nodes stay in the faces of the cube.
        const nodes = nodesAt(
          ...GRID.map((at, n) => at.map((x, a) => (x === 1 ? x + shift[3 * n + a] / 150 : x))),
        );
        const stacked = (n) => hasPrisms && n % 4 === 0;
        const blocks = [
          solids(
            5,
            BRICKS.flatMap((brick, n) => (stacked(n) ? [] : [pick(brick, turn[n])])),
          ),
          solids(
            6,
            BRICKS.flatMap((brick, n) =>
              stacked(n) ? [pick(brick, '012456'), pick(brick, '023467')] : [],
            ),
          ),
          lid,
        ];
        const { mesh, notices } = read({ nodes: order.map((n) => nodes[n]), blocks });
        expect(meshMeasure(mesh)).toBeCloseTo(8, 12);
        expect(mesh.exteriorFacets()).toHaveLength(48);
        expect(measures(mesh).boundaries).toEqual({ 7: 4 });
        expect(notices).toHaveLength(1);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 100 });
  });

  test('may be thin layers that are warped by far more than their thickness', () => {
    const nodes = nodesAt(...GRID.map(([x, y, z]) => [x, y, 1e-3 * z + 0.3 * x * y]));
    nodes.sort(([a], [b]) => ((a * 11) % 27) - ((b * 11) % 27));
    expect(meshMeasure(read({ nodes, blocks: [solids(5, BRICKS)] }).mesh)).toBeCloseTo(8e-3, 12);
  });

  test('may be pyramids, or bricks with repeated corners', () => {
    const nodes = nodesAt(...GRID);
    const volume = (type, corners) =>
      meshMeasure(read({ nodes, blocks: [solids(type, [pick(BRICKS[0], corners)])] }).mesh);
    expect([volume(7, '01236'), volume(5, '01236666'), volume(5, '01224566')]).toEqual(
      [1 / 3, 1 / 3, 1 / 2].map((v) => expect.closeTo(v, 14)),
    );
  });

  test('may have a straight corner, and be listed twice', () => {
    const face = [
      [0, 0],
      [1, 0],
      [2, 0],
      [1, 1],
    ];
    const nodes = nodesAt(...face, ...face.map(([x, y]) => [x, y, 1]));
    const reading = () =>
      read({ nodes, blocks: [solids(5, [[1, 2, 3, 4, 5, 6, 7, 8]], [1, 2])] }, { version: 2.2 });
    expect(measures(reading().mesh).regions).toEqual({ 1: 1, 2: 1 });
  });
});

describe('sections and columns', () => {
  const placed = (place) => ({
    ...strip(3),
    nodes: strip(3).nodes.map(([tag, x, y]) => [tag, ...place(x, y)]),
  });

  test.each([
    ['x–z', (x, y) => [x, 9, y], /file's x, and y is the file's z/],
    ['y–z', (x, y) => [-4, x, y], /file's y, and y is the file's z/],
    ['upright', (x, y) => [0.6 * x + 4, 0.8 * x - 3, y], /along \(0.6, 0.8, 0\)/],
    ['dipping', (x, y) => [x, 0.6 * y, 0.8 * y], /along \(0, 0.6, 0.8\)/],
  ])('a section in the %s plane keeps its shape', (_, place, notice) => {
    const { mesh, notices } = read(placed(place));
    expect([...mesh.coordinates]).toEqual(
      [...read(strip(3)).mesh.coordinates].map((x) => expect.closeTo(x, 12)),
    );
    expect(notices).toEqual([expect.stringMatching(notice)]);
  });

  test('a column along z has its points for boundaries, also when refined', () => {
    const nodes = nodesAt([1, 1, -4], [1, 1, 0], [1, 1, -1]);
    const mesh = refine(
      read({
        nodes,
        blocks: [
          lines(
            [1],
            [
              [1, 3],
              [2, 3],
            ],
          ),
          points([5], [[2]]),
        ],
      }).mesh,
    );
    expect([mesh.cellCount, boundingBox(mesh)]).toEqual([4, { min: [-4], max: [0] }]);
    expect(pointOf(mesh, mesh.boundaries.get('5')[0])).toEqual([0]);
  });
});

function elementData(name, rows, { binary, littleEndian = true } = {}) {
  const record = (tag, ...values) => {
    const view = new DataView(new ArrayBuffer(4 + 8 * values.length));
    view.setInt32(0, tag, littleEndian);
    values.forEach((value, k) => view.setFloat64(4 + 8 * k, value, littleEndian));
    return binary ? new Uint8Array(view.buffer) : Buffer.from(`${[tag, ...values].join(' ')}\n`);
  };
  const head = `$ElementData\n1\n"${name}"\n1\n0\n3\n0\n${rows[0].length - 1}\n${rows.length}\n`;
  return Buffer.concat([
    Buffer.from(head),
    ...rows.map((row) => record(...row)),
    Buffer.from('\n$EndElementData\n'),
  ]);
}

test.each(layouts)('points, lines and cell fields from %j survive refinement', (layout) => {
  const blocks = [
    solids(5, BRICKS, [1]),
    lines(
      [2],
      [
        [5, 14],
        [14, 23],
      ],
    ),
    points([2, 3], [[27]]),
  ];
  const names = [
    [1, 2, 'well'],
    [0, 2, 'well'],
    [0, 3, 'pin'],
  ];
  const heights = BRICKS.map((_, n) => [n + 1, n < 4 ? 0.5 : 1.5]);
  const { mesh: coarse } = readGmsh(
    Buffer.concat([
      writeGmsh({ nodes: nodesAt(...GRID), blocks, names }, layout),
      elementData('height', heights, layout),
    ]),
  );
  for (const mesh of [coarse, refine(coarse), smooth(bisect(coarse, [0, 20]))]) {
    expect([...mesh.points].map(([name, [vertex]]) => [name, ...pointOf(mesh, vertex)])).toEqual([
      ['point well', 2, 2, 2],
      ['pin', 2, 2, 2],
    ]);
    const ends = [...mesh.lines.get('well')].map((edge) =>
      [0, 1].map((k) => pointOf(mesh, mesh.entities(1).vertices[2 * edge + k])),
    );
    expect(ends.flat().every(([x, y]) => x === 1 && y === 1)).toBe(true);
    expect(ends.reduce((sum, [a, b]) => sum + Math.abs(a[2] - b[2]), 0)).toBe(2);
    const isRight = (height, cell) => height === Math.floor(meanOf(cornersOf(mesh, cell))[2]) + 0.5;
    expect(mesh.cellFields.get('height').every(isRight)).toBe(true);
  }
});

describe('without physical groups', () => {
  const model = {
    nodes: strip(2).nodes,
    blocks: strip(2).blocks.map((block) => ({ ...block, groups: [] })),
  };
  const withData = (...views) => readGmsh(Buffer.concat([writeGmsh(model), ...views]));

  test('elementary tags are the groups', () => {
    expect(measures(withData().mesh)).toEqual({
      regions: { 3: 1, 4: 1 },
      boundaries: { 1: 1, 2: 1 },
    });
  });

  test('labels go before them, and moduli are no labels', () => {
    const moduli = elementData(
      'E',
      [3, 4, 5, 6].map((tag) => [tag, 1e7]),
    );
    const { mesh } = withData(
      moduli,
      elementData('soil', [
        [3, 8],
        [4, 9],
        [5, 9],
        [6, 9],
      ]),
    );
    expect(measures(mesh).regions).toEqual({ 8: 0.5, 9: 1.5 });
    expect([...mesh.cellFields.keys()]).toEqual(['E', 'soil']);
  });

  test('data that cannot be read is left out with a notice', () => {
    expect(withData(elementData('E', [[3, 'np.float64(1)']])).notices).toEqual([
      expect.stringMatching(/left out.*np.float64/),
    ]);
  });
});

test.each(layouts)('sections of %j may be repeated, in whole or in parts', (layout) => {
  const model = strip(3);
  const parts = [model.blocks.slice(0, 3), model.blocks.slice(2)].map((blocks) =>
    writeGmsh({ ...model, blocks }, layout),
  );
  expect(measures(readGmsh(Buffer.concat(parts)).mesh)).toEqual(measures(read(model).mesh));
});
