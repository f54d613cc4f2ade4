import type { ReactNode } from 'react';
import { useRefusedEdit } from '../state/refusedEdit.ts';
import { RemedyButton } from './RemedyButton.tsx';

interface RowProps {
  /** Of the control, which should be `aria-describedby` `${id}-message`. */
  id: string;
  label: string;
  symbol?: string;
  message?: string;
  /** What was refused, if the control no longer shows it. */
  subject?: string;
  children: ReactNode;
}

/** A labelled control, with room below for the reason why a value was refused. */
export function Row({ id, label, symbol, message, subject, children }: RowProps) {
  const { issue, input } = useRefusedEdit();
  const remedy = issue && issue.message === message ? issue.remedy : undefined;
  return (
    <div className="row">
      <label htmlFor={id}>
        {label} {symbol && <var>{symbol}</var>}
      </label>
      {children}
      {message && (
        <p className="message" id={`${id}-message`} role="alert">
          {subject && `${subject}: `}
          {message}
          {remedy && <RemedyButton remedy={remedy} input={input} />}
        </p>
      )}
    </div>
  );
}
