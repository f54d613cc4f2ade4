import { IconButton } from '../../../controls/IconButton.tsx';
import { roundDown } from '../../../../io/figures/ticks.ts';
import { Fold } from '../../../panels/Fold.tsx';
import { useDisplay } from '../../../state/display.ts';
import { useScenario } from '../../../state/scenario.ts';
import { useBrushSettings } from '../../solution/useBrush.ts';
import { change, changeAt } from '../change.ts';
import { sizeOf, useEditor, type SectionProps } from '../editor.ts';
import { Group } from '../fields/Group.tsx';
import { PointFields } from '../fields/PointFields.tsx';
import { TextField } from '../fields/TextField.tsx';
import { Field } from '../fields/ValueField.tsx';

const firstDisc = (mesh: SectionProps['mesh']) => ({
  centre: mesh.inside.map((x) => Number(x.toPrecision(6))),
  radius: roundDown(sizeOf(mesh) / 10),
});

export function NewPaintedRegion({ mesh }: SectionProps) {
  function add(name: string): string | undefined {
    if (name === '') return undefined;
    if (mesh.regions.includes(name)) return 'This name is taken.';
    const reason = changeAt(['regions', name, 'discs'], [firstDisc(mesh)]);
    if (!reason) useEditor.setState({ region: name });
    return reason;
  }
  return (
    <Fold title="Paint a new region">
      <TextField
        id="new painted region"
        label="Painted region"
        placeholder="name, then Enter"
        value=""
        onChange={add}
      />
    </Fold>
  );
}

/** What the brush of the Solution view paints, in numbers. */
export function Discs({ mesh, region }: SectionProps & { region: string }) {
  const discs = useScenario((state) => state.scenario.regions[region]?.discs);
  if (!discs) return null;
  const at = ['regions', region, 'discs'];
  const noun = mesh.dimension === 3 ? 'ball' : 'disc';
  function paint(): void {
    useBrushSettings.setState({ region, tool: 'paint' });
    useDisplay.setState({ view: 'solution', topic: undefined });
  }
  return (
    <Group
      title={`Shape of ${region}`}
      note={`The cells whose centres lie in a ${noun}.`}
      onRemove={() => change((draft) => void delete draft.regions[region])}
    >
      <div className="toolbar">
        {mesh.dimension > 1 && (
          <button type="button" onClick={paint}>
            Paint it
          </button>
        )}
        <button type="button" onClick={() => changeAt(at, [...discs, firstDisc(mesh)])}>
          Add a {noun}
        </button>
      </div>
      {discs.map(({ centre }, n) => (
        <div key={n} className="removable" role="group" aria-label={`${noun} ${n + 1}`}>
          <div className="rows nested">
            <PointFields at={[...at, n, 'centre']} label="Centre" point={centre} />
            <Field at={[...at, n, 'radius']} label="Radius" />
          </div>
          <IconButton
            icon="close"
            label={`Remove ${noun} ${n + 1}`}
            onClick={() => changeAt(at, discs.toSpliced(n, 1))}
          />
        </div>
      ))}
    </Group>
  );
}
