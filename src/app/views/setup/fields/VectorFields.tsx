import { ofNetwork, packNetworks, type Value } from '../../../meshes/conditions.ts';
import { useEdited } from '../stageLens.ts';
import { changeAt, valueAt, type Place } from '../change.ts';
import { zeros } from '../editor.ts';
import { Issue } from './Issue.tsx';
import { useNetworkTitles } from './NetworkChooser.tsx';
import { ValueField } from './ValueField.tsx';

interface VectorFieldsProps {
  id: string;
  label: string;
  values: (Value | null)[];
  expression?: boolean;
  /** What an empty component means. */
  blank?: string;
  onChange(values: (Value | null)[]): string | void;
}

export function VectorFields({ id, values, onChange, ...look }: VectorFieldsProps) {
  return values.map((value, axis) => (
    <ValueField
      {...look}
      key={axis}
      id={`${id}.${axis}`}
      symbol={'xyz'[axis]}
      value={value}
      onChange={(component) => onChange(values.with(axis, component ?? null))}
    />
  ));
}

interface BoundProps {
  at: Place;
  label: string;
}

/** A vector of expressions in the scenario, which is left out while it is zero. */
export function OptionalVector({ at, label, dimension }: BoundProps & { dimension: number }) {
  const given = useEdited((state) => valueAt(state.scenario, at));
  return (
    <>
      <VectorFields
        id={at.join('.')}
        label={label}
        expression
        values={Array.isArray(given) ? given : zeros(dimension)}
        onChange={(values) => changeAt(at, values.some(Boolean) ? values : undefined)}
      />
      <Issue under={[at.join('.')]} />
    </>
  );
}

/** An expression for each network, which the scenario holds as one value or as a list. */
export function NetworkFields({ at, label }: BoundProps) {
  const given = useEdited((state) => valueAt(state.scenario, at) as Value | Value[] | undefined);
  const titles = useNetworkTitles();
  const values = titles.map((_, i) => ofNetwork(given, i) ?? 0);
  return (
    <>
      {titles.map((title, i) => (
        <ValueField
          key={i}
          id={[...at, i].join('.')}
          label={titles.length > 1 ? `${label}, ${title}` : label}
          expression
          value={values[i]}
          onChange={(value) => changeAt(at, packNetworks(values.with(i, value ?? 0)))}
        />
      ))}
      <Issue under={[at.join('.')]} />
    </>
  );
}
