// The parts that show a table, whether it is typed, kept as a file or being imported.
import { useMemo } from 'react';
import type { TableDescription } from '../../../../io/tables/describe.ts';
import type { TableOptions } from '../../../../io/tables/read.ts';
import { WorkerClient } from '../../../../worker/client.ts';
import { readMeshFile } from '../../../meshes/files.ts';
import { formatCount } from '../../../../io/figures/format.ts';
import { LinePlot } from '../../../plot/LinePlot.tsx';
import { useJob } from '../../../state/useJob.ts';
import { Refusal } from './Issue.tsx';
import { TextField } from './TextField.tsx';

type Units = (string | null)[];

/** A client runs one job at a time, so each table has its own. */
const clients = new Map<string, WorkerClient>();

/** Reads in a worker, since a million rows take a second. */
export function useDescription(
  source: Uint8Array | string,
  options: TableOptions,
  name: string,
  guesses = false,
) {
  const written = JSON.stringify(options);
  const request = useMemo(
    () => ({ source, options: JSON.parse(written), name, guesses }),
    [source, written, name, guesses],
  );
  const key = guesses ? '' : name;
  if (!clients.has(key)) clients.set(key, new WorkerClient(readMeshFile));
  const { input, events, failure } = useJob(clients.get(key)!, 'describeTable', request);
  return { description: events.at(0), failure, isCurrent: input === request };
}

export function TablePlot({
  name,
  points,
  units,
}: {
  name: string;
  points: [number, number][];
  units: Units;
}) {
  const [x, y] = ['t', name].map((symbol, c) => ({
    title: units[c] ? `${symbol}, in ${units[c]}` : symbol,
  }));
  return (
    <div className="table-plot">
      <LinePlot
        label={`The table ${name}`}
        series={[{ name, points, colour: 1 }]}
        x={x}
        y={y}
        hidesLegend
      />
    </div>
  );
}

export function TableContents({
  name,
  description,
}: {
  name: string;
  description?: TableDescription;
}) {
  const { content, fault } = description ?? {};
  if (!content) return <Refusal reason={fault?.message} />;
  const { rows, points, units, notices } = content;
  return (
    <>
      <TablePlot {...{ name, points, units }} />
      <p className="note">
        {[`${formatCount(rows)} row${rows > 1 ? 's' : ''}.`, ...notices].join(' ')}
      </p>
    </>
  );
}

export function UnitFields(props: {
  id: string;
  units: Units;
  isDated?: boolean;
  onChange(units: string[]): string | void;
}) {
  const units = [0, 1].map((c) => props.units[c] ?? '');
  return ['Unit of the times', 'Unit of the values'].map(
    (label, c) =>
      !(c === 0 && props.isDated) && (
        <TextField
          key={`${props.id} ${c}`}
          id={`${props.id} unit ${c}`}
          label={label}
          placeholder="plain numbers"
          value={units[c]}
          onChange={(unit) => props.onChange(units.with(c, unit))}
        />
      ),
  );
}
