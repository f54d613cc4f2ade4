import { useId } from 'react';
import type { Box } from '../field/camera.ts';
import { colourMaps, type ColourScale } from '../field/colourMaps.ts';
import { linearTicks, titleWithNote } from '../../io/figures/ticks.ts';

const STOPS = Array.from({ length: 33 }, (_, i) => i / 32);

/** Upright or lying, as its box is. Numbers and title go to the right of it, or below. */
export function ColourBar({ scale, title, box }: { scale: ColourScale; title: string; box: Box }) {
  const gradient = useId();
  const { width, height } = box;
  const isUpright = height > width;
  const ticks = linearTicks(scale, isUpright ? height / 60 : width / 55);
  const share = (value: number) => (value - scale.min) / (scale.max - scale.min);
  const titleAt = isUpright
    ? `translate(${width + 58} ${height / 2}) rotate(-90)`
    : `translate(${width / 2} ${height + 33})`;
  return (
    <g className="colour-bar" transform={`translate(${box.x} ${box.y})`}>
      <linearGradient id={gradient} x2={isUpright ? 0 : 1} y1={isUpright ? 1 : 0} y2={0}>
        {STOPS.map((offset) => (
          <stop key={offset} offset={offset} stopColor={colourMaps[scale.map](offset)} />
        ))}
      </linearGradient>
      <rect width={width} height={height} fill={`url(#${gradient})`} />
      {ticks.ticks.map(({ value, label }) =>
        isUpright ? (
          <g key={value} transform={`translate(${width} ${height * (1 - share(value))})`}>
            <line className="axis-line" x2={4} />
            <text className="tick" x={7} y={4}>
              {label}
            </text>
          </g>
        ) : (
          <g key={value} transform={`translate(${width * share(value)} ${height})`}>
            <line className="axis-line" y2={4} />
            <text className="tick" y={16} textAnchor="middle">
              {label}
            </text>
          </g>
        ),
      )}
      <text className="axis-title" transform={titleAt} textAnchor="middle">
        {titleWithNote(title, ticks)}
      </text>
    </g>
  );
}
