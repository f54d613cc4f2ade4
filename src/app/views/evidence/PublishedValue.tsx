import { useMemo } from 'react';
import { namesModel } from '../../../scenario/models/key.ts';
import { papers } from '../../../content/papers/index.ts';
import type { Row } from '../../../studies/reproduction/table.ts';
import type { RowTask } from '../../../content/papers/tasks.ts';
import { describeSetting, formatLike } from '../../../studies/reproduction/wording.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { useIsStale, useRuns } from '../../state/runs.ts';
import { useJob } from '../../state/useJob.ts';
import { linkTo, useEntries } from './catalogue.ts';
import { typeset } from './typeset.ts';

const client = new WorkerClient();

/** A value that is read off the shown run follows the controls. Any other is that of the row as it is. */
function useFinding(row: Row | undefined, task: RowTask): string {
  const result = useRuns(({ shown }) => (shown?.status === 'converged' ? shown.result : undefined));
  const isStale = useIsStale();
  const read = row && 'read' in row && !namesModel(row.scenario) ? row.read : undefined;
  const needsMore = row !== undefined && !read;
  const tasks = useMemo(() => (needsMore ? [task] : undefined), [needsMore, task]);
  const job = useJob(client, 'reproduce', tasks);
  if (!row) return '';
  const write = (value?: number) => (value === undefined ? '…' : formatLike(row.published, value));
  if (read) return `this run gives ${write(result && !isStale ? read(result) : undefined)}`;
  const outcome = job.input === tasks ? job.events[0]?.outcome : undefined;
  if (outcome && 'failure' in outcome) return `and here ${outcome.failure}`;
  return `computed ${write(outcome?.value)} for the paper’s setting`;
}

/** The row of a published table that the scenario was opened from. `id` is `paper/table/row`. */
export default function PublishedValue({ id }: { id: string }) {
  const task = useMemo((): RowTask => {
    const [paper, table, row] = id.split('/');
    return { paper, table, row: Number(row) };
  }, [id]);
  const entries = useEntries(papers.filter((paper) => paper.id === task.paper));
  const entry = entries.find(({ table }) => table.id === task.table);
  const row = entry?.table.rows[task.row];
  const finding = useFinding(row, task);
  if (!entry || !row) return 'The published value that this link names does not exist.';
  return (
    <span data-testid="published-value">
      <b>{row.quantity}</b> {typeset(describeSetting(row.setting))}:{' '}
      {typeset(`published ${row.published}, ${finding}. `)}
      <a href={linkTo(entry.id)}>Back to the table</a>
    </span>
  );
}
