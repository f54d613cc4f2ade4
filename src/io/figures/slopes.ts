// Reference slopes: a triangle under the fine end of a convergence curve, whose long side has the order.
import type { Axis } from './series.ts';

export interface Slope {
  order: number;
  /** The ends of the long side, the finer first. */
  ends: [x: number, y: number][];
}

/** The factor by which the triangle stays below its curve. */
const CLEARANCE = 1.5;

/** `points` are sizes and errors. There is no slope without two of them and a positive order. */
export function slopeUnder(points: [number, number][], order: number): Slope[] {
  const [fine, coarse] = points.filter(([x, y]) => x > 0 && y > 0).sort(([a], [b]) => a - b);
  if (!coarse || !(order > 0)) return [];
  const rise = (coarse[0] / fine[0]) ** order;
  const low = Math.min(fine[1], coarse[1] / rise) / CLEARANCE;
  return [
    {
      order,
      ends: [
        [fine[0], low],
        [coarse[0], low * rise],
      ],
    },
  ];
}

/** Of the slopes of one order the lowest, each moved down until it is clear of those above. */
export function distinctSlopes(slopes: Slope[]): Slope[] {
  const downwards = (all: Slope[]) => all.toSorted((a, b) => b.ends[1][1] - a.ends[1][1]);
  const lowest = new Map(downwards(slopes).map((one) => [one.order, one]));
  let ceiling = Infinity;
  return downwards([...lowest.values()]).map(({ order, ends }) => {
    const factor = Math.min(1, ceiling / ends[1][1]);
    ceiling = (factor * ends[0][1]) / CLEARANCE;
    return { order, ends: ends.map(([x, y]) => [x, factor * y]) };
  });
}

/** The triangle's corners, and the place of its label, in pixels. */
export function placeSlope({ ends }: Slope, x: Axis, y: Axis) {
  const [[x0, y0], [x1, y1]] = ends.map(([a, b]) => [x.place(a), y.place(b)]);
  const corners = [x0, y0, x1, y0, x1, y1].map((pixel) => pixel.toFixed(1)).join(' ');
  return { corners, label: { x: x1 + 4, y: (y0 + y1) / 2 + 4 } };
}

/** For a plot whose abscissa is the logarithm of the size. */
export const overLogarithm = ({ order, ends }: Slope): Slope => ({
  order,
  ends: ends.map(([x, y]) => [Math.log10(x), y]),
});

/** Where theory is not at hand, the whole or half order that a measured one is nearest to. */
export const nearestOrder = (measured = 0) => Math.round(2 * measured) / 2;
