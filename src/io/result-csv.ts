// Probe histories, line cuts and the fluid balance.
import type { PointValues, ResultTable, TableLayout } from './result-table.ts';
import { toCsv } from './csv.ts';
import { totalTables } from './total-csv.ts';

const line = (cells: (string | number)[]) => `${cells.join(',')}\n`;
const flat = (at?: PointValues) => (at ? Object.values(at.values ?? [at.u, at.p]).flat() : []);

/** A name follows its column's symbol, so no spreadsheet takes it for a formula. */
function pressureColumn(name: string | undefined, network: number): string {
  const symbol = `p${network + 1}`;
  if (!name) return symbol;
  return `"${symbol} (${name.replace(/[\p{Cc};]/gu, ' ').replaceAll('"', '""')})"`;
}

function pointColumns(
  { material, probed = [] }: TableLayout,
  dimension: number,
  hasExact: boolean,
): string[] {
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  if (!material) {
    const columnsOf = ({ name, components }: (typeof probed)[0]) =>
      components > 1 ? axes.map((axis) => name + axis) : name;
    return [...axes, toCsv([probed.flatMap(columnsOf)]).trimEnd()];
  }
  const u = axes.map((axis) => `u${axis}`);
  const p = material.networks.map(({ name }, n) => pressureColumn(name, n));
  const exact = [...u, ...p.map((_, n) => `p${n + 1}`)].map((symbol) => `exact_${symbol}`);
  return [...axes, ...u, ...p, ...(hasExact ? exact : [])];
}

export function pointOnCut({ from, to }: { from: number[]; to: number[] }, distance: number) {
  const length = Math.hypot(...to.map((end, a) => end - from[a]));
  return from.map((start, a) => start + (distance / (length || 1)) * (to[a] - start));
}

/** The rows of t = 0, with empty columns where the `later` ones have the exact solution. */
export function startRows(rows: string, later: string): string {
  const widthOf = (text: string) => text.slice(0, text.indexOf('\n')).split(',').length;
  const missing = Math.max(0, widthOf(later) - widthOf(rows));
  return rows.replaceAll('\n', `${','.repeat(missing)}\n`);
}

export const resultTables = {
  probes: {
    header: (layout, dimension, sample) =>
      line(['step', 'time', 'probe', ...pointColumns(layout, dimension, !!sample?.exactProbes)]),
    rows: (layout, { step, time, probes, exactProbes }) =>
      probes
        .map((values, n) =>
          values.absent
            ? ''
            : line([
                step,
                time,
                n + 1,
                ...layout.probes[n],
                ...flat(values),
                ...flat(exactProbes?.[n]),
              ]),
        )
        .join(''),
  },
  cuts: {
    header(layout, dimension, sample) {
      const columns = pointColumns(layout, dimension, !!sample?.cuts?.[0]?.exact);
      return line(['step', 'time', 'cut', 'distance', ...columns]);
    },
    rows: ({ cuts: lines = [] }, { step, time, cuts = [] }) =>
      cuts
        .flatMap(({ distances, values, exact }, n) =>
          distances.map((distance, k) => {
            const where = [n + 1, distance, ...pointOnCut(lines[n], distance)];
            return line([step, time, ...where, ...flat(values[k]), ...flat(exact?.[k])]);
          }),
        )
        .join(''),
  },
  balance: {
    header: () => line(['step', 'time', 'injected', 'stored', 'drained']),
    rows: (_, { step, time, balance }) =>
      balance ? line([step, time, balance.injected, balance.stored, balance.drained]) : '',
  },
  ...totalTables,
} satisfies Record<string, ResultTable>;

export type TableName = keyof typeof resultTables;
