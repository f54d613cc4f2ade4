import type { FluidBalance } from '../../run/events.ts';
import { cutLabel } from '../field/Marks.tsx';
import { ColumnHeads } from '../controls/ColumnHeads.tsx';
import { formatNumber } from '../../io/figures/format.ts';
import type { Run, StepRecord } from '../state/run.ts';
import type { Quantity } from './resultSeries.ts';

interface TableProps {
  run: Run;
  record: StepRecord;
  /** The probes or cuts that are plotted. */
  shown: number[];
  quantity: Quantity;
}

const formatPoint = (point: number[]) => `(${point.map((x) => formatNumber(x)).join(', ')})`;

export function Table({ id, head, rows }: { id: string; head: string[]; rows: string[][] }) {
  return (
    <table data-testid={id}>
      <ColumnHeads titles={head} />
      <tbody>
        {rows.map(([name, ...cells]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ProbeTable({ run, record, shown, quantity }: TableProps) {
  const { probes, exactProbes } = record;
  const columns = exactProbes ? [probes, exactProbes] : [probes];
  const rows = shown.map((n) => [
    `${n + 1}  ${formatPoint(run.scenario.probes[n])}`,
    ...columns.map((column) =>
      column[n].absent ? 'absent' : formatNumber(quantity.of(column[n]), 4),
    ),
  ]);
  const head = ['Probe', quantity.title, 'exact'].slice(0, 1 + columns.length);
  return <Table id="probe-values" head={head} rows={rows} />;
}

export function CutTable({ run: { scenario }, shown }: TableProps) {
  const { cuts = [] } = scenario;
  const rows = shown.map((n) => [cutLabel(n), formatPoint(cuts[n].from), formatPoint(cuts[n].to)]);
  return <Table id="cut-ends" head={['Cut', 'from', 'to']} rows={rows} />;
}

export function BalanceTable({ balance }: { balance: FluidBalance }) {
  const { injected, stored, drained } = balance;
  const rows = [
    ['Injected', formatNumber(injected, 5)],
    ['Stored', formatNumber(stored, 5)],
    ['Drained', formatNumber(drained, 5)],
    ['Unaccounted for', formatNumber(injected - stored - drained, 2)],
  ];
  return <Table id="balance" head={['Since t = 0', 'volume']} rows={rows} />;
}
