import { useEffect, useMemo, useRef, useState, type PointerEvent } from 'react';
import type { Rows } from '../../../../physics/high-contrast/permeability.ts';
import { WELLS } from '../../../../physics/high-contrast/squares.ts';
import { colourMaps, toneOf } from '../../../field/colourMaps.ts';
import { ColourBar } from '../../../plot/ColourBar.tsx';
import type { PanelProps } from '../panelProps.ts';
import { adopt, canvasOf, stroke, useBrush, valuesOf } from './brush.ts';
import './painter.css';

/** A multiple of every number of cells, so that their borders are sharp. */
const PIXELS = 768;
/** Enough to tell the colours apart, and short in a link. */
const DIGITS = 3;

/** White on a dark halo, to show on any rock. */
function markWells(context: CanvasRenderingContext2D): void {
  Object.assign(context, { font: '600 21px sans-serif', textAlign: 'center', lineJoin: 'round' });
  for (const { x, y, side, f } of WELLS) {
    const [left, top, width] = [x, 1 - y - side, side].map((share) => share * PIXELS);
    const label = [f > 0 ? 'Source' : 'Sink', left + width / 2, top - 9] as const;
    Object.assign(context, { strokeStyle: '#222', fillStyle: '#fff', lineWidth: 5 });
    context.strokeRect(left, top, width, width);
    context.strokeText(...label);
    Object.assign(context, { strokeStyle: '#fff', lineWidth: 2 });
    context.strokeRect(left, top, width, width);
    context.fillText(...label);
  }
}

export default function Painter({ open }: PanelProps) {
  const values = valuesOf(open);
  const { rows, min, max } = useMemo(() => canvasOf(values), [values]);
  const [wet, setWet] = useState<{ rows: Rows; at: [number, number] }>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const shown = wet?.rows ?? rows;

  useEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    const side = PIXELS / shown.length;
    shown.forEach((row, j) =>
      row.forEach((value, i) => {
        context.fillStyle = colourMaps.sequential(toneOf(Math.log10(value), { min, max }));
        context.fillRect(i * side, j * side, side, side);
      }),
    );
    if (values.load === 'wells') markWells(context);
  }, [shown, min, max, values.load]);

  function paint({ clientX, clientY, currentTarget }: PointerEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const at: [number, number] = [(clientX - left) / width, (clientY - top) / height];
    const { share, radius } = useBrush.getState();
    const value = 10 ** (min + share * (max - min));
    setWet((last) => ({ at, rows: stroke(last?.rows ?? rows, last?.at ?? at, at, radius, value) }));
  }
  function finish() {
    if (wet)
      adopt(
        open,
        wet.rows.map((row) => row.map((k) => Number(k.toPrecision(DIGITS)))),
      );
    setWet(undefined);
  }

  return (
    <div className="painter">
      <canvas
        ref={canvas}
        width={PIXELS}
        height={PIXELS}
        role="img"
        aria-label="The permeability. Drag to paint it."
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          paint(event);
        }}
        onPointerMove={(event) => wet && paint(event)}
        onPointerUp={finish}
        onPointerCancel={() => setWet(undefined)}
      />
      <svg width={280} height={54} aria-hidden>
        <ColourBar
          scale={{ min, max, map: 'sequential' }}
          title="log₁₀ of the permeability. Drag to paint."
          box={{ x: 10, y: 8, width: 260, height: 8 }}
        />
      </svg>
    </div>
  );
}
