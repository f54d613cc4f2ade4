import {
  conditionOn,
  flowOf,
  hasReservoir,
  namesInUse,
  THE_REST,
  titleOfBoundary,
} from '../../../meshes/conditions.ts';
import { boundaryColour } from '../colours.ts';
import { beneath, groupsOf, namesOn, useEditor, type SectionProps } from '../editor.ts';
import { describeGroup, placeOf, scenarioOn } from '../groups.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { PartList } from '../fields/PartList.tsx';
import { isUnder, useIssues } from '../issues.ts';
import { setCondition, type EditorProps } from './conditionControls.tsx';
import { FlowEditor } from './FlowEditor.tsx';
import { NamedParts } from './NamedParts.tsx';
import { SolidEditor } from './SolidEditor.tsx';
import { changeAt } from '../change.ts';
import { NamedPoints } from './NamedPoints.tsx';
import { ReservoirEditor } from './ReservoirEditor.tsx';
import { AxisEditor, SiteEditor } from './SiteEditor.tsx';
import { EXPOSED, namesExposed } from '../../../../scenario/stages.ts';
import { useEdited, useEditedStage } from '../stageLens.ts';

/** With the names that conditions use but the mesh has lost, so that those can be removed. */
export function useBoundaries(ofMesh: string[]) {
  const boundary = useEdited((state) => state.scenario.boundary);
  const exposed = useEdited(({ scenario }) => namesExposed(scenario)) ? [EXPOSED] : [];
  const named = [...ofMesh, ...exposed, ...namesInUse(boundary)].filter(
    (name) => name !== THE_REST,
  );
  const names = [...new Set(named), THE_REST];
  const wanted = useEditor((state) => state.boundary);
  return { names, chosen: names.find((name) => name === wanted) ?? names[0] };
}

function SurfaceEditor(props: EditorProps) {
  const { boundary, material } = useEdited((state) => state.scenario);
  const condition = conditionOn(boundary, props.name);
  return (
    <>
      <SolidEditor {...props} />
      {material.networks.map(
        (_, network) =>
          !hasReservoir(flowOf(condition, network)) && (
            <FlowEditor key={network} {...props} network={network} />
          ),
      )}
      <ReservoirEditor {...props} />
    </>
  );
}

const EDITORS: Record<string, typeof SurfaceEditor> = {
  points: SiteEditor,
  lines: SiteEditor,
  'the axis': AxisEditor,
};

export function Boundaries({ mesh }: SectionProps) {
  const scenario = useEdited((state) => state.scenario);
  const { names, chosen } = useBoundaries(groupsOf(mesh));
  const issues = useIssues();
  const stage = useEditedStage();
  const Editor = EDITORS[placeOf(scenario, mesh, chosen) ?? ''] ?? SurfaceEditor;
  const wider = beneath(mesh, chosen).join(' and ');
  const exists = (name: string) =>
    name === THE_REST ||
    groupsOf(mesh).includes(name) ||
    (name === EXPOSED && namesExposed(scenario));
  const pathsOf = (name: string) =>
    scenario.boundary.flatMap(({ on }, n) => ([on].flat().includes(name) ? `boundary.${n}` : []));
  const summaryOf = (name: string) => {
    if (!exists(name)) return '⚠ not on this mesh';
    const isFaulty = pathsOf(name).some((path) => issues.some((issue) => isUnder(issue, path)));
    return (isFaulty ? '⚠ ' : '') + describeGroup(scenario, mesh, name);
  };
  return (
    <>
      <PartList
        label="Boundary"
        chosen={chosen}
        onChoose={(boundary) => useEditor.setState({ boundary })}
        parts={names.map((name) => ({
          name,
          title: titleOfBoundary(name),
          summary: summaryOf(name),
          colour: boundaryColour(scenarioOn(scenario, mesh, name), namesOn(mesh, name)),
        }))}
      />
      {exists(chosen) ? (
        <Group
          key={chosen}
          title={titleOfBoundary(chosen)}
          note={
            wider &&
            `It lies on ${wider}, whose conditions hold here too unless it gives the same quantity.`
          }
        >
          <Issue under={pathsOf(chosen)} />
          <Editor name={chosen} mesh={mesh} />
        </Group>
      ) : (
        <Group title={chosen} note="The mesh has no boundary of this name.">
          <button type="button" onClick={() => setCondition(chosen, {})}>
            Remove its conditions
          </button>
        </Group>
      )}
      {stage === undefined && (
        <Group
          title="Free body"
          note="For balanced loads with no support. The body then neither drifts nor turns on average."
        >
          <Switch
            label="It may float freely"
            isOn={scenario.freeBody ?? false}
            onChange={(isOn) => changeAt(['freeBody'], isOn || undefined)}
          />
          <Issue under={['freeBody']} />
        </Group>
      )}
      <NamedParts kind="boundaries" mesh={mesh} />
      <NamedParts kind="interior" mesh={mesh} />
      {mesh.dimension === 3 && <NamedParts kind="lines" mesh={mesh} />}
      {mesh.dimension > 1 && <NamedPoints mesh={mesh} />}
    </>
  );
}
