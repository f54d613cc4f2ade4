import { resultTables, startRows, type TableName } from '../../io/result-csv.ts';
import type { ResultTable } from '../../io/result-table.ts';
import { download } from '../export/download.ts';
import type { Run } from '../state/run.ts';

/** The same file as `run --out` writes, of the steps that have converged so far. */
export function saveTable(
  name: TableName,
  { scenario, mesh, history, start }: Run,
  file = `${name}.csv`,
): void {
  const { header, rows }: ResultTable = resultTables[name];
  const sample = history.findLast(({ cuts }) => cuts) ?? history[0];
  const pieces = [
    header(scenario, mesh?.dimension ?? 2, sample),
    start && sample ? startRows(rows(scenario, start), rows(scenario, sample)) : '',
    ...history.map((record) => rows(scenario, record)),
  ];
  download(file, new Blob(pieces, { type: 'text/csv' }));
}
