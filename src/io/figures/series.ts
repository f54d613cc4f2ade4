import { linearTicks, logTicks, type Range, type Ticks } from './ticks.ts';

export interface Axis {
  title: string;
  ticks: Ticks;
  /** From a value to pixels inside the plot area. */
  place(value: number): number;
}

/** Room that the labels and titles need outside the plot area. */
export const AXIS_ROOM = { left: 54, bottom: 38 };

export interface Series {
  /** Unique in its plot; names the series in a CSV file. */
  name: string;
  /** Its entry in the legend, which several series may share. By default the name. */
  legend?: string;
  points: [x: number, y: number][];
  /** From 1 to 4. Without one the series is faint, and does not stretch the axes. */
  colour?: number;
  dashed?: boolean;
  /** Drawn as rings on a thin line. */
  isMeasured?: boolean;
  /** Marks its points even if it is faint. */
  hasMarkers?: boolean;
}

export interface AxisOptions {
  title: string;
  log?: boolean;
  wholeNumbers?: boolean;
  /** Values that the axis covers whatever the data, which keeps it still while a curve grows. */
  include?: number[];
  /** In place of round values, and evenly spaced. As many are shown as fit. */
  ticks?: Ticks['ticks'];
}

export const isPlottable = (value: number, { log }: AxisOptions) =>
  Number.isFinite(value) && (!log || value > 0);

function extent(values: number[], options: AxisOptions): Range {
  const all = [...values, ...(options.include ?? [])].filter((v) => isPlottable(v, options));
  if (all.length === 0) return { min: options.log ? 0.1 : 0, max: 1 };
  const min = all.reduce((a, b) => Math.min(a, b));
  const max = all.reduce((a, b) => Math.max(a, b));
  if (!options.log) return { min, max: max + (0.04 * (max - min) || Math.abs(max) || 1) };
  const low = Math.floor(Math.log10(min) + 1e-9);
  return { min: 10 ** low, max: 10 ** Math.max(low + 1, Math.ceil(Math.log10(max) - 1e-9)) };
}

/** Keeps every nth label of a lying axis. Text widths are estimated. */
export function thinOut(ticks: Ticks['ticks'], pixels: number): Ticks {
  const widest = Math.max(...ticks.map(({ label }) => 6 * label.length + 6));
  const stride = Math.ceil((ticks.length * widest) / pixels);
  return { ticks: ticks.filter((_, position) => position % stride === 0), note: '' };
}

/** An axis that covers `values` between the pixels `from` and `to`. */
export function fitAxis(values: number[], options: AxisOptions, from: number, to: number): Axis {
  const range = extent(values, options);
  const warp = options.log ? Math.log10 : (value: number) => value;
  const [low, high] = [warp(range.min), warp(range.max)];
  const count = Math.abs(to - from) / (to > from ? 45 : 28);
  const round = options.log
    ? logTicks(range, count)
    : linearTicks(range, count, options.wholeNumbers ? 1 : 0);
  return {
    title: options.title,
    ticks: options.ticks ? thinOut(options.ticks, Math.abs(to - from)) : round,
    place: (value) => from + ((to - from) * (warp(value) - low)) / (high - low),
  };
}

/** Flows one entry per distinct label into rows. Text widths are estimated. */
export function layOutLegend(series: Series[], width: number) {
  const byLabel = new Map(series.toReversed().map((one) => [one.legend ?? one.name, one]));
  let [x, row] = [0, 0];
  return [...byLabel].map(([label, sample]) => {
    const needed = 36 + 6 * label.length;
    if (x > 0 && x + needed > width) [x, row] = [0, row + 1];
    x += needed;
    return { label, sample, x: x - needed, row };
  });
}
