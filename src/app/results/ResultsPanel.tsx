import { useMemo } from 'react';
import * as z from 'zod';
import { Segments } from '../controls/Segments.tsx';
import { cutLabel } from '../field/Marks.tsx';
import { Figures } from '../panels/Figures.tsx';
import { useDisplay } from '../state/display.ts';
import { linkedStore, SHARED } from '../state/options.ts';
import { frameAt, recordOf, type Run } from '../state/run.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import {
  CURVES_AT_ONCE,
  cutSeries,
  probeSeries,
  quantitiesOf,
  quantityOf,
} from './resultSeries.ts';
import { CutTable, ProbeTable } from './ResultTables.tsx';
import { ResultPlot } from './ResultPlot.tsx';
import { Misfits } from './Misfits.tsx';

const titles = { probes: 'Probe histories', cuts: 'Line cuts' };

const usePlot = linkedStore<{ quantity: string; group: number }>(
  SHARED,
  { quantity: 'p1', group: 0 },
  { quantity: z.string(), group: z.int() },
);

/** The numbers of the probes or cuts, as many at a time as have colours. */
function groupsOf(count: number): number[][] {
  const all = Array.from({ length: count }, (_, n) => n);
  return all.filter((n) => n % CURVES_AT_ONCE === 0).map((n) => all.slice(n, n + CURVES_AT_ONCE));
}

/** Probes or cuts: a plot, and the numbers at the time that the picture shows. */
export default function ResultsPanel({ table, run }: { table: keyof typeof titles; run: Run }) {
  const pinned = useRuns((state) => (state.pinned?.input === run.input ? undefined : state.pinned));
  const time = useDisplay((state) => state.time);
  const isStale = useIsStale();
  const wanted = usePlot();

  const { history } = run;
  const record = recordOf(run, frameAt(run, time)?.step ?? history.length)!;
  const cutRecord = table === 'cuts' ? record : undefined;
  const { quantities, quantity, groups, shown, series } = useMemo(() => {
    const quantities = quantitiesOf(run);
    const quantity = quantities.find(({ value }) => value === wanted.quantity) ?? quantities[0];
    const groups = groupsOf(run.scenario[table]?.length ?? 0);
    const shown = groups[wanted.group] ?? groups[0] ?? [];
    const series = cutRecord
      ? cutSeries(run, cutRecord, shown, quantity, pinned)
      : probeSeries(run, shown, quantity, pinned);
    return { quantities, quantity, groups, shown, series };
  }, [run, pinned, table, wanted, cutRecord]);

  const label = (n: number) => (table === 'probes' ? n + 1 : cutLabel(n));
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

        <Segments
          label="Quantity plotted"
          value={quantity.value}
          choices={quantities}
          onChange={(value) => usePlot.setState({ quantity: value })}
        />
      </div>
      <ResultPlot
        title={titles[table]}
        yTitle={quantity.axisTitle}
        time={record.time}
        {...{ run, table, series }}
      />
      <div className="figures readings" data-stale={isStale}>
        {table === 'probes' && <ProbeTable {...tableProps} />}
        {table === 'probes' && (
          <Misfits run={run} fits={(entry) => quantityOf(entry) === quantity.value} />
        )}
        {table === 'cuts' && <CutTable {...tableProps} />}
      </div>
      <Figures isBrief />
    </section>
  );
}
