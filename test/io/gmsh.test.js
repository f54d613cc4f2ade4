import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readGmsh } from '../../src/io/gmsh.ts';
import { meshMeasure } from '../../src/mesh/geometry.ts';
import {
  layouts,
  lines,
  nodesAt,
  quadrilaterals,
  strip,
  tetrahedra,
  triangles,
  writeGmsh,
} from './write-gmsh.js';

const read = (model, layout) => readGmsh(writeGmsh(model, layout));
const sizes = (groups) => Object.fromEntries([...groups].map(([key, { length }]) => [key, length]));
const contents = ({ mesh: { coordinates, cells, boundaries, regions } }) => ({
  coordinates,
  cells,
  boundaries,
  regions,
});

test.each(layouts)('reads overlapping and unnamed groups from %j', (layout) => {
  const { mesh, unnamed, notices } = read(strip(3), layout);
  expect([mesh.dimension, mesh.vertexCount, mesh.cellCount]).toEqual([2, 8, 6]);
  expect(meshMeasure(mesh)).toBe(3);
  expect(sizes(mesh.regions)).toEqual({ clay: 2, soil: 6 });
  expect(sizes(mesh.boundaries)).toEqual({ 'left side': 1, 7: 2 });
  expect(unnamed).toEqual({ boundaries: ['7'], regions: [] });
  expect(notices).toEqual([]);

  const xOf = ({ vertices }, size, index) =>
    [...vertices.subarray(size * index, size * (index + 1))].map((v) => mesh.coordinates[2 * v]);
  expect(xOf(mesh.facets, 2, mesh.boundaries.get('left side')[0])).toEqual([0, 0]);
  for (const cell of mesh.regions.get('clay')) {
    expect(Math.max(...xOf(mesh.entities(2), 3, cell))).toBe(1);
  }
});

