// Flows and reactions by boundary, and volumes and pressures by region, a row for each in each step.
import { toCsv } from './csv.ts';
import type { ResultTable, TableLayout } from './result-table.ts';

const byNetwork = ({ material }: TableLayout, symbol: string) =>
  (material?.networks ?? []).map(({ name }, n) => `${symbol}${n + 1}${name ? ` (${name})` : ''}`);

const rowsOf = (step: number, time: number, values: [name: string, values: number[]][]) =>
  toCsv(values.map(([name, each]) => [step, time, name, ...each]));

export const totalTables = {
  flows: {
    header: (layout) => toCsv([['step', 'time', 'boundary', ...byNetwork(layout, 'outflow')]]),
    rows: (_, { step, time, flows = {} }) => rowsOf(step, time, Object.entries(flows)),
  },
  reactions: {
    header: (_, dimension) =>
      toCsv([['step', 'time', 'boundary', ...['fx', 'fy', 'fz'].slice(0, dimension)]]),
    rows: (_, { step, time, reactions = {} }) => rowsOf(step, time, Object.entries(reactions)),
  },
  'boundary-pressures': {
    header: (layout) => toCsv([['step', 'time', 'boundary', ...byNetwork(layout, 'p')]]),
    rows: (_, { step, time, boundaryPressures = {} }) =>
      toCsv(
        Object.entries(boundaryPressures).map(([name, each]) => [
          step,
          time,
          name,
          ...each.map((p) => p ?? ''),
        ]),
      ),
  },
  regions: {
    header: (layout) =>
      toCsv([['step', 'time', 'region', 'volume_change', ...byNetwork(layout, 'mean_p')]]),
    rows: (_, { step, time, regions = {} }) =>
      rowsOf(
        step,
        time,
        Object.entries(regions).map(([name, { volumeChange, meanPressure }]) => [
          name,
          [volumeChange, ...meanPressure],
        ]),
      ),
  },
} satisfies Record<string, ResultTable>;
