import { useRef, useState, type KeyboardEvent } from 'react';
import { measures, type MeasureName } from '../../../studies/measures.ts';
import { valueOf, type Reading } from '../../../studies/survey.ts';
import { colourMaps, type ColourScale } from '../../field/colourMaps.ts';
import { formatInput } from '../../../io/figures/format.ts';
import { Axes } from '../../plot/Axes.tsx';
import { AXIS_ROOM, thinOut } from '../../../io/figures/series.ts';
import { ColourBar } from '../../plot/ColourBar.tsx';
import { useSize } from '../../plot/useSize.ts';
import type { MapAxis, MapPlan } from './mapPlan.ts';
import { formatParameter } from '../../../io/figures/labels.ts';
import { describeReading } from './readings.ts';

interface ParameterMapProps {
  plan: MapPlan;
  readings: Reading[];
  measure: MeasureName;
  chosen?: number;
  onChoose(cell: number): void;
}

const TOP = 24;
const UNDER_AXIS = 54;
/** The room that `Axes` leaves for a label beside the upright axis. */
const LABEL_ROOM = 30;
const failureMarks = { 'not converged': '×', refused: '∅' };

const ticksOf = ({ values }: MapAxis) =>
  values.map((value, at) => ({ value: at + 0.5, label: formatParameter(value) }));

export function nameCell({ across, up }: MapPlan, cell: number): string {
  const columns = across.values.length;
  const [x, y] = [across.values[cell % columns], up.values[Math.floor(cell / columns)]];
  return `${across.title} = ${formatParameter(x)}, ${up.title} = ${formatParameter(y)}`;
}

function scaleFor(levels: number[], measure: MeasureName): ColourScale {
  const [min, max] = levels.length > 0 ? [Math.min(...levels), Math.max(...levels)] : [0, 1];
  // A scale of its own for a trifling spread would make it look large.
  const least =
    measure === 'iterations' ? 10 : measures[measure].log ? 0.5 : Math.abs(min) / 10 || 1e-30;
  return { min, max: Math.max(max, min + least), map: 'sequential' };
}

/** One coloured cell per run, each a button. The arrow keys move between them. */
export function ParameterMap({ plan, readings, measure, chosen, onChoose }: ParameterMapProps) {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const [focused, setFocused] = useState(0);
  const [columns, rows] = [plan.across.values.length, plan.up.values.length];
  const upTicks = ticksOf(plan.up);
  const indent = Math.max(0, ...upTicks.map(({ label }) => 6.2 * label.length - LABEL_ROOM));
  const left = AXIS_ROOM.left + Math.round(Math.min(indent, size.width / 4));
  const width = Math.max(1, size.width - left - 12);
  const height = Math.max(1, size.height - TOP - AXIS_ROOM.bottom - UNDER_AXIS);
  const [w, h] = [width / columns, height / rows];

  const { title, log } = measures[measure];
  const cells = plan.survey.scenarios.map((_, cell) => {
    const value = valueOf(readings[cell], measure);
    const level = log && value !== undefined ? Math.log10(Math.max(value, Number.EPSILON)) : value;
    return {
      value,
      level,
      x: (cell % columns) * w,
      y: height - (Math.floor(cell / columns) + 1) * h,
    };
  });
  const scale = scaleFor(
    cells.flatMap(({ level }) => level ?? []),
    measure,
  );
  const key = Object.entries(failureMarks)
    .filter(([status]) => readings.some((reading) => reading.status === status))
    .map(([status, mark]) => `${mark} ${status}`);

  function move(event: KeyboardEvent, cell: number): void {
    const column = cell % columns;
    const step = {
      ArrowLeft: column > 0 ? -1 : 0,
      ArrowRight: column < columns - 1 ? 1 : 0,
      ArrowDown: -columns,
      ArrowUp: columns,
    }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    frame.current?.querySelectorAll('button')[cell + step]?.focus();
  }

  function drawCell({ value, level, x, y }: (typeof cells)[number], cell: number) {
    const reading = readings[cell] as Reading | undefined;
    const share = level === undefined ? undefined : (level - scale.min) / (scale.max - scale.min);
    const text =
      reading && reading.status !== 'converged'
        ? failureMarks[reading.status]
        : value !== undefined &&
          formatInput(measure === 'iterations' ? value : Number(value.toPrecision(log ? 2 : 3)));
    const paint = (colour: (share: number) => string) =>
      share === undefined ? { className: 'blank' } : { fill: colour(share) };
    return (
      <g key={cell} transform={`translate(${x} ${y})`}>
        <rect
          x={1}
          y={1}
          width={Math.max(0, w - 2)}
          height={Math.max(0, h - 2)}
          {...paint(colourMaps[scale.map])}
        />
        {text && 6.5 * text.length < w && (
          <text
            x={w / 2}
            y={h / 2 + 4}
            textAnchor="middle"
            {...paint((at) => (at > 0.45 ? '#000' : '#fff'))}
          >
            {text}
          </text>
        )}
      </g>
    );
  }

  return (
    <div className="parameter-map" ref={frame} data-figure>
      <svg {...size} aria-hidden>
        <text className="caption" x={left} y={15}>
          {key.join('     ')}
        </text>
        <g transform={`translate(${left} ${TOP})`}>
          {cells.map(drawCell)}
          <Axes
            width={width}
            height={height}
            x={{
              title: plan.across.title,
              ticks: thinOut(ticksOf(plan.across), width),
              place: (at) => at * w,
            }}
            y={{ title: '', ticks: { ticks: upTicks, note: '' }, place: (at) => height - at * h }}
          />
          <text
            className="axis-title"
            transform="rotate(-90)"
            x={-height / 2}
            y={12 - left}
            textAnchor="middle"
          >
            {plan.up.title}
          </text>
          <ColourBar
            scale={scale}
            title={log ? `${title}, log₁₀` : title}
            box={{ x: 0, y: height + AXIS_ROOM.bottom + 6, width, height: 10 }}
          />
        </g>
      </svg>
      {cells.map(({ x, y }, cell) => (
        <button
          key={cell}
          type="button"
          style={{ left: left + x, top: TOP + y, width: w, height: h }}
          tabIndex={cell === Math.min(focused, cells.length - 1) ? 0 : -1}
          title={`${nameCell(plan, cell)}: ${describeReading(readings[cell], measure) || 'not run'}`}
          aria-current={cell === chosen}
          onFocus={() => setFocused(cell)}
          onKeyDown={(event) => move(event, cell)}
          onClick={() => onChoose(cell)}
        />
      ))}
    </div>
  );
}
