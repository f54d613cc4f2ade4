import { useState } from 'react';
import { IconButton } from '../../../controls/IconButton.tsx';
import { THE_REST, withCondition } from '../../../meshes/conditions.ts';
import { Fold } from '../../../panels/Fold.tsx';
import { useScenario } from '../../../state/scenario.ts';
import { change, changeAt } from '../change.ts';
import { axesOf, groupsOf, sizeOf, useEditor, type SectionProps } from '../editor.ts';
import { Issue, Refusal } from '../fields/Issue.tsx';
import { TextField } from '../fields/TextField.tsx';
import { spelledScenario } from '../../../state/spelling.ts';

const nouns = {
  boundaries: 'boundary',
  regions: 'region',
  interior: 'inner boundary',
  lines: 'line',
} as const;

/** Groups that are cut out of the mesh by an expression. */
export function NamedParts({ kind, mesh }: SectionProps & { kind: keyof typeof nouns }) {
  const parts =
    useScenario(
      (state) => spelledScenario(state).mesh?.[kind] as Record<string, string> | undefined,
    ) ?? {};
  const [refusal, setRefusal] = useState<string>();
  const noun = nouns[kind];
  const axis = kind === 'regions' ? mesh.dimension - 1 : 0;
  const middleOf = (a: number) => Number(((mesh.min[a] + mesh.max[a]) / 2).toPrecision(8));
  const axes = axesOf(mesh.dimension);
  const plane = (a: number) =>
    `abs(${axes[a]} - ${middleOf(a)}) < ${(1e-6 * sizeOf(mesh)).toExponential(0)}`;
  const half = `${axes[axis]} < ${middleOf(axis)}`;
  const example =
    kind === 'interior' ? plane(0) : kind === 'lines' ? `(${plane(0)}) * (${plane(1)})` : half;
  const taken = kind === 'regions' ? mesh.regions : groupsOf(mesh);

  function add(name: string): string | undefined {
    if (name === '') return undefined;
    if ([...taken, ...Object.keys(parts), THE_REST].includes(name)) return 'This name is taken.';
    const reason = changeAt(['mesh', kind, name], example);
    if (!reason) useEditor.setState({ [kind === 'regions' ? 'region' : 'boundary']: name });
    return reason;
  }

  const remove = (name: string) =>
    change((draft) => {
      delete draft.mesh[kind]?.[name];
      for (const owner of [draft, ...(draft.stages ?? [])]) {
        if (kind === 'regions') delete owner.regions?.[name];
        else if (owner.boundary) owner.boundary = withCondition(owner.boundary, name, {});
      }
    });

  return (
    <Fold
      title={`Name ${kind === 'interior' ? 'an' : 'a'} ${noun} by expression`}
      open={Object.keys(parts).length > 0}
    >
      <p className="note">
        It lies where its expression holds, such as <code>{example}</code>. For “and”, multiply:{' '}
        <code>(x &gt; 0) * (y &lt; 1)</code>.
      </p>
      {Object.entries(parts).map(([name, expression]) => {
        const id = `mesh.${kind}.${name}`;
        return (
          <div key={name} className="removable">
            <TextField
              id={id}
              label={`${name}, where`}
              value={String(expression)}
              onChange={(text) => changeAt(['mesh', kind, name], text)}
            />
            <IconButton
              icon="close"
              label={`Remove ${name}`}
              onClick={() => setRefusal(remove(name))}
            />
            <Issue under={[id]} />
          </div>
        );
      })}
      <Refusal reason={refusal} />
      <TextField
        id={`new ${noun}`}
        label={`New ${noun}`}
        placeholder="name, then Enter"
        value=""
        onChange={add}
      />
    </Fold>
  );
}
