import { useMemo, useRef, type KeyboardEvent, type MouseEvent } from 'react';
import { frequencyAt, RESOLUTION } from '../../../analysis/fourier/frequencies.ts';
import type { Frequency } from '../../../analysis/fourier/stencil.ts';
import type { MapEvent } from '../../../analysis/fourier/stream.ts';
import { colourMaps, colourScaleFor } from '../../field/colourMaps.ts';
import { Axes } from '../../plot/Axes.tsx';
import { AXIS_ROOM } from '../../../io/figures/series.ts';
import { ColourBar } from '../../plot/ColourBar.tsx';
import { useSize } from '../../plot/useSize.ts';
import { formatFrequency } from './labels.ts';

interface HeatMapProps {
  map: MapEvent;
  chosen: Frequency;
  onChoose(theta: Frequency): void;
}

/** As round a field, so that the two line up. */
const ROOM = { top: 26, right: 12, bar: 56, besideBar: 92 };
const BAR = 12;
const WIDE = 460;

const ticks = {
  ticks: ['−π/2', '−π/4', '0', 'π/4', 'π/2'].map((label, n) => ({ value: n / 4, label })),
  note: '',
};

const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** From 0 at −π/2 to 1 at π/2. */
const shareOf = (angle: number) => angle / Math.PI + 0.5;

function nearestFrequency(across: number, up: number): Frequency {
  const cell = (share: number) =>
    Math.min(RESOLUTION - 1, Math.max(0, Math.floor(share * RESOLUTION)));
  return frequencyAt(cell(up) * RESOLUTION + cell(across), RESOLUTION);
}

function colourCells({ factors, factor, resolution }: MapEvent) {
  const scale = colourScaleFor({ min: Math.min(...factors), max: factor });
  const cells = Array.from(factors, (value, n) => (
    <rect
      key={n}
      x={n % resolution}
      y={resolution - 1 - Math.floor(n / resolution)}
      width={1}
      height={1}
      fill={colourMaps[scale.map]((value - scale.min) / (scale.max - scale.min))}
    />
  ));
  return { scale, cells };
}

/** The two-grid factor over the low frequencies. A click or the arrow keys choose one. */
export function HeatMap({ map, chosen, onChoose }: HeatMapProps) {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const { scale, cells } = useMemo(() => colourCells(map), [map]);
  const isWide = size.width >= WIDE;
  const width = Math.max(1, size.width - AXIS_ROOM.left - (isWide ? ROOM.besideBar : ROOM.right));
  const height = Math.max(1, size.height - ROOM.top - AXIS_ROOM.bottom - (isWide ? 0 : ROOM.bar));
  const bar = isWide
    ? { x: width + 14, y: 0, width: BAR, height }
    : { x: 0, y: height + AXIS_ROOM.bottom + 6, width, height: BAR };
  const [across, up] = chosen.map(shareOf);

  const click = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    onChoose(nearestFrequency((clientX - left) / width, (bottom - clientY) / height));
  };
  const step = (event: KeyboardEvent) => {
    const arrow = arrows[event.key];
    if (!arrow) return;
    event.preventDefault();
    onChoose(nearestFrequency(across + arrow[0] / RESOLUTION, up + arrow[1] / RESOLUTION));
  };

  return (
    <div className="heat-map" ref={frame} data-figure data-resolution={map.resolution}>
      <svg {...size} aria-hidden>
        <text className="caption" x={AXIS_ROOM.left} y={16}>
          Factor by frequency, {map.resolution} × {map.resolution} samples
        </text>
        <g transform={`translate(${AXIS_ROOM.left - 0.5} ${ROOM.top + 0.5})`}>
          <g
            shapeRendering="crispEdges"
            transform={`scale(${width / map.resolution} ${height / map.resolution})`}
          >
            {cells}
          </g>
          <Axes
            width={width}
            height={height}
            x={{ title: 'θ₁ (radians per cell)', ticks, place: (share) => share * width }}
            y={{ title: 'θ₂', ticks, place: (share) => (1 - share) * height }}
          />
          <g className="arrows" transform={`translate(${across * width} ${(1 - up) * height})`}>
            <circle className="marker-halo" r={6} />
            <circle className="marker" r={6} />
          </g>
          <ColourBar scale={scale} title="Two-grid factor ρ(θ)" box={bar} />
        </g>
      </svg>
      <div
        style={{ left: AXIS_ROOM.left, top: ROOM.top, width, height }}
        tabIndex={0}
        role="application"
        aria-label={`Two-grid factor by frequency. Arrow keys choose a mode, now ${formatFrequency(chosen)}.`}
        onClick={click}
        onKeyDown={step}
      />
    </div>
  );
}
