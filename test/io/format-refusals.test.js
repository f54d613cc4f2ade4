import fc from 'fast-check';
import { zlibSync } from 'fflate';
import h5wasm from 'h5wasm';
import { expect, test } from 'vitest';
import { readMesh } from '../../src/io/meshes/read.ts';
import { MeshError } from '../../src/mesh/mesh.ts';
import { ABAQUS, exodusBrick, FENICS, measures, read, sample, SAMPLES } from './mesh-samples.js';

const edited = (name, from, to) => sample(name).toString().replace(from, to);
const naming = (path) => edited('section-meshio-hdf.xdmf', 'section-meshio-hdf.h5', path);

/** One point, whose 24 bytes are announced and whose block holds `packed`. */
const packedVtu = (packed, header = [1, 24, 24, packed.length]) =>
  Buffer.concat([
    Buffer.from(`<VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>
      <Piece NumberOfPoints="1" NumberOfCells="1"><Points><DataArray type="Float64" NumberOfComponents="3"
      format="appended" offset="0"/></Points></Piece></UnstructuredGrid><AppendedData encoding="raw">_`),
    Buffer.from(Uint32Array.from(header).buffer),
    packed,
    Buffer.from('</AppendedData></VTKFile>'),
  ]);
const zeros = zlibSync(new Uint8Array(2 ** 22));

test.each([
  ['an empty file', ' \n', /empty/],
  ['ANSYS', '(1 "meshio 5.0.0")\n(2 3)', /ANSYS.*gmsh22/],
  ['STL', 'solid cube', /STL.*Surface Loop/],
  ['gzip', Buffer.of(0x1f, 0x8b, 8), /Unpack/],
  ['unknown text', 'hello', /"hello".*Gmsh, Medit/],
  ['HDF5 data alone', sample('section-meshio-hdf.h5'), /belongs to an \.xdmf/],
  ['an image of VTK', '<VTKFile type="ImageData"></VTKFile>', /"ImageData".*Append Datasets/],
  ['a block that unpacks to more than it says', packedVtu(zeros), /not of the announced size/],
  ['blocks beyond the points', packedVtu(zeros, [1e6, 1e6, 0]), /more than the 3 numbers/],
  ['a wrong checksum', packedVtu(zlibSync(new Uint8Array(24)).fill(7, -1)), /damaged/],
  ['too many points in VTU', edited('section-vtk-ascii.vtu', '"24"', '"4000000000"'), /limit is/],
  [
    'too many points in VTK',
    edited('section-vtk-42-ASCII.vtk', 'POINTS 24', 'POINTS 4000000000'),
    /limit is/,
  ],
  [
    'too many points in Medit',
    edited('section-meshio-ascii.mesh', '\n24\n', '\n4000000000\n'),
    /limit is/,
  ],
  [
    'too few points in Medit',
    edited('section-meshio-ascii.mesh', '\n24\n', '\n23\n'),
    /more than its count/,
  ],
  ['too many points in XDMF', FENICS.replace('"4 2"', '"4000000000 2"'), /limit is/],
  ['too many points in Exodus', exodusBrick({ coordx: [[2e9], [0]] }), /limit is/],
  ['a side that no brick has', exodusBrick({ side_ss1: [[1], [7]] }), /side 7 of element 1/],
  ['a set without end', `${ABAQUS}*NSET, NSET=a, GENERATE\n1, 4000000000\n`, /limit is/],
  ['an entity', FENICS.replace('[]', '[<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]'), /entities/],
  ['an entity from outside', FENICS.replace('0 2 3<', '&outside;<'), /XML is damaged/],
  ['XML from another file', FENICS.replace('<xi:include', '$& href="other.xml"'), /"other.xml"/],
  ['a reference to nothing', FENICS.replace('/Grid/Geometry', '/Geometry'), /leads nowhere/],
  ['deep XML', `<Xdmf>${'<a>'.repeat(1e5)}</Xdmf>`, /nested too deeply/],
  [
    'a missing node',
    ABAQUS.replace('3, 2, 6, 5', '3, 2, 6, 9'),
    /Line 17, in \*ELEMENT: element 3 uses node 9/,
  ],
  ['a decimal comma', ABAQUS.replace('2.,   1.', '2,0, 1,0'), /Line 10.*point, not a comma/],
  ['generated nodes', `${ABAQUS}*NGEN\n1, 9\n`, /\*NGEN/],
])('refuses %s', async (_, content, message) => {
  const error = await read(content).catch((error) => error);
  expect(error).toBeInstanceOf(MeshError);
  expect(error.message).toMatch(message);
});

