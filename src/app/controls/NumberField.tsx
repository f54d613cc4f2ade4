import { useId, type KeyboardEvent } from 'react';
import { commaQuestion, parseNumber } from '../../expressions/numbers.ts';
import { formatInput } from '../../io/figures/format.ts';
import { Row } from './Row.tsx';
import { nearestStop } from './stops.ts';
import { useKept } from './useKept.ts';
import { useRefusal } from './useRefusal.ts';
import { VERBATIM_INPUT } from './verbatim.ts';

export interface NumberFieldProps {
  label: string;
  symbol?: string;
  /** A string is an expression, which is shown until a number replaces it. */
  value: number | string | undefined;
  /** What the number was written as, such as `5 MPa`. It is shown in its place. */
  written?: string;
  /** Returns the reason, if the value is refused. `gesture` is set while the slider moves. */
  onChange(value: number, gesture?: string): string | void;
  /** Lets the field be emptied, which leaves the choice to the program. */
  onClear?(): string | void;
  /** What an empty field means. */
  placeholder?: string;
  /** Takes a text that is no number. */
  onExpression?(text: string): string | void;
  /** Without `onExpression`, takes a text that is no number and that `accepts` lets through. */
  quantities?: { accepts(text: string): boolean; onChange(text: string): string | void };
  /** Under this name a refused text is kept while the field is out of sight. */
  keptAs?: string;
  /** Ascending. With these the field gets a slider. */
  stops?: number[];
  /** A fault found elsewhere, such as by the solver. */
  message?: string;
}

/** Takes a typed value on Enter or on leaving; Escape returns to the value in use. */
export function NumberField(props: NumberFieldProps) {
  const { label, symbol, value, onChange, onClear, onExpression, keptAs, stops } = props;
  const id = useId();
  const [refusal, setRefusal] = useRefusal(value, keptAs && `${keptAs} refusal`);
  const [draft, setDraft] = useKept<{ text: string; value: unknown }>(keptAs);
  if (draft && draft.value !== value) setDraft(undefined);
  const text = props.written ?? (typeof value === 'number' ? formatInput(value) : (value ?? ''));
  const message = refusal ?? props.message;

  function conclude(reason: string | void): void {
    setRefusal(reason);
    if (!reason) setDraft(undefined);
  }

  function commit(): void {
    if (!draft) return;
    if (onClear && draft.text.trim() === '') return conclude(onClear());
    const question = commaQuestion(draft.text);
    if (question) return conclude(question);
    const number = parseNumber(draft.text);
    if (number === undefined && onExpression) return conclude(onExpression(draft.text.trim()));
    if (number === undefined && props.quantities?.accepts(draft.text)) {
      return conclude(props.quantities.onChange(draft.text.trim()));
    }
    conclude(number === undefined ? 'Type a number, such as 0.25 or 1e-6.' : onChange(number));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape' && draft) {
      conclude();
      event.stopPropagation();
    }
  }

  return (
    <Row id={id} label={label} symbol={symbol} message={message}>
      <input
        id={id}
        {...VERBATIM_INPUT}
        placeholder={props.placeholder ?? (onClear && 'automatic')}
        value={draft?.text ?? text}
        data-expression={onExpression && ''}
        data-editing={draft && ''}
        aria-invalid={Boolean(message)}
        aria-describedby={message && `${id}-message`}
        onChange={(event) => setDraft({ text: event.target.value, value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {stops && (
        <input
          type="range"
          min={0}
          max={stops.length - 1}
          value={typeof value === 'number' ? nearestStop(stops, value) : 0}
          aria-label={[label, symbol].join(' ').trim()}
          aria-valuetext={text}
          onChange={(event) => {
            setDraft(undefined);
            setRefusal(onChange(stops[event.target.valueAsNumber], id));
          }}
        />
      )}
    </Row>
  );
}
