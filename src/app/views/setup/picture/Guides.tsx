// What is drawn only to help with placing points.
import { useId } from 'react';
import type { Point } from '../../../../worker/sketch.ts';
import type { Projection } from '../../../field/camera.ts';
import { formatInput } from '../../../../io/figures/format.ts';
import { axesOf, useEditor, type SectionProps } from '../editor.ts';

const FINEST_GRID_PIXELS = 5;

export function SnapGrid({ projection, spacing }: { projection: Projection; spacing: number }) {
  const id = useId();
  const { visible, pixelsPerUnit, toPixel } = projection;
  const pixels = spacing * pixelsPerUnit;
  if (pixels < FINEST_GRID_PIXELS) return null;
  const onGrid = (x: number) => Math.round(x / spacing) * spacing;
  const [x, y] = toPixel(onGrid(visible.left), onGrid(visible.top));
  return (
    <>
      <pattern
        id={id}
        x={x - 1}
        y={y - 1}
        width={pixels}
        height={pixels}
        patternUnits="userSpaceOnUse"
      >
        <circle className="grid-dot" cx={1} cy={1} r={1} />
      </pattern>
      <rect className="snap-grid" width="100%" height="100%" fill={`url(#${id})`} />
    </>
  );
}

/** The points that the tool has collected, and `aim`, which a click would add. */
export function Trail({ projection, aim }: { projection: Projection; aim: Point | undefined }) {
  const { tool, pending } = useEditor();
  const trail = [...pending, ...(aim ? [aim] : [])].map((point) => projection.toPixel(...point));
  const [centre, rim] = trail;
  return (
    <>
      {tool === 'roundHole' && rim ? (
        <circle
          className="pending"
          cx={centre[0]}
          cy={centre[1]}
          r={Math.hypot(rim[0] - centre[0], rim[1] - centre[1])}
        />
      ) : (
        <polyline className="pending" points={trail.join(' ')} />
      )}
      {trail.map(([x, y], n) => (
        <circle key={n} className="pending-point" cx={x} cy={y} r={4} />
      ))}
      {aim && (
        <text className="caption" x={8} y={16}>
          ({aim.map(formatInput).join(', ')})
        </text>
      )}
    </>
  );
}

export function Triad({ mesh, at }: SectionProps & { at: Point }) {
  return axesOf(3).map((name, a) => {
    const [x, y] = [mesh.axes[0][a], -mesh.axes[1][a]];
    return (
      <g key={name} transform={`translate(${at})`}>
        <line className="triad" x2={24 * x} y2={24 * y} />
        <text className="axis-title" x={33 * x} y={33 * y + 4} textAnchor="middle">
          {name}
        </text>
      </g>
    );
  });
}
