import { useId, useState } from 'react';
import { Row } from './Row.tsx';
import { useRefusal } from './useRefusal.ts';

export interface Choice {
  value: string;
  title: string;
  description?: string;
  /** The heading that it stands under in a menu. */
  group?: string;
}

interface SelectProps {
  label: string;
  value: string;
  choices: Choice[];
  /** Returns the reason, if the choice is refused. */
  onChange(value: string): string | void;
}

export function choicesOf(registry: Record<string, Omit<Choice, 'value'>>): Choice[] {
  return Object.entries(registry).map(([value, { title, description }]) => ({
    value,
    title,
    description,
  }));
}

export const named = (titles: Record<string, string>): Choice[] =>
  Object.entries(titles).map(([value, title]) => ({ value, title }));

export function Select({ label, value, choices, onChange }: SelectProps) {
  const id = useId();
  const [refusal, setRefusal] = useRefusal(value);
  // The menu springs back from a refused choice, so the message has to name it.
  const [tried, setTried] = useState('');
  const groups = [...new Set(choices.map(({ group }) => group))];
  const optionsIn = (group?: string) =>
    choices
      .filter((choice) => choice.group === group)
      .map((choice) => (
        <option key={choice.value} value={choice.value} title={choice.description}>
          {choice.title}
        </option>
      ));
  return (
    <Row
      id={id}
      label={label}
      subject={choices.find((choice) => choice.value === tried)?.title}
      message={refusal}
    >
      <select
        id={id}
        value={value}
        title={choices.find((choice) => choice.value === value)?.description}
        aria-describedby={refusal && `${id}-message`}
        onChange={({ target }) => {
          setTried(target.value);
          setRefusal(onChange(target.value));
        }}
      >
        {groups.map((group) =>
          group ? (
            <optgroup key={group} label={group}>
              {optionsIn(group)}
            </optgroup>
          ) : (
            optionsIn(group)
          ),
        )}
      </select>
    </Row>
  );
}
