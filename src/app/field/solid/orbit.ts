// A camera without perspective that circles a box, with z up.
import * as z from 'zod';
import { cameraCheck } from '../camera.ts';
import type { Extent } from '../locate.ts';
import type { Pixel, Steering } from '../useNavigation.ts';

/** Angles are in radians; the shift is on screen, in diagonals of the box, so it suits any mesh. */
export interface Orbit {
  /** From the −y side towards +x. */
  azimuth: number;
  elevation: number;
  zoom: number;
  x: number;
  y: number;
}

export const HOME_ORBIT: Orbit = { azimuth: 0.5, elevation: 0.4, zoom: 1, x: 0, y: 0 };

export const orbitCheck = cameraCheck.extend({ azimuth: z.number(), elevation: z.number() });

const RADIANS_PER_PIXEL = Math.PI / 480;
/** For the labels of the box. */
const MARGIN_PIXELS = 26;

export interface OrbitProjection extends Required<Steering<Orbit>> {
  /** Unit vectors in mesh coordinates. */
  right: number[];
  up: number[];
  toViewer: number[];
  /** From scene units to clip space, by columns. */
  matrix: number[];
  /** From scene units to pixels, and the nearness to the viewer in scene units. */
  sceneToScreen(x: number, y: number, z: number): [number, number, number];
  toPixel(point: number[]): Pixel;
}

export const diagonalOf = ({ min, max }: Extent) =>
  Math.hypot(...max.map((top, a) => top - min[a]));

/** The GPU has single precision, so the scene is centred and its diagonal is 1. */
export function sceneUnits({ min, max }: Extent): (value: number, axis: number) => number {
  const diagonal = diagonalOf({ min, max });
  return (value, axis) => (value - (min[axis] + max[axis]) / 2) / diagonal;
}

export function projectOrbit(
  extent: Extent,
  orbit: Orbit,
  width: number,
  height: number,
  vertical = 1,
): OrbitProjection {
  const { azimuth, elevation } = orbit;
  const [sinA, cosA] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [sinE, cosE] = [Math.sin(elevation), Math.cos(elevation)];
  const right = [cosA, sinA, 0];
  const up = [-sinA * sinE, cosA * sinE, cosE];
  const toViewer = [sinA * cosE, -cosA * cosE, sinE];

  // The box fits at every azimuth, so that its size holds still as it turns.
  const toScene = sceneUnits(extent);
  const stretched = extent.max.map((top, a) => 2 * toScene(top, a) * (a === 2 ? vertical : 1));
  const diagonal = Math.hypot(...stretched);
  const sides = stretched.map((side) => side / diagonal);
  // The same three directions, as they measure a point of the stretched scene.
  const [alongRight, alongUp, nearness] = [right, up, toViewer].map((direction) =>
    direction.map((each, a) => (each * (a === 2 ? vertical : 1)) / diagonal),
  );
  const across = Math.hypot(sides[0], sides[1]);
  const tallAt = (angle: number) => sides[2] * Math.cos(angle) + across * Math.abs(Math.sin(angle));
  const tall = Math.max(tallAt(HOME_ORBIT.elevation), tallAt(elevation));
  const room = (pixels: number) => Math.max(1, pixels - 2 * MARGIN_PIXELS);
  const scale = orbit.zoom * Math.min(room(width) / across, room(height) / tall);

  const [scaleX, scaleY] = [(2 * scale) / width, (2 * scale) / height];
  const sceneToScreen: OrbitProjection['sceneToScreen'] = (x, y, z) => [
    width / 2 + scale * (alongRight[0] * x + alongRight[1] * y - orbit.x),
    height / 2 - scale * (alongUp[0] * x + alongUp[1] * y + alongUp[2] * z - orbit.y),
    nearness[0] * x + nearness[1] * y + nearness[2] * z,
  ];
  const panned = (dx: number, dy: number) => ({
    ...orbit,
    x: orbit.x - dx / scale,
    y: orbit.y + dy / scale,
  });
  return {
    right,
    up,
    toViewer,
    matrix: [
      ...[0, 1, 2].flatMap((a) => [scaleX * alongRight[a], scaleY * alongUp[a], -nearness[a], 0]),
      ...[-scaleX * orbit.x, -scaleY * orbit.y, 0, 1],
    ],
    sceneToScreen,
    toPixel([x, y, z]) {
      const [across, down] = sceneToScreen(toScene(x, 0), toScene(y, 1), toScene(z, 2));
      return [across, down];
    },
    panned,
    turned: (dx, dy) => ({
      ...orbit,
      azimuth: azimuth - dx * RADIANS_PER_PIXEL,
      elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + dy * RADIANS_PER_PIXEL)),
    }),
    zoomed(factor, x = width / 2, y = height / 2) {
      const zoom = Math.max(0.5, Math.min(200, orbit.zoom * factor));
      const shift = orbit.zoom / zoom - 1;
      return { ...panned(shift * (x - width / 2), shift * (y - height / 2)), zoom };
    },
  };
}
