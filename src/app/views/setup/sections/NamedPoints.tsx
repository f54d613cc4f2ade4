import { useState } from 'react';
import { IconButton } from '../../../controls/IconButton.tsx';
import { THE_REST, withCondition } from '../../../meshes/conditions.ts';
import { Fold } from '../../../panels/Fold.tsx';
import { useScenario } from '../../../state/scenario.ts';
import { change, changeAt } from '../change.ts';
import { groupsOf, useEditor, type SectionProps } from '../editor.ts';
import { Issue, Refusal } from '../fields/Issue.tsx';
import { PointFields } from '../fields/PointFields.tsx';
import { TextField } from '../fields/TextField.tsx';

/** Vertices that are named by their coordinates. */
export function NamedPoints({ mesh }: SectionProps) {
  const points = useScenario((state) => state.scenario.mesh.vertices) ?? {};
  const [refusal, setRefusal] = useState<string>();

  function add(name: string): string | undefined {
    if (name === '') return undefined;
    if ([...groupsOf(mesh), ...Object.keys(points), THE_REST].includes(name))
      return 'This name is taken.';
    const reason = changeAt(['mesh', 'vertices', name], mesh.firstVertex);
    if (!reason) useEditor.setState({ boundary: name });
    return reason;
  }

  const remove = (name: string) =>
    change((draft) => {
      delete draft.mesh.vertices?.[name];
      draft.boundary = withCondition(draft.boundary, name, {});
    });

  return (
    <Fold title="Name a point" open={Object.keys(points).length > 0}>
      <p className="note">
        It must be a vertex of the mesh, and can take a pin, a force or a source.
      </p>
      {Object.entries(points).map(([name, point]) => (
        <div key={name} className="removable">
          <PointFields at={['mesh', 'vertices', name]} label={name} point={point} />
          <IconButton
            icon="close"
            label={`Remove ${name}`}
            onClick={() => setRefusal(remove(name))}
          />
          <Issue under={[`mesh.vertices.${name}`]} />
        </div>
      ))}
      <Refusal reason={refusal} />
      <TextField
        id="new point"
        label="New point"
        placeholder="name, then Enter"
        value=""
        onChange={add}
      />
    </Fold>
  );
}
