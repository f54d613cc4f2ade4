// The regular cell as it is drawn: centred on the origin, with y downwards.
import { regularCorners } from '../../../analysis/inside/reference-cell.ts';

export type Place = [x: number, y: number];

export interface CellView {
  dimension: number;
  corners: Place[];
  /** Where the point with these barycentric coordinates is drawn. */
  place(point: number[]): Place;
  /** How a vector is drawn. */
  along(vector: number[]): Place;
}

/** The length of an edge. */
export const EDGE = 100;
export const VIEW_BOX = '-80 -80 160 160';

const TILT = 0.4;

/** A tetrahedron is seen from a little above, turned about z by so many degrees. */
export function cellView(dimension: number, turn: number): CellView {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((turn * Math.PI) / 180));
  const along = ([x, y = 0, z = 0]: number[]): Place =>
    dimension < 3
      ? [x, -y]
      : [x * cos - y * sin, -z * Math.cos(TILT) - (x * sin + y * cos) * Math.sin(TILT)];
  const centre = [0.5, [0, 0.4, Math.sqrt(3) / 6][dimension - 1], 0.3];
  const corners = regularCorners(dimension).map((corner) =>
    along(corner.map((x, a) => EDGE * (x - centre[a]))),
  );
  const mean = (point: number[], a: number) =>
    point.reduce((sum, share, i) => sum + share * corners[i][a], 0);
  return { dimension, corners, along, place: (point) => [mean(point, 0), mean(point, 1)] };
}

export const pathThrough = (places: Place[]) =>
  `M${places.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join('L')}`;

export function arrowPath([x, y]: Place, [dx, dy]: Place): string {
  const length = Math.hypot(dx, dy);
  if (length < 0.4) return '';
  const head = Math.min(0.4, 3.5 / length);
  const at = (along: number, across: number): Place => [
    x + along * dx - across * dy,
    y + along * dy + across * dx,
  ];
  const barbs = [at(1 - head, head / 2), at(1, 0), at(1 - head, -head / 2)];
  return pathThrough([at(0, 0), at(1, 0)]) + pathThrough(barbs);
}
