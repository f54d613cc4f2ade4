// What can be plotted of the boundaries and the regions.
import type { TableName } from '../../io/result-csv.ts';
import { subscript } from '../../io/figures/format.ts';
import type { Series } from '../../io/figures/series.ts';
import type { Run, StepRecord } from '../state/run.ts';
import { CURVES_AT_ONCE, measuredPoints, measuredSeries, thinned } from './resultSeries.ts';
import type { Measurement } from '../../scenario/values/measured-schema.ts';

export interface Total {
  title: string;
  table: TableName;
  /** What its rows are, and the name of the one that stands for "*". */
  rows: [heading: string, rest: string];
  /** What its values are listed by. */
  parts: 'networks' | 'axes' | 'none';
  axisTitle: string;
  isRate?: boolean;
  /** A plane gives it per unit thickness. */
  isExtensive: boolean;
  /** What a measurement of it is called. */
  measured?: Measurement['quantity'];
  /** Every run has it, unless this says otherwise. */
  isIn?(run: Run): boolean;
  read(record: StepRecord, before?: StepRecord): Record<string, number[]>;
}

const mapValues = <Value>(
  all: Record<string, Value> | undefined,
  read: (value: Value, name: string) => number[],
) => Object.fromEntries(Object.entries(all ?? {}).map(([name, each]) => [name, read(each, name)]));

const BOUNDARIES: Total['rows'] = ['Boundary', 'The rest'];
const REGIONS: Total['rows'] = ['Region', 'Whole body'];

export const totals: Record<string, Total> = {
  rates: {
    ...{ title: 'Flow rates', table: 'flows', rows: BOUNDARIES, parts: 'networks' },
    ...{ axisTitle: 'Outflow', isRate: true, isExtensive: true, measured: 'rate' },
    read: ({ flows, time }, before) =>
      mapValues(flows, (volumes, name) =>
        volumes.map(
          (v, i) => (v - (before?.flows?.[name]?.[i] ?? 0)) / (time - (before?.time ?? 0)),
        ),
      ),
  },
  flows: {
    ...{ title: 'Volumes drained', table: 'flows', rows: BOUNDARIES, parts: 'networks' },
    ...{ axisTitle: 'Outward volume', isExtensive: true, measured: 'volume' },
    read: ({ flows = {} }) => flows,
  },
  reactions: {
    ...{ title: 'Support forces', table: 'reactions', rows: BOUNDARIES, parts: 'axes' },
    ...{ axisTitle: 'Force on the body', isExtensive: true },
    read: ({ reactions = {} }) => reactions,
  },
  volumes: {
    ...{ title: 'Volume changes', table: 'regions', rows: REGIONS, parts: 'none' },
    ...{ axisTitle: 'Gain in volume', isExtensive: true },
    read: ({ regions }) => mapValues(regions, ({ volumeChange }) => [volumeChange]),
  },
  pressures: {
    ...{ title: 'Mean pressures', table: 'regions', rows: REGIONS, parts: 'networks' },
    ...{ axisTitle: 'Mean pressure', isExtensive: false },
    read: ({ regions }) => mapValues(regions, ({ meanPressure }) => meanPressure),
  },
  reservoirs: {
    ...{
      title: 'Well pressures',
      table: 'boundary-pressures',
      rows: BOUNDARIES,
      parts: 'networks',
    },
    ...{ axisTitle: 'Pressure', isExtensive: false },
    isIn: ({ history }) => history.some(({ boundaryPressures }) => boundaryPressures),
    read: ({ boundaryPressures }) =>
      mapValues(boundaryPressures, (each) => each.map((p) => p ?? NaN)),
  },
};

/** The titles of the networks or axes. */
export function partsOf({ parts }: Total, { scenario, mesh }: Run): string[] {
  if (parts === 'axes') return [...'xyz'.slice(0, mesh?.dimension)];
  return parts === 'none' ? [] : scenario.material.networks.map((_, n) => `p${subscript(n + 1)}`);
}

/** Below this share of the largest value, a boundary's curve is rounding: it is sealed, or has no support. */
const NEGLIGIBLE = 1e-9;

/** The curves that stay furthest from zero, as many as there are colours, with their rows' keys. */
export function totalSeries(run: Run, total: Total, part: number) {
  const { history } = run;
  const curves = new Map<string, Series['points']>();
  let largest = 0;
  history.forEach((record, n) => {
    for (const [key, values] of Object.entries(total.read(record, history[n - 1]))) {
      largest = Math.max(largest, ...values.map((value) => Math.abs(value) || 0));
      if (Number.isNaN(values[part])) continue;
      if (!curves.has(key)) curves.set(key, []);
      curves.get(key)!.push([record.time, values[part]]);
    }
  });
  const ranked = [...curves]
    .map(([key, points]) => {
      const size = points.reduce((most, [, value]) => Math.max(most, Math.abs(value) || 0), 0);
      return { key, points, size };
    })
    .sort((a, b) => b.size - a.size);
  const active = ranked.filter(({ size }) => size > NEGLIGIBLE * largest);
  const rows = active.map(({ key }) => ({ key, name: key === '*' ? total.rows[1] : key }));
  const series = active.slice(0, CURVES_AT_ONCE).map(({ points }, n): Series => ({
    name: rows[n].name,
    colour: n + 1,
    points: thinned(points),
  }));
  const measured = rows.slice(0, CURVES_AT_ONCE).flatMap(({ key, name }, n) => {
    const fits = ({ boundary, quantity, network = 1 }: Measurement) =>
      boundary === key && quantity === total.measured && network === part + 1;
    const points = measuredPoints(run, fits);
    return points ? measuredSeries(name, points, n + 1) : [];
  });
  return { rows, series: [...series, ...measured].reverse() };
}
