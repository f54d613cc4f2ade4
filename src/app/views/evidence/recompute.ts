// What has been recomputed. It outlasts the view and a reload.
import { create } from 'zustand';
import { tasksOf, type Entry } from '../../../studies/reproduction/selection.ts';
import type { RowReply, RowTask } from '../../../content/papers/tasks.ts';
import type { Outcome } from '../../../studies/reproduction/verdict.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { recallResults, rememberResults } from '../../state/storage.ts';

interface EvidenceState {
  /** By the table's id and the row's position. */
  outcomes: Record<string, (Outcome | undefined)[]>;
  progress?: { done: number; total: number };
}

export const useEvidence = create<EvidenceState>(() => ({ outcomes: {} }));

const recalled = recallResults<EvidenceState['outcomes']>('evidence').then(
  (outcomes) => outcomes && useEvidence.setState({ outcomes }),
);

const NONE: Outcome[] = [];
export const useOutcomes = ({ id }: Entry) => useEvidence(({ outcomes }) => outcomes[id] ?? NONE);

/** A worker of its own, so that a long table never holds up the scenario's solve. */
const client = new WorkerClient();

/** The rows asked for since the worker was last idle. Further requests join its end. */
let queue: { tasks: RowTask[]; done: number; controller: AbortController } | undefined;

const tableOf = ({ paper, table }: RowTask) => `${paper}/${table}`;
const keyOf = (task: RowTask) => `${tableOf(task)}/${task.row}`;

function record(replies: RowReply[]): void {
  const outcomes = { ...useEvidence.getState().outcomes };
  for (const id of new Set(replies.map(tableOf))) outcomes[id] = [...(outcomes[id] ?? [])];
  for (const reply of replies) outcomes[tableOf(reply)][reply.row] = reply.outcome;
  useEvidence.setState({ outcomes });
  rememberResults('evidence', outcomes);
}

const showProgress = () =>
  useEvidence.setState({ progress: queue && { done: queue.done, total: queue.tasks.length } });

export function cancel(): void {
  queue?.controller.abort();
  queue = undefined;
  // A worker never gives memory back, and the largest rows take gigabytes.
  client.terminate();
  showProgress();
}

async function workThrough(own: NonNullable<typeof queue>): Promise<void> {
  const { tasks, controller } = own;
  function receive(replies: RowReply[]): void {
    own.done += replies.length;
    record(replies);
    showProgress();
  }
  while (own.done < tasks.length) {
    const end = tasks.length;
    const batch = tasks.slice(own.done);
    const ending = await client.stream('reproduce', batch, receive, controller.signal);
    if (controller.signal.aborted) return;
    if (own.done === end) continue;
    // The row that ended the worker is reported, and a new worker takes the rest.
    const reason = `The worker stopped. ${'message' in ending ? ending.message : ''}`;
    receive([{ ...tasks[own.done], outcome: { failure: 'fault', reason } }]);
  }
  cancel();
}

/** Computes the rows that are still missing, or all of them again if none is. */
export async function recomputeRows(wanted: RowTask[]): Promise<void> {
  await recalled;
  const { outcomes } = useEvidence.getState();
  const missing = wanted.filter((task) => !outcomes[tableOf(task)]?.[task.row]);
  const waiting = new Set(queue?.tasks.slice(queue.done).map(keyOf));
  const isIdle = !queue;
  queue ??= { tasks: [], done: 0, controller: new AbortController() };
  const tasks = missing.length > 0 ? missing : wanted;
  queue.tasks.push(...tasks.filter((task) => !waiting.has(keyOf(task))));
  showProgress();
  if (isIdle) await workThrough(queue);
}

export const recompute = (entries: Entry[], full: boolean) =>
  recomputeRows(entries.flatMap((entry) => tasksOf(entry, full)));
