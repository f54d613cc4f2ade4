import { lazy, Suspense } from 'react';
import type { FieldCanvasProps } from '../../field/canvasProps.ts';
import { positionOf, type CellPoint } from '../../field/locate.ts';
import type { Picture } from '../../field/picture.ts';
import type { Brush } from './useBrush.ts';

const BrushOutline = lazy(() => import('./BrushOutline.tsx'));

/** The props that let a canvas be painted on. */
export function brushing(brush: Brush | undefined, picture: Picture): Partial<FieldCanvasProps> {
  if (!brush) return {};
  const dab = (point: CellPoint) => brush.dab(positionOf(picture.mesh, point));
  return {
    ...(brush.tool !== 'look' && { onPaint: dab, onPick: dab }),
    overlay: (projection, pointer) => (
      <Suspense>
        <BrushOutline {...{ brush, picture, projection, pointer }} />
      </Suspense>
    ),
  };
}
