import { memo } from 'react';
import type { Projection } from './camera.ts';
import { locatorOf, sampleField } from './locate.ts';
import type { Picture } from './picture.ts';

export const ARROW_SPACING = 26;

/** A vector at a pixel. Its parts along the screen fall short of `size` if it points out of it. */
export interface Arrow {
  x: number;
  y: number;
  right: number;
  up: number;
  size: number;
}

/** The largest fills the spacing. */
export function ArrowGlyphs({ arrows }: { arrows: Arrow[] }) {
  const largest = arrows.reduce((most, { size }) => (size > most ? size : most), 0);
  const path = arrows
    .map(({ x, y, right, up }) => {
      const length = Math.hypot(right, up);
      const half = (0.45 * ARROW_SPACING * length) / largest;
      if (!(half >= 1)) return '';
      const [dx, dy] = [right / length, -up / length];
      const head = Math.min(4.5, half);
      const at = (along: number, across: number) =>
        `${(x + along * dx - across * dy).toFixed(1)} ${(y + along * dy + across * dx).toFixed(1)}`;
      const [tip, neck] = [at(half, 0), half - head];
      return `M${at(-half, 0)}L${tip}M${at(neck, head / 2)}L${tip}L${at(neck, -head / 2)}`;
    })
    .join('');
  return (
    <g className="arrows">
      <path className="arrow-halo" d={path} />
      <path className="arrow" d={path} />
    </g>
  );
}

/** On a grid of even spacing on screen, so zooming in shows more. */
export const Arrows = memo(function Arrows(props: { picture: Picture; projection: Projection }) {
  const { picture, projection } = props;
  const locate = locatorOf(picture.mesh);
  const step = ARROW_SPACING / projection.pixelsPerUnit;
  const { vertical } = projection;
  const rise = step / vertical;
  const { left, right, bottom, top } = projection.visible;
  const arrows: Arrow[] = [];
  for (let row = Math.floor(bottom / rise); row * rise < top; row++) {
    for (let column = Math.floor(left / step); column * step < right; column++) {
      const node = [(column + 0.5) * step, (row + 0.5) * rise] as const;
      const point = locate(...node);
      if (!point) continue;
      const [x, y] = projection.toPixel(...node);
      const [vx, vy] = sampleField(picture.mesh, picture.field, point);
      // It points along the stretched picture's streamline, and keeps its true length.
      const size = Math.hypot(vx, vy);
      const shrink = size / Math.hypot(vx, vertical * vy) || 0;
      arrows.push({ x, y, right: shrink * vx, up: shrink * vertical * vy, size });
    }
  }
  return <ArrowGlyphs arrows={arrows} />;
});
