import { useState } from 'react';
import type { Sheet, SheetTerm } from '../../../language/print/sheet.ts';
import type { Span } from '../../../language/syntax.ts';
import { Tex } from './Tex.tsx';
import './equations.css';

interface WeakFormProps {
  sheet: Sheet;
  /** Marks the terms of one block of the matrix, by the roles of its rows and columns. */
  marked?: [test: string, trial: string];
  /** Marks the term at this place in the text. */
  cursor?: number;
  /** With this, terms that vanish in this problem are shown too, and a term can be clicked. */
  onChoose?(at: Span): void;
}

/** `total_pressure` in the language is `totalPressure` on a field. */
const plain = (role: string) => role.replace('_', '').toLowerCase();

const termsOf = ({ weak }: Sheet) =>
  weak.flatMap(({ left, right }) => [...left, ...right].map(({ tex }) => tex));

/** The terms that the last change brought, unless it changed most of them. */
function useNewTerms(sheet: Sheet): string[] {
  const now = termsOf(sheet);
  const [seen, setSeen] = useState({ all: now, fresh: [] as string[] });
  if (seen.all.join() === now.join()) return seen.fresh;
  const fresh = now.filter((tex) => !seen.all.includes(tex));
  setSeen({ all: now, fresh: 2 * fresh.length < now.length ? fresh : [] });
  return [];
}

/** The weak form, whose lines break between terms. */
export function WeakForm({ sheet, marked, cursor = -1, onChoose }: WeakFormProps) {
  const fresh = useNewTerms(sheet);
  const isMarked = ({ blocks, at }: SheetTerm) =>
    marked
      ? blocks.some((roles) => roles.every((role, n) => plain(role) === plain(marked[n])))
      : at !== undefined && at.from <= cursor && cursor <= at.to;
  const side = (terms: SheetTerm[], lead: string) =>
    terms
      .filter(({ vanishes }) => onChoose ?? !vanishes)
      .map((term, n) => (
        <span
          key={`${lead}${n}`}
          className="term"
          data-marked={isMarked(term)}
          data-new={fresh.includes(term.tex)}
          data-vanishes={term.vanishes}
          title={term.vanishes ? 'This term is zero in the present problem.' : undefined}
          onClick={onChoose && term.at && (() => onChoose(term.at!))}
        >
          <Tex>{`\\displaystyle ${n > 0 ? `{}${term.tex}` : lead + term.tex.replace(/^\+/, '')}`}</Tex>
        </span>
      ));
  return (
    <div className="formulas" data-testid="weak-form" data-clickable={Boolean(onChoose)}>
      {sheet.weak.map(({ left, right }, n) => (
        <div key={n} className="formula">
          {side(left, '')}
          {side(right.length > 0 ? right : [{ tex: '0', blocks: [] }], '{}=')}
        </div>
      ))}
    </div>
  );
}

/** The abbreviations, and what the less usual symbols mean. */
export function Legend({ sheet: { definitions, remarks } }: { sheet: Sheet }) {
  return (
    <>
      {definitions.length > 0 && (
        <div className="formula definitions">
          {definitions.map((tex) => (
            <Tex key={tex}>{tex}</Tex>
          ))}
        </div>
      )}
      <p className="note legend">
        {remarks.map(({ tex, text }) => (
          <span key={text}>
            {tex && <Tex>{tex}</Tex>} {text}.{' '}
          </span>
        ))}
      </p>
    </>
  );
}

export function StrongForm({ sheet }: { sheet: Sheet }) {
  return (
    <div className="formulas" data-testid="strong-form">
      {sheet.strong.map((tex) => (
        <div key={tex} className="formula">
          <Tex>{`\\displaystyle ${tex}`}</Tex>
        </div>
      ))}
    </div>
  );
}
