import { tasksOf, type Entry } from '../../studies/reproduction/selection.ts';
import { citation } from '../../studies/reproduction/wording.ts';

export const heading = (entry: Entry) => ({
  id: entry.id,
  paper: entry.paper.id,
  citation: citation(entry.paper),
  caption: entry.table.caption,
  note: entry.table.note,
  totalRows: entry.table.rows.length,
  quickRows: tasksOf(entry, false).length,
});

export type Heading = ReturnType<typeof heading>;
