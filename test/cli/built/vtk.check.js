// VTK, the library under ParaView, reads and warps what we write.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ifRuns, output, poroscope, PYTHON, scratchFolder } from './harness.js';

const withVtk = ifRuns(PYTHON, '-c', 'import vtkmodules, meshio');

const SCRIPT = `import json, sys, meshio
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersGeneral import vtkWarpVector
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.util.numpy_support import vtk_to_numpy as array

def through(stage, data):
    stage.SetInputData(data)
    stage.Update()
    return stage.GetOutput()

def sizes(grid, tag, dimension):
    cells = through(vtkCellSizeFilter(), grid).GetCellData()
    size = array(cells.GetArray(["VertexCount", "Length", "Area", "Volume"][dimension]))
    names = grid.GetFieldData()
    groups = {names.GetArrayName(n): array(names.GetArray(n)) for n in range(names.GetNumberOfArrays())}
    return {name: size[array(cells.GetArray(tag)) == own].sum() for name, (own, d) in groups.items() if d == dimension}

def read(name):
    reader = vtkXMLUnstructuredGridReader()
    reader.AddObserver("ErrorEvent", lambda *_: print("VTK reports an error"))
    reader.SetFileName(f"{folder}/{name}")
    reader.Update()
    return reader.GetOutput()

folder, d, place = sys.argv[1], int(sys.argv[2]), json.loads(sys.argv[3])
grid = read("step-0001.vtu")
point = vtkPolyData()
point.SetPoints(vtkPoints())
point.GetPoints().SetDataTypeToDouble()
point.GetPoints().InsertNextPoint((place + [0, 0])[:3])
probe = vtkProbeFilter()
probe.SetSourceData(grid)
print(json.dumps({
    "type": grid.GetCellType(0),
    "warped": through(vtkWarpVector(), grid).GetBounds()[2 * d - 1],
    "probed": through(probe, point).GetPointData().GetArray("u").GetTuple(0)[d - 1],
    "regions": sizes(grid, "region", d),
    "boundaries": sizes(read("boundaries.vtu"), "boundary", d - 1),
    "byMeshio": float(meshio.read(f"{folder}/step-0001.vtu").point_data["u"].min()),
}))`;

const MESHES = ['interval', 'rectangle', 'box'];

// A drained column of height 2 under its own weight sinks by (2s − s²/2)/10 at the height s.
for (const d of [1, 2, 3]) {
  const [axis, top] = ['xyz'[d - 1], d === 1 ? 'right' : 'top'];
  const along = (last, others) => [...Array(d - 1).fill(others), last];
  const scenario = {
    mesh: {
      type: MESHES[d - 1],
      size: along(2, 1),
      cells: along(4, 2),
      regions: { 'soft "clay"': `${axis} < 0.5`, all: '1' },
    },
    material: { E: 10, nu: 0, networks: [{ k: 1 }, { k: 2 }] },
    bodyForce: along(-1, 0),
    boundary: [
      { on: '*', normalDisplacement: 0 },
      { on: top, normalLoad: 0, pressure: 0 },
    ],
    time: { step: 1e12 },
    method: { scheme: 'taylor-hood' },
  };
  for (const options of [[], ['--second-order', '--compress'], ['--single', '--compress']]) {
    test(`VTK warps a column in ${d}D ${options.join(' ')}`, withVtk, (t) => {
      const folder = scratchFolder(t);
      writeFileSync(join(folder, 'column.json'), JSON.stringify(scenario));
      poroscope('run', join(folder, 'column.json'), '--out', folder, '--boundaries', ...options);
      const seen = JSON.parse(
        output(PYTHON, ['-c', SCRIPT, folder, d, JSON.stringify(along(0.7, 0.3))]),
      );
      const near = (value, expected) =>
        assert.ok(Math.abs(value - expected) < 1e-6, `${value} is not ${expected}`);
      const isQuadratic = options.includes('--second-order');
      assert.equal(seen.type, (isQuadratic ? [21, 22, 24] : [3, 5, 10])[d - 1]);
      near(seen.warped, 1.8);
      near(seen.byMeshio, -0.2);
      // First-order cells interpolate between the heights 0.5 and 1.
      near(seen.probed, isQuadratic ? -0.1155 : -(0.6 * 0.0875 + 0.4 * 0.15));
      near(seen.regions['soft "clay"'], 0.5);
      near(seen.regions.all, 1.5);
      near(seen.boundaries[top], 1);
      near(seen.boundaries.left, d === 1 ? 1 : 2);
    });
  }
}
