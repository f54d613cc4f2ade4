import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGmsh } from '../../src/io/gmsh.ts';
import { checkMeshSize, MAX_MESH_BYTES } from '../../src/io/meshes/limits.ts';
import { MeshError } from '../../src/mesh/mesh.ts';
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

const square = nodesAt([0, 0], [1, 0], [1, 1], [0, 1], [2, 0]);
const halves = triangles(
  [],
  [
    [1, 2, 3],
    [1, 3, 4],
  ],
);
const file = (block, nodes = square) => writeGmsh({ nodes, blocks: [block] });
const edited = (from, to) => writeGmsh(strip(2), { version: 2.2 }).toString().replace(from, to);

test.each([
  ['an empty file', '', /empty/],
  ['a geometry', 'Point(1) = {0, 0, 0};', /\.geo.*gmsh -2/],
  ['another format', 'hello', /not a Gmsh mesh.*meshio/],
  ['format 4.0', edited('2.2 0', '4 0'), /format 4 is not supported.*msh41/],
  [
    'boundary elements only',
    file(
      lines(
        [1],
        [
          [1, 2],
          [2, 3],
        ],
      ),
    ),
    /only boundary.*Physical Surface/,
  ],
  [
    'a flat hexahedron',
    file({ ...tetrahedra([], [[1, 2, 3, 4, 1, 2, 3, 4]]), type: 5 }),
    /Element 1 is a hexahedron that has no volume/,
  ],
  ['an unknown type', file({ ...halves, type: 999 }), /type 999/],
  ['a bent surface', file(halves, nodesAt([0, 0], [1, 0], [1, 1], [0, 1, 1])), /Physical Volume/],
  [
    'a flat triangle',
    file(
      triangles(
        [],
        [
          [1, 2, 3],
          [1, 2, 5],
        ],
      ),
    ),
    /Element 2 is degenerate/,
  ],
  ['a repeated corner', file(triangles([], [[1, 2, 2]])), /Element 1 is degenerate/],
  ['a flat tetrahedron', file(tetrahedra([], [[1, 2, 3, 4]])), /no volume/],
  ['a bow tie', file(quadrilaterals([], [[1, 2, 4, 3]])), /crosses itself/],
  [
    'a fold',
    file(
      triangles(
        [],
        [
          [1, 2, 3],
          [1, 2, 4],
        ],
      ),
    ),
    /overlap/,
  ],
  ['a missing node', file(triangles([], [[1, 2, 9]])), /Element 1 uses node 9/],
  ['a node defined twice', file(halves, [...square, [1, 5, 5, 0]]), /node 1 is defined twice/],
  ['an infinite coordinate', edited('6 2 1 0', '6 1e999 1 0'), /node 6 has the coordinate/],
  ['a decimal comma', edited('6 2 1 0', '6 2,5 1 0'), /Line 17.*"2,5".*point/],
  ['too small a count', edited('$Nodes\n6', '$Nodes\n5'), /expected \$EndNodes/],
  ['too large a count', edited('$Nodes\n6', '$Nodes\n9999999'), /less than its counts/],
  ['an absurd count', edited('$Nodes\n6', '$Nodes\n999999999999'), /limit is 10000000/],
  ['two files joined', edited('', '') + edited('6 2 1 0', '6 3 1 0'), /appears twice/],
])('refuses %s', (_, content, message) => {
  expect(() => readGmsh(Buffer.from(content))).toThrow(MeshError);
  expect(() => readGmsh(Buffer.from(content))).toThrow(message);
});

test('states its size limit', () => {
  checkMeshSize(MAX_MESH_BYTES);
  expect(() => readGmsh(new Uint8Array(MAX_MESH_BYTES + 1))).toThrow(/256 MiB/);
});

test.each(layouts)('calls every cut of %j truncated', (layout) => {
  const bytes = writeGmsh(strip(2), layout);
  const end = bytes.indexOf('$EndElements') + '$EndElements'.length;
  for (let length = '$MeshFormat'.length; length < end; length++) {
    expect(() => readGmsh(bytes.subarray(0, length)), `${length} bytes`).toThrow(/truncated/);
  }
});

test('damaged bytes give a mesh of finite numbers or a MeshError, never a crash', () => {
  const changes = fc.array(
    fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.integer({ min: 45, max: 57 }))),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.property(fc.constantFrom(...layouts), changes, (layout, damage) => {
    const bytes = writeGmsh(strip(2), layout);
    for (const [place, value] of damage) bytes[place % bytes.length] = value;
    try {
      return readGmsh(bytes).mesh.coordinates.every(Number.isFinite);
    } catch (error) {
      return error instanceof MeshError;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 4000 });
});

test('names one file of a split partition', () => {
  const part = `$MeshFormat\n4.1 0 8\n$EndMeshFormat
    $PartitionedEntities 3 0  0 0 1 0  9 2 1 1 2  0 0 0 1 1 0  1 5  0 $EndPartitionedEntities
    $Nodes 1 3 1 3  2 9 0 3  1 2 3  0 0 0  4 0 0  0 1 0 $EndNodes
    $Elements 1 1 1 1  2 9 2 1  1 1 2 3 $EndElements`;
  expect(() => readGmsh(Buffer.from(part))).toThrow(/part 2 of 3.*one file/);

  const inParts = (first, second) =>
    readGmsh(
      Buffer.from(`$MeshFormat\n2.2 0 8\n$EndMeshFormat
        $Nodes 4  1 0 0 0  2 1 0 0  3 1 1 0  4 0 1 0 $EndNodes
        $Elements 2  1 2 4 1 1 1 ${first} 1 2 3  2 2 4 1 1 1 ${second} 1 3 4 $EndElements`),
    );
  expect(inParts(1, 2).notices).toEqual([]);
  expect(inParts(1, 1).notices).toEqual([expect.stringContaining('part 1 of a partition')]);
  expect(() => inParts(2, 2)).toThrow(/part 2 of a split/);
});

test('gives the true reason why a group is empty', () => {
  const nodes = [...square.slice(0, 4), [5, 0.2, 0.5, 0], [6, 0.8, 0.5, 0]];
  const reason = (...blocks) =>
    readGmsh(writeGmsh({ nodes, blocks, names: [[1, 1, 'crack']] }, { version: 2.2 })).notices.at(
      -1,
    );
  expect(reason(lines([1], [[5, 6]]), halves)).toMatch(
    /"crack" is empty: its one line, at \(0.5, 0.5\), is no side of a cell/,
  );
  expect(reason(halves)).toMatch(/"crack" is empty.*Mesh.SaveAll/);
});
