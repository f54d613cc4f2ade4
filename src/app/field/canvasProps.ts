import { type ReactNode } from 'react';
import { type Camera, type Projection } from './camera.ts';
import { type Bounds, type CellPoint } from './locate.ts';
import { type Picture } from './picture.ts';
import type { SolidCanvasProps } from './solid/SolidCanvas.tsx';
import { type Pixel } from './useNavigation.ts';

/** Tetrahedra take the props of `SolidCanvas`. Those declared here after `picture` are for triangles. */
export interface FieldCanvasProps extends SolidCanvasProps {
  picture: Picture;
  /** In place of the view's camera. Canvases with the same camera and bounds move together. */
  camera?: Camera;
  onCamera?(camera: Camera): void;
  bounds?: Bounds;
  /** Called all along a drag, which then pans only with Shift. */
  onPaint?(point: CellPoint): void;
  /** SVG elements over the field, in the pixels of `projection.toPixel`. */
  overlay?(projection: Projection, pointer?: Pixel): ReactNode;
}
