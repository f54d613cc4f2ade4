// Rows as plain data, so that another thread can compute them.
import type { RunOptions } from '../../run/options.ts';
import { pacer } from '../../run/pacer.ts';
import { papers } from './index.ts';
import { computeRow, createLab } from '../../studies/reproduction/lab.ts';
import type { Lab } from '../../studies/reproduction/table.ts';
import type { Outcome } from '../../studies/reproduction/verdict.ts';

export interface RowTask {
  paper: string;
  table: string;
  /** The position in the table. */
  row: number;
}

export interface RowReply extends RowTask {
  outcome: Outcome;
}

export async function performTask(task: RowTask, lab: Lab): Promise<RowReply> {
  const { tables } = await papers.find(({ id }) => id === task.paper)!.load();
  const { rows } = tables.find(({ id }) => id === task.table)!;
  return { ...task, outcome: await computeRow(rows[task.row], lab) };
}

/** Computes the rows in turn. Aborting throws, so that a cancelled row has no outcome. */
export async function* performTasks(
  tasks: RowTask[],
  options: RunOptions = {},
): AsyncGenerator<RowReply> {
  const [lab, pace] = [createLab(options), pacer(options.signal)];
  for (const task of tasks) {
    const reply = await performTask(task, lab);
    await pace();
    yield reply;
  }
}
