import { TextError } from '../../../io/text.ts';
import { parseValue } from '../../../io/typed-value.ts';
import type { Parameter } from '../../../physics/model.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { named, Select } from '../../controls/Select.tsx';
import { TextField } from '../setup/fields/TextField.tsx';

interface ParameterControlProps {
  id: string;
  parameter: Parameter;
  value: unknown;
  /** Undefined stands for the default. Returns the reason, if the value is refused. */
  onChange(value: unknown, gesture?: string): string | undefined;
}

/** A menu, a text or a number, as the parameter's declaration asks. */
export function ParameterControl({ id, parameter, value, onChange }: ParameterControlProps) {
  const { label, symbol, choices, example, stops, schema } = parameter;
  if (choices) {
    const automatic = parameter.default === undefined ? [{ value: '', title: 'Automatic' }] : [];
    const read = (choice: string) =>
      choice === '' ? undefined : schema.safeParse(choice).success ? choice : parseValue(choice);
    return (
      <Select
        label={label}
        value={String(value ?? '')}
        choices={[...automatic, ...named(choices)]}
        onChange={(choice) => onChange(read(choice))}
      />
    );
  }
  if (example === undefined) {
    const onClear = parameter.default === undefined ? () => onChange(undefined) : undefined;
    return (
      <NumberField
        {...{ label, symbol, stops, onClear }}
        value={value as number}
        onChange={onChange}
      />
    );
  }

  function type(text: string): string | undefined {
    try {
      return onChange(text === '' ? undefined : parseValue(text));
    } catch (error) {
      if (error instanceof TextError) return error.message;
      throw error;
    }
  }
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  return (
    <TextField id={id} label={label} value={text} placeholder={`e.g. ${example}`} onChange={type} />
  );
}
