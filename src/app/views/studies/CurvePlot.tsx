import { positionOn, type Scale } from '../../../studies/scales.ts';
import { valueOf, type Reading } from '../../../studies/survey.ts';
import type { Axis } from '../../../io/figures/series.ts';
import { overLogarithm, type Slope } from '../../../io/figures/slopes.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import { Slopes } from '../../plot/Slopes.tsx';
import { isPlottable, type AxisOptions, type Series } from '../../../io/figures/series.ts';
import { formatParameter } from '../../../io/figures/labels.ts';

export interface Curve {
  title: string;
  /** One for each value of the abscissa, as far as they are known. */
  readings: Reading<string>[];
  measure: string;
}

export interface Abscissa {
  title: string;
  scale: Scale;
  values: number[];
  ticks: number[];
  format?(value: number): string;
}

interface CurvePlotProps {
  curves: Curve[];
  x: Abscissa;
  y: AxisOptions;
  /** The value of the abscissa that a line marks. */
  marked?: number;
  /** For a logarithmic abscissa, over its values. */
  slopes?: Slope[];
}

const CROSS = 'M-3.5-3.5l7 7m0-7l-7 7';
const CROSS_ROW = 11;

/** A run without a number breaks the line, so that none can be read off it there. */
function pieces(curve: Curve, colour: number, positions: number[], y: AxisOptions): Series[] {
  const lines: Series['points'][] = [[]];
  curve.readings.forEach((reading, at) => {
    const value = valueOf(reading, curve.measure) ?? NaN;
    if (isPlottable(value, y)) lines[lines.length - 1].push([positions[at], value]);
    else lines.push([]);
  });
  const { title: legend } = curve;
  return lines.map((points, piece) => ({ name: `${legend} ${piece}`, legend, colour, points }));
}

/** Measures against one parameter. Runs that failed are crosses above the curves. */
export function CurvePlot({ curves, x, y, marked, slopes = [] }: CurvePlotProps) {
  const position = positionOn[x.scale];
  const positions = x.values.map(position);
  const [first, last] = [Math.min(...positions), Math.max(...positions)];
  const margin = 0.04 * (last - first);
  const { format = formatParameter } = x;
  const ticks = x.ticks.map((value) => ({ value: position(value), label: format(value) }));

  const failing = curves
    .map(({ readings }, n) => ({
      colour: n + 1,
      at: positions.filter((_, at) => readings[at] && readings[at].status !== 'converged'),
    }))
    .filter(({ at }) => at.length > 0);
  const peak = Math.max(
    ...curves.flatMap(({ readings, measure }) => readings.map((one) => valueOf(one, measure) ?? 0)),
  );
  const headroom = failing.length > 0 ? [peak * (y.log ? 3 : 1.25)] : [];

  const overlay = (
    across: Axis,
    { width, height }: { width: number; height: number },
    up: Axis,
  ) => (
    <>
      <Slopes slopes={slopes.map(overLogarithm)} x={across} y={up} />
      {marked !== undefined && (
        <line
          className="level-line"
          transform={`translate(${across.place(position(marked))} 0)`}
          y2={height}
        />
      )}
      {failing.map(({ colour, at }, row) => (
        <g key={colour} className={`series colour-${colour}`} data-testid="failures">
          {at.map((value) => (
            <path
              key={value}
              d={CROSS}
              transform={`translate(${across.place(value)} ${22 + CROSS_ROW * row})`}
            />
          ))}
        </g>
      ))}
      {failing.length > 0 && (
        <text className="tick" x={width - 6} y={12} textAnchor="end">
          × {describeCrosses(curves)}
        </text>
      )}
    </>
  );

  return (
    <LinePlot
      label={`${y.title} against ${x.title}`}
      series={curves.flatMap((curve, n) => pieces(curve, n + 1, positions, y)).reverse()}
      x={{ title: x.title, ticks, include: [first - margin, last + margin] }}
      y={{
        ...y,
        include: [...(y.include ?? []), ...headroom, ...slopes.map(({ ends }) => ends[0][1])],
      }}
      overlay={overlay}
    />
  );
}

function describeCrosses(curves: Curve[]): string {
  const statuses = new Set(curves.flatMap(({ readings }) => readings.map(({ status }) => status)));
  statuses.delete('converged');
  return [...statuses].join(' or ');
}
