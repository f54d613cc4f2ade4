import * as z from 'zod';
import { useOption } from '../state/options.ts';
import { type Bounds } from './locate.ts';
import { MARGIN } from './picture.ts';

/** Relative to the view that fits the mesh, in units of its size, so it suits any mesh. */
export interface Camera {
  x: number;
  y: number;
  zoom: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const HOME: Camera = { x: 0, y: 0, zoom: 1 };

const shift = z.number().min(-1e6).max(1e6);
export const cameraCheck = z.object({ x: shift, y: shift, zoom: z.number().min(0.1).max(1000) });

/** The pictures of a view share one camera, which its links carry. */
export const useCamera = (key = 'camera') => useOption(key, HOME, cameraCheck);

/** Between mesh coordinates and the pixels of the plot area, with y stretched by `vertical`. */
export interface Projection {
  visible: Bounds;
  /** Along x. */
  pixelsPerUnit: number;
  vertical: number;
  toPixel(x: number, y: number): [number, number];
  toWorld(x: number, y: number): [number, number];
  panned(dx: number, dy: number): Camera;
  /** Keeps the point under the given pixel in place; by default the centre. */
  zoomed(factor: number, x?: number, y?: number): Camera;
}

export function project(
  bounds: Bounds,
  camera: Camera,
  width: number,
  height: number,
  vertical = 1,
): Projection {
  const { left, right, bottom, top } = bounds;
  const size = Math.max(right - left, vertical * (top - bottom));
  const margins = 2 * MARGIN * size;
  const fit = Math.min(
    width / (right - left + margins),
    height / (vertical * (top - bottom) + margins),
  );
  const pixelsPerUnit = fit * camera.zoom;
  const centreX = (left + right) / 2 + camera.x * size;
  const centreY = (bottom + top) / 2 + (camera.y * size) / vertical;
  const toWorld = (x: number, y: number): [number, number] => [
    centreX + (x - width / 2) / pixelsPerUnit,
    centreY - (y - height / 2) / (pixelsPerUnit * vertical),
  ];
  const panned = (dx: number, dy: number): Camera => ({
    x: camera.x - dx / (pixelsPerUnit * size),
    y: camera.y + dy / (pixelsPerUnit * size),
    zoom: camera.zoom,
  });
  const [low, high] = [toWorld(0, height), toWorld(width, 0)];
  return {
    visible: { left: low[0], bottom: low[1], right: high[0], top: high[1] },
    pixelsPerUnit,
    vertical,
    toWorld,
    toPixel: (x, y) => [
      width / 2 + (x - centreX) * pixelsPerUnit,
      height / 2 - (y - centreY) * pixelsPerUnit * vertical,
    ],
    panned,
    zoomed(factor, x = width / 2, y = height / 2) {
      const zoom = Math.max(0.5, Math.min(1000, camera.zoom * factor));
      const shift = camera.zoom / zoom - 1;
      return { ...panned(shift * (x - width / 2), shift * (y - height / 2)), zoom };
    },
  };
}
