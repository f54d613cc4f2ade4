import { useMemo } from 'react';
import * as z from 'zod';
import { Segments } from '../controls/Segments.tsx';
import { formatNumber } from '../../io/figures/format.ts';
import { Figures } from '../panels/Figures.tsx';
import { useDisplay } from '../state/display.ts';
import { linkedStore, SHARED } from '../state/options.ts';
import { frameAt, type Run } from '../state/run.ts';
import { useIsStale } from '../state/runs.ts';
import { ResultPlot } from './ResultPlot.tsx';
import { balanceSeries } from './resultSeries.ts';
import { BalanceTable, Table } from './ResultTables.tsx';
import { partsOf, totals, totalSeries } from './totalSeries.ts';
import { useTimeUnit } from '../numbers/timeUnits.ts';
import { Misfits } from './Misfits.tsx';

const BALANCE = 'Fluid balance';
const MOST_ROWS = 6;

const useChoice = linkedStore(
  SHARED,
  { total: 'balance', part: 0 },
  { total: z.string(), part: z.int().min(0) },
);

function perUnit({ mesh, scenario }: Run): string {
  if (scenario.axisymmetric) return mesh?.dimension === 1 ? ' per unit length' : '';
  return [' per unit area', ' per unit thickness', ''][(mesh?.dimension ?? 3) - 1];
}

/** The fluid balance, or one total of the boundaries or regions, over time. */
export default function BalancePanel({ run }: { run: Run }) {
  const shownTime = useDisplay((state) => state.time);
  const isStale = useIsStale();
  const wanted = useChoice();
  const offered = Object.entries(totals).filter(([, { isIn }]) => isIn?.(run) ?? true);
  const total = offered.find(([name]) => name === wanted.total)?.[1];
  const parts = total ? partsOf(total, run) : [];
  const part = wanted.part < parts.length ? wanted.part : 0;
  const { rows, series } = useMemo(
    () => (total ? totalSeries(run, total, part) : { rows: [], series: balanceSeries(run) }),
    [run, total, part],
  );
  const { history } = run;
  const at = Math.max(0, (frameAt(run, shownTime)?.step ?? history.length) - 1);
  const values = total?.read(history[at], history[at - 1]) ?? {};
  const title = total?.title ?? BALANCE;
  // The axis of time may be in days while a rate is not.
  const perTime = useTimeUnit(run).unit.symbol
    ? `per ${run.scenario.units?.time ?? 'second'}`
    : 'per unit time';
  const quantity = total?.isRate ? `${total.axisTitle} ${perTime}` : (total?.axisTitle ?? 'Volume');
  const yTitle = quantity + (total?.isExtensive === false ? '' : perUnit(run));

  return (
    <section className="side-panel results" aria-label={title}>
      <div className="toolbar">
        <select
          aria-label="Total plotted"
          value={total ? wanted.total : 'balance'}
          onChange={({ target: { value } }) =>
            useChoice.setState({
              total: value,
              part: value === 'reactions' ? run.mesh!.dimension - 1 : 0,
            })
          }
        >
          <option value="balance">{BALANCE}</option>
          {offered.map(([value, each]) => (
            <option key={value} value={value}>
              {each.title}
            </option>
          ))}
        </select>
        {parts.length > 1 && (
          <Segments
            label={total?.parts === 'axes' ? 'Direction plotted' : 'Network plotted'}
            value={`${part}`}
            choices={parts.map((each, n) => ({ value: `${n}`, title: each }))}
            onChange={(value) => useChoice.setState({ part: Number(value) })}
          />
        )}
      </div>
      <ResultPlot
        table={total?.table ?? 'balance'}
        time={history[at].time}
        {...{ run, title, yTitle, series }}
      />
      <div className="figures readings" data-stale={isStale}>
        {total ? (
          <Table
            id="totals"
            head={[total.rows[0], quantity.toLowerCase()]}
            rows={rows
              .slice(0, MOST_ROWS)
              .map(({ key, name }) => [name, formatNumber(values[key]?.[part], 5)])}
          />
        ) : (
          <BalanceTable balance={history[at].balance!} />
        )}
        {total && rows.length === 0 && (
          <p className="note">This is zero everywhere, but for rounding.</p>
        )}
        <Misfits
          run={run}
          fits={({ quantity, network = 1 }) => quantity === total?.measured && network === part + 1}
        />
        {rows.length > MOST_ROWS && <p className="note">The CSV file has all {rows.length}.</p>}
      </div>
      <Figures isBrief />
    </section>
  );
}
