import { useMemo, useRef } from 'react';
import * as z from 'zod';
import type { TableName } from '../../io/result-csv.ts';
import { Segments } from '../controls/Segments.tsx';
import { saveSvg } from '../export/figures.ts';
import { nameFor } from '../export/outdated.ts';
import { cutLabel } from '../field/Marks.tsx';
import { formatNumber } from '../numbers/format.ts';
import { Figures } from '../panels/Figures.tsx';
import { LinePlot } from '../plot/LinePlot.tsx';
import { useDisplay } from '../state/display.ts';
import { linkedStore, SHARED } from '../state/options.ts';
import { frameAt, type Run } from '../state/run.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import {
  balanceSeries,
  CURVES_AT_ONCE,
  cutSeries,
  probeSeries,
  quantitiesOf,
} from './resultSeries.ts';
import { BalanceTable, CutTable, ProbeTable } from './ResultTables.tsx';
import { saveTable } from './saveTable.ts';

const titles = { probes: 'Probe histories', cuts: 'Line cuts', balance: 'Fluid balance' };

const usePlot = linkedStore<{ quantity: string; group: number; logTime?: boolean }>(
  SHARED,
  { quantity: 'p1', group: 0 },
  { quantity: z.string(), group: z.int(), logTime: z.boolean() },
);

/** The numbers of the probes or cuts, as many at a time as have colours. */
function groupsOf(count: number): number[][] {
  const all = Array.from({ length: count }, (_, n) => n);
  return all.filter((n) => n % CURVES_AT_ONCE === 0).map((n) => all.slice(n, n + CURVES_AT_ONCE));
}

/** Probes, cuts or the fluid balance: a plot, and the numbers at the time that the picture shows. */
export default function ResultsPanel({ table, run }: { table: TableName; run: Run }) {
  const pinned = useRuns((state) => (state.pinned?.input === run.input ? undefined : state.pinned));
  const time = useDisplay((state) => state.time);
  const isStale = useIsStale();
  const wanted = usePlot();
  const plot = useRef<SVGSVGElement>(null);

  const { scenario, history } = run;
  const record = history[(frameAt(run, time)?.step ?? history.length) - 1];
  const cutRecord = table === 'cuts' ? record : undefined;
  const { quantities, quantity, groups, shown, series } = useMemo(() => {
    const quantities = quantitiesOf(run);
    const quantity = quantities.find(({ value }) => value === wanted.quantity) ?? quantities[0];
    const groups = groupsOf(table === 'balance' ? 0 : (run.scenario[table]?.length ?? 0));
    const shown = groups[wanted.group] ?? groups[0] ?? [];
    const series = cutRecord
      ? cutSeries(run, cutRecord, shown, quantity, pinned)
      : table === 'probes'
        ? probeSeries(run, shown, quantity, pinned)
        : balanceSeries(run);
    return { quantities, quantity, groups, shown, series };
  }, [run, pinned, table, wanted, cutRecord]);

  const isHistory = table !== 'cuts';
  const log = wanted.logTime ?? (scenario.time.growth ?? 1) > 1;
  const when = `t = ${formatNumber(record.time, 4)}`;
  const x = isHistory
    ? { title: 'Time t', log, include: [0] }
    : { title: `Distance along the cut, at ${when}`, include: [0] };
  const volume = ['Volume per unit area', 'Volume per unit thickness', 'Volume'][
    (run.mesh?.dimension ?? 3) - 1
  ];
  const y = { title: table === 'balance' ? volume : quantity.axisTitle, include: [0] };
  const label = (n: number) => (isHistory ? n + 1 : cutLabel(n));
  const tableProps = { run, record, shown, quantity };

  return (
    <section className="side-panel results" aria-label={titles[table]}>
      <div className="toolbar">
        <h2>{titles[table]}</h2>
        {groups.length > 1 && (
          <select
            aria-label={`Which ${table}`}
            value={groups.indexOf(shown)}
            onChange={(event) => usePlot.setState({ group: Number(event.target.value) })}
          >
            {groups.map((group, n) => (
              <option key={n} value={n}>
                {[...new Set([group[0], group[group.length - 1]])].map(label).join('–')}
              </option>
            ))}
          </select>
        )}
        {table !== 'balance' && (
          <Segments
            label="Quantity plotted"
            value={quantity.value}
            choices={quantities}
            onChange={(value) => usePlot.setState({ quantity: value })}
          />
        )}
      </div>
      <LinePlot
        ref={plot}
        label={`${titles[table]}: ${y.title} against ${x.title}`}
        series={series}
        x={x}
        y={y}
        isStale={isStale}
        overlay={({ place }, { height }) =>
          isHistory && (
            <line
              className="level-line"
              x1={place(record.time)}
              x2={place(record.time)}
              y2={height}
            />
          )
        }
      />
      <div className="inline plot-footer">
        <p className="note">At {when}</p>
        {isHistory && (
          <button
            type="button"
            aria-pressed={log}
            onClick={() => usePlot.setState({ logTime: !log })}
          >
            Log time
          </button>
        )}
        <button
          type="button"
          aria-label="Save the plot as SVG"
          onClick={() => plot.current && saveSvg(`${table}.svg`, plot.current)}
        >
          SVG
        </button>
        <button
          type="button"
          aria-label="Save the values as CSV"
          onClick={() => saveTable(table, run, nameFor(`${table}.csv`, plot.current))}
        >
          CSV
        </button>
      </div>
      <div className="figures readings" data-stale={isStale}>
        {table === 'probes' && <ProbeTable {...tableProps} />}
        {table === 'cuts' && <CutTable {...tableProps} />}
        {table === 'balance' && <BalanceTable balance={record.balance!} />}
      </div>
      <Figures isBrief />
    </section>
  );
}
