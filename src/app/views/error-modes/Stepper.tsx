import { choose } from './choices.ts';
import { levelName, stageNotes, stageTitles } from './labels.ts';
import type { Shown } from './useTrace.ts';

/** A cycle starts where the last one ended, so a step across cycles passes over that repeat. */
export function Stepper({ trace, position }: Shown) {
  const { cycle, stages, isLast } = trace;
  const { kind, level } = stages[position];
  const [isAtStart, isAtEnd] = [position === 0, position === stages.length - 1];
  const moves = [
    { label: 'Previous cycle', text: '«', can: cycle > 0, to: [cycle - 1, position] },
    {
      label: 'Previous stage',
      text: '‹ Back',
      can: cycle > 0 || !isAtStart,
      to: isAtStart ? [cycle - 1, -2] : [cycle, position - 1],
    },
    {
      label: 'Next stage',
      text: 'Next ›',
      can: !isLast || !isAtEnd,
      to: isAtEnd ? [cycle + 1, 1] : [cycle, position + 1],
    },
    { label: 'Next cycle', text: '»', can: !isLast, to: [cycle + 1, position] },
  ];
  return (
    <div className="stepper">
      <div className="inline">
        {moves.map(({ label, text, can, to }) => (
          <button
            key={label}
            type="button"
            aria-label={label}
            title={label}
            disabled={!can}
            onClick={() => choose({ cycle: to[0], stage: to[1] })}
          >
            {text}
          </button>
        ))}
      </div>
      <p role="status">
        <b data-testid="stage">
          Cycle {cycle + 1} · {stageTitles[kind]} on {levelName(trace, level)}
        </b>
        <span className="note">{stageNotes[kind]}</span>
      </p>
    </div>
  );
}
