import type { Dimension } from './dimensions.ts';
import { refuse } from '../refusals/errors.ts';

/** A step that ends on a jump, to within its own rounding, sees the value before the jump. */
const ROUNDING = 1e-13;

/**
 * A function that is linear between its points and constant beyond them. The arguments never fall,
 * and two equal ones make a jump, at which it has the earlier value.
 */
export class Table {
  readonly points: Float64Array;
  readonly values: Float64Array;
  /** Of the argument and of the value, where they came with units. */
  readonly dimensions: readonly (Dimension | undefined)[];
  private last = 0;

  constructor(points: Float64Array, values: Float64Array, dimensions: Table['dimensions'] = []) {
    this.points = points;
    this.values = values;
    this.dimensions = dimensions;
  }

  /** The number of points that lie before x. */
  pieceAt(x: number): number {
    const { points, last } = this;
    const at = x - ROUNDING * Math.abs(x);
    if (points[last - 1] < at && at <= points[last]) return last;
    let [low, high] = [0, points.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (points[middle] < at) low = middle + 1;
      else high = middle;
    }
    return (this.last = low);
  }

  at(x: number): number {
    if (Number.isNaN(x)) return x;
    const { points, values } = this;
    const n = this.pieceAt(x);
    if (n === 0 || n === points.length) return values[Math.max(0, n - 1)];
    if (x >= points[n]) return values[n];
    const share = (x - points[n - 1]) / (points[n] - points[n - 1]);
    return values[n - 1] + share * (values[n] - values[n - 1]);
  }

  slopeAt(x: number): number {
    const { points, values } = this;
    const n = this.pieceAt(x);
    if (n === 0 || n === points.length) return 0;
    return (values[n] - values[n - 1]) / (points[n] - points[n - 1]);
  }

  /** The points within a range, for a plot. Of more than `most`, the extremes of each stretch stay. */
  outline(from: number, to: number, most = 600): [number, number][] {
    const { points, values } = this;
    const first = points.findIndex((x) => x >= from);
    const end = first < 0 ? first : points.findLastIndex((x) => x <= to * (1 + ROUNDING)) + 1;
    const stretch = end - first > most ? Math.ceil((2 * (end - first)) / most) : 1;
    const kept = new Set(end > first ? [first, end - 1] : []);
    for (let start = first; start < end; start += stretch) {
      let [low, high] = [start, start];
      for (let n = start; n < Math.min(end, start + stretch); n++) {
        if (values[n] < values[low]) low = n;
        if (values[n] > values[high]) high = n;
      }
      kept.add(low).add(high);
    }
    return [...kept].sort((a, b) => a - b).map((n) => [points[n], values[n]]);
  }

  /** The arguments at which the value jumps. */
  jumps(): Float64Array {
    const { points, values } = this;
    return points.filter((x, n) => x === points[n + 1] && values[n] !== values[n + 1]);
  }

  /**
   * The arguments at which the slope changes. Points are left out while the line through the others
   * passes them within `tolerance` times the range of the values.
   */
  kinks(tolerance = 0): Float64Array {
    const { points, values } = this;
    let [least, most] = [Infinity, -Infinity];
    for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
    const slack = Math.max(tolerance * (most - least), 1e-14 * Math.max(-least, most));
    const kept = [points[0]];
    // The slopes from the last kept point that pass near all the points since.
    let [anchor, lowest, highest] = [0, -Infinity, Infinity];
    for (let n = 1; n < points.length; n++) {
      const isJump = points[n] === points[n - 1];
      const slope = (values[n] - values[anchor]) / (points[n] - points[anchor]);
      if (isJump || slope < lowest || slope > highest) {
        if (kept.at(-1) !== points[n - 1]) kept.push(points[n - 1]);
        [anchor, lowest, highest] = [isJump ? n : n - 1, -Infinity, Infinity];
        if (isJump) continue;
      }
      const [rise, run] = [values[n] - values[anchor], points[n] - points[anchor]];
      lowest = Math.max(lowest, (rise - slack) / run);
      highest = Math.min(highest, (rise + slack) / run);
    }
    if (kept.at(-1) !== points.at(-1)) kept.push(points.at(-1)!);
    return Float64Array.from(kept);
  }
}

/** Stands for a table whose file is yet to be read, so that expressions can be checked without it. */
export class UnreadTable extends Table {
  constructor() {
    super(new Float64Array(), new Float64Array());
  }

  override pieceAt(): never {
    refuse(
      'tables',
      'This analysis reads no table’s file. Give a number in its place, or type the table’s rows.',
    );
  }
}
