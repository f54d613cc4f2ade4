import type { Axis } from '../../io/figures/series.ts';
import { titleWithNote } from '../../io/figures/ticks.ts';

interface AxesProps {
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  grid?: boolean;
}

export function Axes({ width, height, x, y, grid }: AxesProps) {
  return (
    <g>
      {x.ticks.ticks.map(({ value, label }) => (
        <g key={value} transform={`translate(${x.place(value)} ${height})`}>
          {grid && <line className="grid-line" y2={-height} />}
          <line className="axis-line" y2={4} />
          <text className="tick" y={17} textAnchor="middle">
            {label}
          </text>
        </g>
      ))}
      {y.ticks.ticks.map(({ value, label }) => (
        <g key={value} transform={`translate(0 ${y.place(value)})`}>
          {grid && <line className="grid-line" x2={width} />}
          <line className="axis-line" x2={-4} />
          <text className="tick" x={-7} y={4} textAnchor="end">
            {label}
          </text>
        </g>
      ))}
      <rect className="axis-line" width={width} height={height} />
      <text className="axis-title" x={width / 2} y={height + 33} textAnchor="middle">
        {titleWithNote(x.title, x.ticks)}
      </text>
      <text
        className="axis-title"
        transform="rotate(-90)"
        x={-height / 2}
        y={-42}
        textAnchor="middle"
      >
        {titleWithNote(y.title, y.ticks)}
      </text>
    </g>
  );
}
