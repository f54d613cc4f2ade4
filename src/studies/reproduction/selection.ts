import type { Paper } from './paper.ts';
import type { Table } from './table.ts';
import type { RowTask } from '../../content/papers/tasks.ts';

/** A table together with its paper. */
export interface Entry {
  /** `paper/table`. */
  id: string;
  paper: Paper;
  table: Table;
}

export async function entriesOf(paper: Paper): Promise<Entry[]> {
  const { tables } = await paper.load();
  return tables.map((table) => ({ id: `${paper.id}/${table.id}`, paper, table }));
}

export function tasksOf({ paper, table }: Entry, full: boolean): RowTask[] {
  return table.rows.flatMap(({ quick }, row) =>
    full || quick ? [{ paper: paper.id, table: table.id, row }] : [],
  );
}
