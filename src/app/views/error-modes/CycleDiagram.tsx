import { useId, useRef } from 'react';
import { formatNumber } from '../../../io/figures/format.ts';
import { useSize } from '../../plot/useSize.ts';
import { choose } from './choices.ts';
import { levelName, stageTitles } from './labels.ts';
import type { Shown } from './useTrace.ts';

const GUTTER = 30;
const MARGIN = 26;
/** Pixels that each stage needs for its name, and for its norm too. */
const [NAME_ROOM, NORM_ROOM] = [42, 58];
const NODE = 24;

/** The V or W of the cycle. Its stages are radio buttons, so the arrow keys walk along it. */
export function CycleDiagram({ trace, position }: Shown) {
  const { stages, meshes, cycle } = trace;
  const frame = useRef<HTMLDivElement>(null);
  const group = useId();
  const { width, height } = useSize(frame);
  const room = Math.max(0, width - GUTTER) / stages.length;
  const xOf = (n: number) => GUTTER + room * (n + 0.5);
  const yOf = (level: number) => MARGIN + ((height - 2 * MARGIN) * level) / (meshes.length - 1);
  const corners = stages.map(({ level }, n) => `${xOf(n)},${yOf(level)}`);
  return (
    <div className="cycle-diagram" ref={frame} role="radiogroup" aria-label="Stages of the cycle">
      <svg width={width} height={height} aria-hidden>
        {meshes.map((_, level) => (
          <g key={level} transform={`translate(0 ${yOf(level)})`}>
            <line className="grid-line" x1={GUTTER} x2={Math.max(GUTTER, width)} />
            <text className="tick" x={GUTTER - 6} y={4} textAnchor="end">
              {levelName(trace, level)}
            </text>
          </g>
        ))}
        <polyline points={corners.join(' ')} />
        <polyline className="done" points={corners.slice(0, position + 1).join(' ')} />
        {stages.map(({ kind, level, norms }, n) => (
          <g key={n} transform={`translate(${corners[n]})`} textAnchor="middle">
            <circle className={n <= position ? 'done' : undefined} r={Math.min(4.5, room / 2)} />
            {n === position && <circle className="current" r={8} />}
            <text className="tick" y={-13}>
              {room >= NAME_ROOM && stageTitles[kind]}
            </text>
            <text className="tick norm" y={21} data-level={level}>
              {room >= NORM_ROOM && formatNumber(norms.total, 2)}
            </text>
          </g>
        ))}
      </svg>
      {stages.map(({ kind, level, norms }, n) => {
        const name = `${stageTitles[kind]} on ${levelName(trace, level)}: ${formatNumber(norms.total)}`;
        const wide = Math.min(2 * NODE, room);
        return (
          <input
            key={n}
            type="radio"
            name={group}
            aria-label={name}
            title={name}
            style={{
              left: xOf(n) - wide / 2,
              top: yOf(level) - NODE,
              width: wide,
              height: 2 * NODE,
            }}
            checked={n === position}
            onChange={() => choose({ cycle, stage: n })}
          />
        );
      })}
    </div>
  );
}
