import type { MeshOfType } from '../../../../scenario/meshes/schema.ts';
import { useEditor } from '../editor.ts';
import { Group } from '../fields/Group.tsx';
import { ToolButton } from '../fields/PointFields.tsx';
import { TextField } from '../fields/TextField.tsx';
import { readRing, setRing, writeRing, type RingName } from '../polygon.ts';
import type { Ring } from '../sides.ts';

function RingField({ name, label, ring }: { name: RingName; label: string; ring: Ring }) {
  const id = `ring ${name}`;
  function take(text: string): string | undefined {
    if (text === '' && name === 'new hole') return undefined;
    const typed = readRing(text);
    return typeof typed === 'string' ? typed : setRing(name, typed);
  }
  const lines = Math.max(3, Math.min(6, ring.length));
  return (
    <TextField
      id={id}
      label={label}
      lines={lines}
      placeholder="x y, one corner per line"
      value={writeRing(ring)}
      onChange={take}
    />
  );
}

export function Rings({ polygon: { points, holes = [] } }: { polygon: MeshOfType<'polygon'> }) {
  return (
    <>
      <Group
        title="Outline"
        note="Drag a corner to move it, or the middle of a side to add one. Double-click removes one. Typed corners count when you leave the box."
      >
        <div className="toolbar">
          <ToolButton tool="outline">Draw anew</ToolButton>
          <ToolButton tool="hole">Draw a hole</ToolButton>
          <ToolButton tool="roundHole">Round hole</ToolButton>
        </div>
        <RingField name="outline" label="Corners of the outline" ring={points} />
        <RingField name="new hole" label="Corners of a new hole" ring={[]} />
      </Group>
      {holes.map((ring, n) => (
        <Group
          key={n}
          title={`Hole ${n + 1}`}
          onRemove={() => useEditor.setState({ refusal: setRing(n, []) })}
        >
          <RingField name={n} label={`Corners of hole ${n + 1}`} ring={ring} />
        </Group>
      ))}
    </>
  );
}
