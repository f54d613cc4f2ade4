import { NumberField } from '../../../controls/NumberField.tsx';
import type { Value } from '../../../meshes/conditions.ts';
import { useEdited, useEditedPath } from '../stageLens.ts';
import { changeAt, valueAt, type Place } from '../change.ts';
import { useIssueUnder } from '../issues.ts';
import { mayBeValue, useWritten } from '../../../state/spelling.ts';

interface Look {
  label: string;
  symbol?: string;
  /** Takes expressions as well as numbers. */
  expression?: boolean;
  /** What an empty field means. Without this the field cannot be emptied. */
  blank?: string;
}

interface ValueFieldProps extends Look {
  /** Tells the field from all others in the view. */
  id: string;
  value: Value | null | undefined;
  message?: string;
  onChange(value: Value | undefined): string | void;
}

export function ValueField({ id, value, expression, blank, onChange, ...rest }: ValueFieldProps) {
  const written = useWritten(useEditedPath(id));
  return (
    <NumberField
      key={id}
      keptAs={id}
      value={value ?? undefined}
      written={written}
      quantities={{ accepts: mayBeValue, onChange }}
      placeholder={blank}
      onChange={(number) => onChange(number)}
      onExpression={expression ? onChange : undefined}
      onClear={blank === undefined ? undefined : () => onChange(undefined)}
      {...rest}
    />
  );
}

/** A field bound to one value of the scenario. */
export function Field({ at, ...look }: Look & { at: Place }) {
  const id = at.join('.');
  const value = useEdited((state) => valueAt(state.scenario, at) as Value | undefined);
  const message = useIssueUnder(id);
  return (
    <ValueField
      {...look}
      id={id}
      value={value}
      message={message}
      onChange={(v) => changeAt(at, v)}
    />
  );
}