test.each([
  '../a.h5',
  'b/../../a.h5',
  '/data/a.h5',
  '..\\a.h5',
  'C:\\a.h5',
  '\\\\pc\\a.h5',
  'file:a.h5',
])('never asks for %s', async (path) => {
  const asked = [];
  for (const text of [
    naming(path),
    `*INCLUDE, INPUT=${path}`,
    `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="${path}"/></PUnstructuredGrid></VTKFile>`,
  ]) {
    const reading = readMesh(Buffer.from(text), { readCompanion: (name) => asked.push(name) });
    await expect(reading).rejects.toThrow(/outside its folder/);
  }
  expect(asked).toEqual([]);
});

test('refuses a file that includes itself', async () => {
  const text = '*INCLUDE, INPUT=self.inp\n';
  await expect(read(text, { 'self.inp': text })).rejects.toThrow(/without end/);
});

test.each([
  [
    /limit is/,
    (file) =>
      file
        .create_dataset({ name: 'data0', data: [0], shape: [1], maxshape: [null], chunks: [8] })
        .resize([2e9]),
  ],
  [
    /no array/,
    (file) =>
      file.create_external_link(
        new URL('samples/section-meshio-hdf.h5', import.meta.url).pathname,
        '/data0',
        'data0',
      ),
  ],
])('refuses HDF5 data that is not in the file: %s', async (message, fill) => {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('made.h5', 'w');
  fill(file);
  file.close();
  await expect(read(naming('a.h5'), { 'a.h5': FS.readFile('made.h5') })).rejects.toThrow(message);
});

const files = {
  ...Object.fromEntries(SAMPLES.map((name) => [name, sample(name)])),
  'brick.exo': exodusBrick(),
  'fenics.xdmf': Buffer.from(FENICS),
};
const outcome = (reading) =>
  reading.catch((error) => {
    if (!(error instanceof MeshError)) throw error;
  });

// Medit text and legacy VTK need no mark at their end, so they may stop after any section.
test.each(Object.keys(files).filter((name) => !/\.(mesh|vtk)$/.test(name)))(
  'no cut of %s passes for another mesh',
  async (name) => {
    const bytes = files[name];
    const whole = measures((await read(bytes)).mesh);
    const property = fc.asyncProperty(fc.nat(bytes.length - 1), async (length) => {
      const cut = await outcome(read(bytes.subarray(0, length)));
      if (cut) expect(measures(cut.mesh)).toEqual(whole);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  },
);

test.each(Object.keys(files))(
  '%s is called truncated without its last two thirds',
  async (name) => {
    await expect(read(files[name].subarray(0, files[name].length / 3))).rejects.toThrow(
      /truncated/,
    );
  },
);

test.each([...Object.entries(files), ['column.inp', Buffer.from(ABAQUS)]])(
  'damage to %s gives a mesh of finite numbers or a MeshError, never a crash',
  async (name, original) => {
    const changes = fc.array(
      fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.nat(255), fc.integer({ min: 44, max: 57 }))),
      { minLength: 1, maxLength: 3 },
    );
    const property = fc.asyncProperty(changes, async (damage) => {
      const bytes = Buffer.from(original);
      for (const [place, value] of damage) bytes[place % bytes.length] = value;
      const reading = readMesh(bytes, { readCompanion: () => sample('section-meshio-hdf.h5') });
      return (await outcome(reading))?.mesh.coordinates.every(Number.isFinite) ?? true;
    });
    await fc.assert(property, { seed: 4, numRuns: name.includes('hdf') ? 30 : 100 });
  },
);
