import { useId, useState } from 'react';
import { isTyped } from '../../../scenario/typed-scheme.ts';
import { schemeOf } from '../../../scenario/registry.ts';
import { Row } from '../../controls/Row.tsx';
import { Select } from '../../controls/Select.tsx';
import { VERBATIM_INPUT } from '../../controls/verbatim.ts';
import { useScenario } from '../../state/scenario.ts';
import { axisFor, constantAxis, parameters, type TypedAxis } from './settings.ts';

const OTHER = '';
const choices = [
  ...Object.entries(parameters).map(([value, parameter]) => ({ value, title: parameter!.title })),
  { value: OTHER, title: 'Another field…' },
];

function TextField(props: { label: string; value: string; onChange(text: string): void }) {
  const { label, value, onChange } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined) onChange(draft.trim());
    setDraft(undefined);
  }
  return (
    <Row id={id} label={label}>
      <input
        id={id}
        {...VERBATIM_INPUT}
        value={draft ?? value}
        data-editing={draft && ''}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
      />
    </Row>
  );
}

interface AxisControlsProps {
  label: string;
  axis: TypedAxis;
  onChange(axis: TypedAxis): void;
}

export function AxisControls({ label, axis, onChange }: AxisControlsProps) {
  const constants = Object.entries(useScenario((state) => state.scenario.constants) ?? {});
  const scheme = useScenario((state) => schemeOf(state.scenario));
  const own = [
    ...constants.map(([name, given]) => ({
      ...constantAxis(name, given),
      title: `Constant ${name}`,
    })),
    ...(isTyped(scheme) ? scheme.method.constants : []).map(({ name, range }) => ({
      path: `method.constants.${name}`,
      values: `lin:${range.join(':')}:6`,
      title: `Method’s ${name}`,
    })),
  ];
  const isListed =
    Object.hasOwn(parameters, axis.path) || own.some(({ path }) => path === axis.path);
  return (
    <div className="rows map-axis" role="group" aria-label={`Axis ${label.toLowerCase()}`}>
      <Select
        label={label}
        value={isListed ? axis.path : OTHER}
        choices={[...own.map(({ path, title }) => ({ value: path, title })), ...choices]}
        onChange={(path) =>
          onChange({
            path,
            values: (own.find((each) => each.path === path) ?? axisFor(path)).values,
          })
        }
      />
      {!isListed && (
        <TextField
          label="Path"
          value={axis.path}
          onChange={(path) => onChange({ ...axis, path })}
        />
      )}
      <TextField
        label="Values"
        value={axis.values}
        onChange={(values) => onChange({ ...axis, values })}
      />
    </div>
  );
}
