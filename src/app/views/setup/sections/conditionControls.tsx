// What the editors of a boundary's solid and fluid conditions share.
import type { Scenario } from '../../../../scenario/schema.ts';
import { choicesOf, Select } from '../../../controls/Select.tsx';
import {
  inForce,
  THE_REST,
  withCondition,
  type Condition,
  type Value,
} from '../../../meshes/conditions.ts';
import { change } from '../change.ts';
import { beneath, type SectionProps } from '../editor.ts';
import { ValueField } from '../fields/ValueField.tsx';
import type { Kinds } from './boundaryKinds.ts';
import { scenarioOn } from '../groups.ts';

export type EditorProps = SectionProps & { name: string };

/** A boundary that says nothing follows those around it. To differ, it must say "no load" or "no flux" aloud. */
export const INHERIT = 'inherit';
export const inheriting = { [INHERIT]: { title: 'As around it', sets: {} } };

/** What would hold on the boundary if it said nothing. */
export function surroundings(scenario: Scenario, { mesh, name }: EditorProps) {
  const { boundary, material } = scenarioOn(scenario, mesh, name);
  return inForce(name === THE_REST ? [] : boundary, beneath(mesh, name), material.networks.length);
}

export const setCondition = (name: string, condition: Condition) =>
  change((draft) => {
    const entries = withCondition(draft.boundary, name, condition);
    // A named part lies on top of the boundaries that it was cut from, so it must come after them.
    const parts = Object.keys(draft.mesh.boundaries ?? {});
    const rank = ({ on }: (typeof entries)[number]) => parts.indexOf(String(on));
    draft.boundary = entries.toSorted((a, b) => rank(a) - rank(b));
  });

export function Menu<Part>(props: {
  label: string;
  kinds: Kinds<Part>;
  kind: string;
  onChange(part: Part, kind: string): string | void;
}) {
  const { label, kinds, kind, onChange } = props;
  const meaning = kinds[kind]?.meaning;
  return (
    <>
      <Select
        label={label}
        value={kind}
        choices={choicesOf(kinds)}
        onChange={(chosen) => onChange(kinds[chosen].sets, chosen)}
      />
      {meaning && <p className="note">{meaning}</p>}
    </>
  );
}

/** A field for one value of a condition, if the condition has that value. */
export function Given(props: {
  owner: string;
  label: string;
  value?: Value;
  onChange(value: Value): string | void;
}) {
  const { owner, label, value, onChange } = props;
  if (value === undefined) return null;
  return (
    <ValueField
      id={`${owner} ${label}`}
      label={label}
      expression
      value={value}
      onChange={(v = 0) => onChange(v)}
    />
  );
}
