// The curves of probe histories, line cuts and the fluid balance.
import type { ProbeValues } from '../../run/events.ts';
import { cutLabel } from '../field/Marks.tsx';
import { subscript } from '../../io/figures/format.ts';
import type { Series } from '../../io/figures/series.ts';
import { isSame } from '../state/options.ts';
import type { Run, StepRecord } from '../state/run.ts';
import type { Measurement } from '../../scenario/values/measured-schema.ts';

/** As many as there are colours. */
export const CURVES_AT_ONCE = 4;
/** The class `colour-5` is thin ink, to lie over a coloured curve. */
const INK = 5;
const MAX_POINTS = 600;

export interface Quantity {
  value: string;
  title: string;
  axisTitle: string;
  /** Absent in a run with fewer networks or directions. */
  of(values: ProbeValues): number | undefined;
}

export function quantitiesOf({ scenario, mesh }: Run): Quantity[] {
  const { networks } = scenario.material;
  const pressures = networks.map((_, n): Quantity => {
    const title = networks.length > 1 ? `p${subscript(n + 1)}` : 'p';
    return { value: `p${n + 1}`, title, axisTitle: `Pressure ${title}`, of: ({ p }) => p[n] };
  });
  const displacements = ['ux', 'uy', 'uz'].slice(0, mesh?.dimension).map((value, a): Quantity => {
    return { value, title: value, axisTitle: `Displacement ${value}`, of: ({ u }) => u[a] };
  });
  return [...pressures, ...displacements];
}

/** Keeps each stretch's extremes, so that thinning hides no peak and no oscillation. */
export function thinned(points: Series['points']): Series['points'] {
  if (points.length <= MAX_POINTS) return points;
  const kept = new Set([0, points.length - 1]);
  const longest = Math.ceil((3 * points.length) / MAX_POINTS);
  // Stretches start short, since a logarithmic axis spreads the first steps out.
  for (let from = 0, to; from < points.length; from = to) {
    to = Math.min(points.length, from + Math.min(longest, 1 + (from >> 4)));
    let [low, high] = [from, from];
    for (let at = from; at < to; at++) {
      if (points[at][1] < points[low][1]) low = at;
      if (points[at][1] > points[high][1]) high = at;
    }
    kept.add(low).add(high);
  }
  return [...kept].sort((a, b) => a - b).map((at) => points[at]);
}

function overTime(
  { history }: Pick<Run, 'history'>,
  read: (record: StepRecord) => number | undefined,
) {
  return thinned(history.map((record) => [record.time, read(record) ?? NaN]));
}

interface Reading {
  name: string;
  computed: Series['points'];
  exact: Series['points'];
  pinned: Series['points'];
  measured?: Series['points'];
  /** Between the points of a cut. */
  spacing?: number;
}

export const measuredSeries = (name: string, points: Series['points'], colour: number): Series => ({
  name: `${name}, measured`,
  legend: 'Measured',
  points,
  colour,
  isMeasured: true,
});

/** The points of the first measurement that fits. */
export const measuredPoints = (
  { scenario, measured }: Run,
  fits: (entry: Measurement) => boolean,
) => measured?.[scenario.measured?.findIndex(fits) ?? -1];

/** As `Quantity.value`. */
export const quantityOf = ({ quantity, network = 1 }: Measurement) =>
  quantity === 'p' ? `p${network}` : quantity;

/** The last series is on top, and first in the legend. */
function layered(readings: Reading[]): Series[] {
  const layer = (style: (reading: Reading, colour: number) => Series) =>
    readings
      .flatMap((reading, n) => brokenAtGaps(style(reading, n + 1), reading.spacing))
      .reverse();
  return [
    ...layer(({ name, pinned }, colour) => ({
      name: `${name}, pinned`,
      legend: 'Pinned',
      points: pinned,
      colour,
      dashed: true,
    })),
    ...layer(({ name, measured = [] }, colour) => measuredSeries(name, measured, colour)),
    ...layer(({ name, computed }, colour) => ({ name, points: computed, colour })),
    ...layer(({ name, exact }) => ({
      name: `${name}, exact`,
      legend: 'Exact',
      points: exact,
      colour: INK,
      dashed: true,
    })),
  ].filter(({ points }) => points.some(([, value]) => Number.isFinite(value)));
}

/** The pinned run adds its curve wherever it has the same probe. */
export function probeSeries(
  run: Run,
  probes: number[],
  { of, value }: Quantity,
  pinned?: Run,
): Series[] {
  return layered(
    probes.map((n) => {
      const historyOf = ({ start, history }: Run, key: 'probes' | 'exactProbes') => {
        const records = start ? [start, ...history] : history;
        const present = records.filter((record) => record[key] && !record[key][n].absent);
        return overTime({ history: present }, (record) => of(record[key]![n]));
      };
      const isShared = pinned && isSame(pinned.scenario.probes[n], run.scenario.probes[n]);
      return {
        name: `Probe ${n + 1}`,
        computed: historyOf(run, 'probes'),
        exact: historyOf(run, 'exactProbes'),
        measured: measuredPoints(
          run,
          (entry) => entry.probe === n + 1 && quantityOf(entry) === value,
        ),
        pinned: isShared ? historyOf(pinned, 'probes') : [],
      };
    }),
  );
}

/** Where a cut leaves the mesh its curve must break, or it would draw values across a hole. */
function brokenAtGaps(series: Series, spacing = Infinity): Series[] {
  const pieces: Series['points'][] = [];
  series.points.forEach((point, k) => {
    if (k === 0 || point[0] - series.points[k - 1][0] > 1.5 * spacing) pieces.push([]);
    pieces[pieces.length - 1].push(point);
  });
  const { name, legend = name } = series;
  return pieces.map((points, n) => ({
    ...series,
    name: n ? `${name}, part ${n + 1}` : name,
    legend,
    points,
  }));
}

/** The pinned run adds its curve wherever it has the same cut at the same time. */
export function cutSeries(
  run: Run,
  record: StepRecord,
  cuts: number[],
  { of }: Quantity,
  pinned?: Run,
): Series[] {
  const lines = run.scenario.cuts ?? [];
  const then = pinned?.history.find(({ time }) => Math.abs(time / record.time - 1) < 1e-9);
  return layered(
    cuts.map((n) => {
      const along = (one: StepRecord | undefined, key: 'values' | 'exact'): Series['points'] => {
        const cut = one?.cuts?.[n];
        return cut?.[key]?.map((values, k) => [cut.distances[k], of(values) ?? NaN]) ?? [];
      };
      const { from, to, points } = lines[n];
      return {
        name: `Cut ${cutLabel(n)}`,
        computed: along(record, 'values'),
        exact: along(record, 'exact'),
        pinned: isSame(pinned?.scenario.cuts?.[n], lines[n]) ? along(then, 'values') : [],
        spacing: Math.hypot(...to.map((end, a) => end - from[a])) / (points - 1),
      };
    }),
  );
}

export function balanceSeries(run: Run): Series[] {
  const names = { injected: 'Injected', stored: 'Stored', drained: 'Drained' };
  return (['injected', 'stored', 'drained'] as const)
    .map((key, n) => ({
      name: names[key],
      colour: n + 1,
      points: overTime(run, ({ balance }) => balance![key]),
    }))
    .reverse();
}
