import type { MeshSpec } from '../../../../scenario/meshes/schema.ts';
import { meshTypes } from '../../../../scenario/meshes/types.ts';
import { FileButton } from '../../../controls/FileButton.tsx';
import { Select } from '../../../controls/Select.tsx';
import { MESH_FILES } from '../../../meshes/endings.ts';
import { fileName } from '../../../meshes/paths.ts';
import { Tiles } from '../../../panels/Tiles.tsx';
import { useScenario } from '../../../state/scenario.ts';
import { changeAt, type Place } from '../change.ts';
import { useEditor } from '../editor.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { Field } from '../fields/ValueField.tsx';
import { chooseShape, firstShapes, type ShapeName } from '../shapes.ts';
import { Rings } from './Rings.tsx';

type Measure = [label: string, ...place: Place];

const cellsAlong = (axes: string) =>
  [...axes].map((axis, a): Measure => [`Cells along ${axis}`, 'cells', a]);
const refinements: Measure = ['Refinements', 'refine'];

const measures: Record<MeshSpec['type'], Measure[]> = {
  interval: [['Length', 'size', 0], ...cellsAlong('x')],
  rectangle: [['Width', 'size', 0], ['Height', 'size', 1], ...cellsAlong('xy')],
  box: [['Width', 'size', 0], ['Depth', 'size', 1], ['Height', 'size', 2], ...cellsAlong('xyz')],
  annulus: [
    ['Inner radius', 'radii', 0],
    ['Outer radius', 'radii', 1],
    ['Angle in degrees', 'angle'],
    ['Cells along the radius', 'cells', 0],
    ['Cells around', 'cells', 1],
    refinements,
  ],
  sphere: [['Radius', 'radius'], ['Cells along the radius', 'cells'], refinements],
  shell: [
    ['Inner radius', 'radii', 0],
    ['Outer radius', 'radii', 1],
    ['Cells along the radius', 'cells', 0],
    ['Cells along an edge', 'cells', 1],
    refinements,
  ],
  polygon: [['Cell size', 'cellSize'], refinements],
  file: [refinements],
};

export function Shape() {
  const { mesh, axisymmetric = false } = useScenario((state) => state.scenario);
  const isSolid = useEditor((state) => state.built?.preview.dimension === 3);
  const choices = [
    ...(mesh.type === 'file' ? [{ value: 'file', title: fileName(mesh.path) }] : []),
    ...(Object.keys(firstShapes) as ShapeName[]).map((value) => ({
      value,
      title: meshTypes[value].title,
    })),
  ];
  return (
    <>
      <Group title="Shape" note="A new shape starts without conditions. Undo brings them back.">
        <Select
          label="Kind"
          value={mesh.type}
          choices={choices}
          onChange={(name) => chooseShape(name as ShapeName)}
        />
        {measures[mesh.type].map(([label, ...place]) => (
          <Field key={`${mesh.type} ${label}`} at={['mesh', ...place]} label={label} />
        ))}
        <Tiles />
        {'refine' in mesh && (
          <p className="note">Each refinement halves every edge, and gives multigrid a level.</p>
        )}
      </Group>
      {(axisymmetric || !isSolid) && (
        <Group
          title="Body of revolution"
          note="The shape turns about x = 0, so x is the radius r. Volumes, rates and forces are then those of the full circle."
        >
          <Switch
            label="Axisymmetric"
            isOn={axisymmetric}
            onChange={(isOn) => changeAt(['axisymmetric'], isOn)}
          />
          <Issue under={['axisymmetric']} />
        </Group>
      )}
      {mesh.type === 'polygon' && <Rings polygon={mesh} />}
      <Group
        title="Your own mesh"
        note="From Gmsh, Medit, VTK, XDMF, Abaqus or Exodus. Its groups or labels become boundaries and regions."
      >
        <div className="inline">
          <FileButton accept={MESH_FILES}>Import a mesh file…</FileButton>
          <span className="note">or drop one</span>
        </div>
      </Group>
    </>
  );
}
