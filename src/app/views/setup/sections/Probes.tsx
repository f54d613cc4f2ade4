import { cutLabel } from '../../../field/Marks.tsx';
import { showAlert } from '../../../state/display.ts';
import { useScenario } from '../../../state/scenario.ts';
import { changeAt } from '../change.ts';
import type { SectionProps } from '../editor.ts';
import { Group } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { PointFields, ToolButton } from '../fields/PointFields.tsx';
import { Field } from '../fields/ValueField.tsx';
import { tools } from '../picture/tools.ts';
import { ResultFiles } from './ResultFiles.tsx';
import { Measurements, removeProbe } from './Measurements.tsx';

/** By click on a plane mesh, or at a first place whose coordinates are then typed. */
export function Placing(props: SectionProps & { tool: 'source' | 'probe' | 'cut'; noun: string }) {
  const { mesh, tool, noun } = props;
  const points = tool === 'cut' ? [mesh.min, mesh.max] : [mesh.inside];
  return (
    <div className="toolbar">
      {mesh.dimension === 2 && <ToolButton tool={tool}>{`Place a ${noun}`}</ToolButton>}
      <button type="button" onClick={() => showAlert(tools[tool].finish(points))}>
        Add a {noun} by coordinates
      </button>
    </div>
  );
}

export function Probes({ mesh }: SectionProps) {
  const { probes, cuts = [] } = useScenario((state) => state.scenario);
  return (
    <>
      <Group title="Probes" note="A probe records displacement and pressure at every step.">
        <Placing tool="probe" noun="probe" mesh={mesh} />
      </Group>
      {probes.map((point, n) => (
        <Group key={n} title={`Probe ${n + 1}`} onRemove={() => removeProbe(n)}>
          <PointFields at={['probes', n]} label="" point={point} />
          <Issue under={[`probes.${n}`]} />
        </Group>
      ))}
      <Measurements mesh={mesh} />
      <Group title="Line cuts" note="A cut samples them along a straight line.">
        <Placing tool="cut" noun="cut" mesh={mesh} />
      </Group>
      {cuts.map(({ from, to }, n) => (
        <Group
          key={n}
          title={`Cut ${cutLabel(n)}`}
          onRemove={() => changeAt(['cuts'], cuts.toSpliced(n, 1))}
        >
          <PointFields at={['cuts', n, 'from']} label="From" point={from} />
          <PointFields at={['cuts', n, 'to']} label="To" point={to} />
          <Field at={['cuts', n, 'points']} label="Points" />
          <Issue under={[`cuts.${n}`]} />
        </Group>
      ))}
      <ResultFiles />
    </>
  );
}
