// Gmsh, meshio and VTK write meshes whose sizes are known, and the conversions that we advise work.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { readMesh } from 'poroscope';
import { root } from '../../../scripts/project.js';
import { ifRuns, output, PYTHON, scratchFolder } from './harness.js';

const here = (name) => join(root, 'test/cli/built', name);
const withTools = ifRuns(
  'sh',
  '-c',
  `gmsh --version && meshio --version && ${PYTHON} -c "import vtk, h5py, netCDF4"`,
);

/** Sums of the lengths, areas or volumes of simplices, by Gram's determinant. */
function sizeOf(
  { coordinates: x, dimension: d },
  { vertices, count },
  members = Array(count).keys(),
) {
  const n = vertices.length / count - 1;
  let sum = 0;
  for (const member of members) {
    const [first, ...rest] = vertices.subarray(member * (n + 1), (member + 1) * (n + 1));
    const edges = rest.map((v) =>
      Array.from({ length: d }, (_, a) => x[v * d + a] - x[first * d + a]),
    );
    const g = (i, j) =>
      i < n && j < n ? edges[i].reduce((s, e, a) => s + e * edges[j][a], 0) : Number(i === j);
    const minor = (j, k) => g(1, j) * g(2, k) - g(1, k) * g(2, j);
    sum +=
      Math.sqrt(g(0, 0) * minor(1, 2) - g(0, 1) * minor(0, 2) + g(0, 2) * minor(0, 1)) /
      [1, 1, 2, 6][n];
  }
  return Number(sum.toPrecision(5));
}

async function sizesIn(folder, name) {
  const readCompanion = (path) => readFileSync(join(folder, path));
  const { mesh, notices } = await readMesh(readCompanion(name), { name, readCompanion });
  const cells = mesh.entities(mesh.dimension);
  const sizes = { whole: sizeOf(mesh, cells) };
  for (const [key, members] of mesh.regions) sizes[key] = sizeOf(mesh, cells, members);
  for (const [key, members] of mesh.boundaries) sizes[key] = sizeOf(mesh, mesh.facets, members);
  assert.deepEqual(
    notices.filter((notice) => /crack|bodies|Left out/.test(notice)),
    [],
    name,
  );
  return sizes;
}

const NAMED = { whole: 3, bricks: 1, rest: 2, top: 3, wall: 1 };
const NUMBERED = { whole: 3, 1: 1, 2: 2, 7: 3, 8: 1 };

for (const model of ['solids', 'section']) {
  test(`${model}, as Gmsh, meshio and VTK write it`, withTools, async (t) => {
    const folder = scratchFolder(t);
    async function byGmsh(name, settings, ...options) {
      writeFileSync(join(folder, 'settings.geo'), `${settings}\n`);
      output('gmsh', ['-3', here(`${model}.geo`), 'settings.geo', ...options, '-o', name], {
        cwd: folder,
      });
      return sizesIn(folder, name);
    }
    for (const order of ['2', '3', '5']) {
      for (const incomplete of [0, 1]) {
        const settings = `Mesh.SecondOrderIncomplete = ${incomplete}; Mesh.Binary = ${incomplete};`;
        assert.deepEqual(await byGmsh('high.msh', settings, '-order', order), NAMED);
      }
    }
    assert.deepEqual(await byGmsh('text.vtk', '', '-order', '2'), NUMBERED);
    assert.deepEqual(await byGmsh('binary.vtk', '', '-bin'), NUMBERED);
    // Gmsh leaves pyramids out of these two formats.
    for (const order of model === 'section' ? ['1', '2'] : []) {
      assert.deepEqual(
        await byGmsh('a.mesh', 'Mesh.SaveElementTagType = 2;', '-order', order),
        NUMBERED,
      );
      const sizes = await byGmsh('a.inp', 'Mesh.SaveGroupsOfNodes = 1;', '-order', order);
      assert.deepEqual({ ...sizes, ...NAMED }, sizes);
      assert.ok('wall' in sizes);
    }

    await byGmsh('source.msh', '', '-format', 'msh22');
    const written = output(PYTHON, [here('write-meshes.py'), join(folder, 'source.msh')]);
    const names = written.match(/source-.*/g).map((path) => basename(path));
    assert.ok(names.length >= 29);
    for (const name of names) {
      const sizes = await sizesIn(folder, name);
      // These writers make blocks by the type of cell, whatever its label.
      if (/\.(exo|inp)$/.test(name)) assert.equal(sizes.whole, 3, name);
      else assert.deepEqual(sizes, NUMBERED, name);
    }
  });
}

test('the conversions that the refusals advise work', withTools, async (t) => {
  const cwd = scratchFolder(t);
  const cube = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 3, 1, 1};\n';
  writeFileSync(join(cwd, 'box.geo'), cube);
  output('gmsh', ['-3', 'box.geo', '-o', 'box.unv'], { cwd });
  for (const name of ['box.stl', 'box.step', 'box.vtk'])
    output('gmsh', ['-3', 'box.geo', '-o', name], { cwd });
  const byMeshio = [
    'xml',
    'bdf',
    'su2',
    'vol',
    'tec',
    'node',
    'f3grid',
    'avs',
    'mdpa',
    'ugrid',
    'med',
    'h5m',
    'cgns',
  ];
  const script = `import meshio, sys
box = meshio.read("box.vtk")
for ending in sys.argv[1:]:
    meshio.write("box." + ending, meshio.Mesh(box.points, [("tetra", box.cells_dict["tetra"].astype("int64"))]))
meshio.write("lzma.vtu", box, compression="lzma")
meshio.write("box.ply", meshio.read("box.stl"))
meshio.write("ansys.msh", meshio.read("box.xml"), "ansys")
open("grid.vtk", "w").write("""# vtk DataFile Version 3.0\\n\\nASCII\\nDATASET STRUCTURED_POINTS
DIMENSIONS 4 2 2\\nORIGIN 0 0 0\\nSPACING 1 1 1\\n""")`;
  output(PYTHON, ['-c', script, ...byMeshio], { cwd });

  const endings = [...byMeshio, 'geo', 'unv', 'stl', 'step', 'ply'];
  for (const name of [
    ...endings.map((ending) => `box.${ending}`),
    'lzma.vtu',
    'grid.vtk',
    'ansys.msh',
  ]) {
    await t.test(name, async () => {
      const { message } = await sizesIn(cwd, name).then(assert.fail, (error) => error);
      const commands = [...message.matchAll(/"((?:meshio|gmsh) (?!-2)[^"]+)"/g)].map(
        ([, command]) => command,
      );
      const [, lines] = /'(Merge.*;)'/.exec(message) ?? [];
      if (lines) writeFileSync(join(cwd, 'fill.geo'), `${lines.replace('FILE', name)}\n`);
      for (const command of commands) {
        const [program, ...words] = command
          .replace('FILE', name)
          .replace('SOURCE', 'box.xml')
          .split(' ');
        output(program, words, { cwd });
      }
      assert.equal((await sizesIn(cwd, /mesh\.\w+/.exec(commands.at(-1))[0])).whole, 3);
    });
  }
});