test('tags, order, orientation and layout do not change the mesh', () => {
  const model = strip(5);
  const expected = contents(read(model));
  const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
  const shuffledBlock = (block) =>
    fc
      .tuple(...block.elements.map(shuffled))
      .chain(shuffled)
      .map((elements) => ({ ...block, elements }));
  const property = fc.property(
    fc.uniqueArray(fc.integer({ min: 1, max: 2 ** 31 - 1 }), { minLength: 12, maxLength: 12 }),
    shuffled(model.nodes),
    fc.tuple(...model.blocks.map(shuffledBlock)).chain(shuffled),
    fc.constantFrom(...layouts),
    (tags, nodes, blocks, layout) => {
      const retag = (tag) => tags[tag - 1];
      const variant = {
        names: model.names,
        nodes: nodes.map(([tag, ...position]) => [retag(tag), ...position]),
        blocks: blocks.map((block) => ({
          ...block,
          elements: block.elements.map((element) => element.map(retag)),
        })),
      };
      expect(contents(read(variant, layout))).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('neighbours get nearby numbers, whatever their order in the file', () => {
  const model = strip(200);
  model.nodes.sort(([a], [b]) => ((a * 7919) % 401) - ((b * 7919) % 401));
  const { cells } = read(model).mesh;
  for (let at = 0; at < cells.length; at += 3) expect(cells[at + 2] - cells[at]).toBeLessThan(10);
});

describe('text as people save it', () => {
  const text = writeGmsh(strip(2)).toString();
  test.each(
    Object.entries({
      'a byte-order mark': Buffer.from(`\ufeff${text}`),
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'tabs and blank lines': Buffer.from(text.replaceAll('0 0', '0\t0').replaceAll('\n', ' \n\n')),
      'CR line ends': Buffer.from(text.replaceAll('\n', '\r')),
      'no last line end': Buffer.from(text.trimEnd()),
      'other sections': Buffer.from(
        `$Comments\nhello\n$EndComments\n${text}$NodeData\n1\n$EndNodeData\n`,
      ),
      'Fortran exponents': Buffer.from(text.replace('\n2 1 0\n', '\n0.2D+01 1 0\n')),
    }),
  )('with %s', (_, bytes) => {
    expect(contents(readGmsh(bytes))).toEqual(contents(read(strip(2))));
  });

  test('a name in a legacy code page comes with a notice', () => {
    const { mesh, notices } = readGmsh(Buffer.from(text.replace('clay', 'Löss'), 'latin1'));
    expect(mesh.regions.has('Löss')).toBe(true);
    expect(notices).toEqual([expect.stringContaining('not UTF-8')]);
  });
});

test.each([2.2, 4.1])('reads tetrahedra and their boundary from %d', (version) => {
  const nodes = nodesAt([0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 3], [0, 0, -3]);
  const blocks = [
    triangles([4], [[4, 1, 2]]),
    tetrahedra(
      [],
      [
        [1, 2, 3, 4],
        [1, 2, 3, 5],
      ],
    ),
  ];
  const { mesh } = read({ nodes, blocks, names: [[2, 4, 'front']] }, { version });
  expect([mesh.dimension, meshMeasure(mesh), mesh.regions.size]).toEqual([3, 1, 0]);
  expect(sizes(mesh.boundaries)).toEqual({ front: 1 });
});

test.each([[[1, 2, 3, 4]], [[2, 3, 4, 1]], [[4, 3, 2, 1]]])(
  'cuts the dart %j inside, though the outer diagonal is shorter',
  (corners) => {
    const nodes = nodesAt([0, -1], [9, 0], [0, 1], [4, 0]);
    const { mesh } = read({ nodes, blocks: [quadrilaterals([], [corners])] });
    expect(meshMeasure(mesh)).toBe(5);
    expect([...mesh.polygonOf]).toEqual([0, 0]);
  },
);

test('mixes triangles, quadrilaterals and collapsed quadrilaterals', () => {
  const blocks = [
    quadrilaterals(
      [1],
      [
        [1, 3, 4, 2],
        [3, 5, 6, 6],
      ],
    ),
    triangles([2], [[3, 6, 4]]),
  ];
  const { mesh } = read({ nodes: strip(2).nodes, blocks });
  expect(meshMeasure(mesh)).toBe(2);
  expect(sizes(mesh.regions)).toEqual({ 1: 3, 2: 1 });
});

test('keeps the corners of second-order cells, and says so', () => {
  const nodes = nodesAt([0, 0], [2, 0], [0, 2], [1, -0.2], [1, 1], [0, 1]);
  const blocks = [
    { type: 8, dimension: 1, groups: [1], elements: [[1, 2, 4]] },
    { type: 9, dimension: 2, groups: [], elements: [[1, 2, 3, 4, 5, 6]] },
  ];
  const { mesh, notices } = read({ nodes, blocks });
  expect([mesh.vertexCount, meshMeasure(mesh), sizes(mesh.boundaries)]).toEqual([3, 2, { 1: 1 }]);
  expect(notices).toEqual([expect.stringContaining('corners')]);
});

test('a plane at constant z is 2D, even with stray nodes and lines off it', () => {
  const nodes = nodesAt([0, 0, 5], [2, 0, 5], [0, 1, 5], [9, 9, 9]);
  const { mesh, notices } = read({
    nodes,
    blocks: [
      lines(
        [1],
        [
          [1, 4],
          [1, 2],
        ],
      ),
      triangles([], [[1, 2, 3]]),
    ],
  });
  expect([mesh.dimension, mesh.vertexCount, meshMeasure(mesh)]).toEqual([2, 3, 1]);
  expect(notices).toEqual([
    expect.stringContaining('1 node'),
    expect.stringContaining('1 boundary element'),
  ]);
});

test('tells of cracks and of empty groups', () => {
  const nodes = nodesAt([0, 0], [1, 0], [1, 1], [0, 0], [1, 1], [0, 1]);
  const model = {
    nodes,
    blocks: [
      triangles(
        [],
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
      ),
    ],
    names: [[1, 1, 'top']],
  };
  expect(read(model).notices).toEqual([
    expect.stringContaining('2 node(s) coincide'),
    expect.stringContaining('"top" is empty'),
  ]);
});

test('joins groups of one name, and keeps a name apart from an equal number', () => {
  const names = [
    [1, 1, '7'],
    [2, 1, 'soil'],
    [2, 2, 'soil'],
  ];
  const { mesh } = read({ ...strip(3), names });
  expect(sizes(mesh.regions)).toEqual({ soil: 6 });
  expect(sizes(mesh.boundaries)).toEqual({ 7: 1, '#7': 2 });
});

test('takes groups from partitioned entities and skips parametric coordinates', () => {
  const { mesh } = readGmsh(
    Buffer.from(`$MeshFormat\n4.1 0 8\n$EndMeshFormat
      $PartitionedEntities 2 0  0 1 2 0
        8 2 1 2 1 2  0 0 0 1 1 0  1 5  0
        9 2 1 1 1    0 0 0 1 1 0  1 5  1 8
        10 2 1 1 2   0 0 0 1 1 0  1 5  1 8
      $EndPartitionedEntities
      $Nodes 1 3 1 3  2 9 1 3  1 2 3  0 0 0 .1 .2  4 0 0 .3 .4  0 1 0 .5 .6 $EndNodes
      $Elements 2 2 1 2  1 8 1 1  1 1 2  2 9 2 1  2 1 2 3 $EndElements`),
  );
  expect([meshMeasure(mesh), sizes(mesh.regions), mesh.boundaries.size]).toEqual([2, { 5: 1 }, 0]);
});
