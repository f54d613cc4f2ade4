// Arrows and marks, which must know what is in sight. Memoised: the pointer moves more often than they do.
import { memo } from 'react';
import type { FieldView } from '../../../run/events.ts';
import { ARROW_SPACING, ArrowGlyphs } from '../Arrows.tsx';
import { sampleField, type Extent } from '../locate.ts';
import { Marks, type Mark } from '../Marks.tsx';
import { dot } from '../../../linalg/plain-vectors.ts';
import { sceneUnits, type OrbitProjection } from './orbit.ts';
import { castRays } from './rays.ts';
import { CUT, type Surface } from './surface.ts';

/** In diagonals of the box: a mark this close to the surface in view counts as on it. */
const ON_SURFACE = 0.01;

interface Seen {
  surface: Surface;
  screen: Float64Array;
  projection: OrbitProjection;
}

interface SolidArrowsProps extends Seen {
  field: FieldView;
  onlyCuts: boolean;
  width: number;
  height: number;
}

export const SolidArrows = memo(function SolidArrows(props: SolidArrowsProps) {
  const { surface, screen, projection, field, onlyCuts, width, height } = props;
  const step = ARROW_SPACING;
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / step));
  const arrows = castRays(screen, { x: step / 2, y: step / 2, step, columns, rows })
    .filter(({ triangle }) => !onlyCuts || surface.sides[triangle] === CUT)
    .map(({ x, y, triangle, shares }) => {
      const vector = sampleField(surface.mesh, field, surface.pointIn(triangle, shares));
      const [right, up] = [dot(vector, projection.right), dot(vector, projection.up)];
      return { x, y, right, up, size: Math.hypot(...vector) };
    });
  return <ArrowGlyphs arrows={arrows} />;
});

export const SolidMarks = memo(function SolidMarks(
  props: Seen & { marks: Mark[]; extent: Extent },
) {
  const { screen, projection, marks, extent } = props;
  const isOnView = (point: number[]) => {
    const [x, y, z] = point.map(sceneUnits(extent));
    const [across, down, nearness] = projection.sceneToScreen(x, y, z);
    // A mark on the outline may just miss the surface, so the pixels round it count too.
    const around = { x: across - 2, y: down - 2, step: 2, columns: 3, rows: 3 };
    return castRays(screen, around).some((hit) => Math.abs(hit.nearness - nearness) < ON_SURFACE);
  };
  return <Marks marks={marks} toPixel={projection.toPixel} isOnView={isOnView} />;
});
