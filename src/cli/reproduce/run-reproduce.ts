import { papers } from '../../content/papers/index.ts';
import { entriesOf, tasksOf, type Entry } from '../../studies/reproduction/selection.ts';
import { publishedLatex } from '../../studies/reproduction/latex.ts';
import type { RowReply } from '../../content/papers/tasks.ts';
import { judgeTable, type Outcome } from '../../studies/reproduction/verdict.ts';
import { Unsuccessful, UsageError } from '../errors.ts';
import { runInThreads } from '../pool.ts';
import { formatJson, type JsonOption, type Terminal } from '../terminal.ts';
import { formatList, formatReports } from './text.ts';
import { heading } from './heading.ts';

export interface ReproduceOptions extends JsonOption {
  full?: boolean;
  list?: boolean;
  latex?: boolean;
  jobs: number;
}

const REPORT_INTERVAL_MS = 2000;

async function entriesNamed(id: string): Promise<Entry[]> {
  const choices = (known: { id: string }[]) => known.map((choice) => choice.id).join(', ');
  const paper = papers.find((known) => known.id === id.split('/')[0]);
  if (!paper) throw new UsageError(`There is no paper "${id}". Choose from ${choices(papers)}.`);
  const entries = await entriesOf(paper);
  const named = entries.filter((entry) => id === paper.id || id === entry.id);
  if (named.length > 0) return named;
  throw new UsageError(`There is no table "${id}". Choose from ${choices(entries)}.`);
}

async function select(ids: string[]): Promise<Entry[]> {
  const named = await Promise.all(
    (ids.length > 0 ? ids : papers.map(({ id }) => id)).map(entriesNamed),
  );
  return [...new Map(named.flat().map((entry) => [entry.id, entry])).values()];
}

async function compute(
  entries: Entry[],
  { full = false, jobs }: ReproduceOptions,
  terminal: Terminal,
) {
  const byTable = entries.map((entry) => tasksOf(entry, full));
  const tasks = byTable.flat();
  const byPaper = [...new Set(tasks.map(({ paper }) => paper))].map((id) =>
    tasks.filter(({ paper }) => paper === id),
  );
  const outcomes = new Map(entries.map(({ id }) => [id, [] as Outcome[]]));
  let [done, reportedAt] = [0, -Infinity];
  const record = ({ paper, table, row, outcome }: RowReply) => {
    outcomes.get(`${paper}/${table}`)![row] = outcome;
    if (++done < tasks.length && performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
    terminal.tell(`${done} of ${tasks.length} rows done (${paper}/${table})`);
    reportedAt = performance.now();
  };
  // A paper's tables share runs, so they stay in one thread unless that leaves others idle for long.
  const batches = full && byPaper.length < jobs ? byTable : byPaper;
  if (Math.min(jobs, batches.length) > 1) {
    await runInThreads({ command: 'reproduce', jobs }, batches, record);
  } else {
    const { performTasks } = await import('../../content/papers/tasks.ts');
    for await (const reply of performTasks(tasks)) record(reply);
  }
  return outcomes;
}

export async function runReproduce(ids: string[], options: ReproduceOptions, terminal: Terminal) {
  const entries = await select(ids);
  if (options.list)
    return terminal.print((options.json ? formatJson : formatList)(entries.map(heading)));

  const outcomes = await compute(entries, options, terminal);
  const reports = entries.map((entry) => ({
    ...heading(entry),
    ...judgeTable(entry.table, outcomes.get(entry.id)!),
  }));
  const inLatex = () =>
    entries.map((entry, n) => publishedLatex(entry, reports[n].rows)).join('\n');
  if (options.json) terminal.print(formatJson(reports));
  else terminal.print(options.latex ? inLatex().trimEnd() : formatReports(reports));
  const unexplained = reports.filter((report) => report.unexplained).map(({ id }) => id);
  if (unexplained.length > 0) {
    throw new Unsuccessful(`Not reproduced, and no cause is recorded: ${unexplained.join(', ')}`);
  }
}
