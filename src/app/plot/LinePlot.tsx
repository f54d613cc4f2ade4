import { useId, useRef, type ReactNode, type Ref } from 'react';
import { Axes } from './Axes.tsx';
import {
  AXIS_ROOM,
  fitAxis,
  isPlottable,
  layOutLegend,
  type Axis,
  type AxisOptions,
  type Series,
} from '../../io/figures/series.ts';
import { useSize } from './useSize.ts';

interface LinePlotProps {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  series: Series[];
  x: AxisOptions;
  y: AxisOptions;
  /** Horizontal reference lines. */
  levels?: { value: number; label: string }[];
  /** SVG elements over the curves. */
  overlay?(x: Axis, area: { width: number; height: number }, y: Axis): ReactNode;
  /** The curves belong to other settings than those in the controls. */
  isStale?: boolean;
  hidesLegend?: boolean;
  /** For `saveSvg`. */
  ref?: Ref<SVGSVGElement>;
}

const TOP = 8;
const RIGHT = 8;
const LEGEND_ROW = 17;
const LABEL_ROOM = { width: 65, height: 18 };
/** Pixels that each point needs before it gets a marker. */
const MARKER_ROOM = 6;

const classOf = ({ colour, dashed, isMeasured }: Series) =>
  `series ${colour ? `colour-${colour}` : 'faint'}${dashed ? ' dashed' : ''}${isMeasured ? ' measured' : ''}`;

/** Fills its parent. Later series are drawn on top, and come first in the legend. */
export function LinePlot(props: LinePlotProps) {
  const { label, series, x, y, levels = [], overlay, isStale, ref } = props;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const clip = useId();
  const width = Math.max(1, size.width - AXIS_ROOM.left - RIGHT);
  const legend = layOutLegend(props.hidesLegend ? [] : series, width);
  const legendHeight = props.hidesLegend
    ? 0
    : 6 + LEGEND_ROW * Math.max(2, 1 + (legend.at(-1)?.row ?? 0));
  const height = Math.max(1, size.height - TOP - AXIS_ROOM.bottom - legendHeight);

  const plottable = (one: Series) =>
    one.points.filter((point) => isPlottable(point[0], x) && isPlottable(point[1], y));
  const leading = series.filter((one) => one.colour).flatMap(plottable);
  const xAxis = fitAxis(
    leading.map((point) => point[0]),
    x,
    0,
    width,
  );
  const yAxis = fitAxis(
    leading.map((point) => point[1]),
    y,
    height,
    0,
  );

  /** The label of a level goes to the right, unless only the left is free of curves. */
  function clearEnd(level: number) {
    const near = leading
      .filter((point) => Math.abs(yAxis.place(point[1]) - level) < LABEL_ROOM.height)
      .map((point) => xAxis.place(point[0]));
    const goesLeft =
      near.some((at) => at > width - LABEL_ROOM.width) && near.every((at) => at > LABEL_ROOM.width);
    return goesLeft ? { x: 5 } : { x: width - 5, textAnchor: 'end' as const };
  }

  return (
    <div className="line-plot" data-stale={isStale} ref={frame} data-figure>
      <svg ref={ref} {...size} role="img" aria-label={label}>
        <g transform={`translate(${AXIS_ROOM.left - 0.5} ${TOP + 0.5})`}>
          <clipPath id={clip}>
            <rect x={-3} y={-3} width={width + 3} height={height + 6} />
          </clipPath>
          <Axes width={width} height={height} x={xAxis} y={yAxis} grid />
          <g clipPath={`url(#${clip})`}>
            {levels.map(({ value, label }) => (
              <g key={label} transform={`translate(0 ${yAxis.place(value)})`}>
                <line className="level-line" x2={width} />
                <text className="tick" y={-4} {...clearEnd(yAxis.place(value))}>
                  {label}
                </text>
              </g>
            ))}
            {series.map((one) => {
              const pixels = plottable(one).map(([a, b]) => [xAxis.place(a), yAxis.place(b)]);
              const markers =
                (one.colour || one.hasMarkers) && pixels.length * MARKER_ROOM < width ? pixels : [];
              return (
                <g key={one.name} className={classOf(one)} data-series={one.name}>
                  <polyline
                    points={pixels
                      .flat()
                      .map((value) => value.toFixed(1))
                      .join(' ')}
                  />
                  {markers.map(([cx, cy], at) => (
                    <circle key={at} cx={cx} cy={cy} r={2.3} />
                  ))}
                </g>
              );
            })}
          </g>
          {overlay?.(xAxis, { width, height }, yAxis)}
          {legend.map((entry) => (
            <g
              key={entry.label}
              transform={`translate(${entry.x} ${height + AXIS_ROOM.bottom + 12 + LEGEND_ROW * entry.row})`}
            >
              <g className={classOf(entry.sample)}>
                <line x2={16} />
                {entry.sample.isMeasured && <circle cx={8} r={2.3} />}
              </g>
              <text className="tick" x={21} y={4}>
                {entry.label}
              </text>
            </g>
          ))}
        </g>
      </svg>
    </div>
  );
}
