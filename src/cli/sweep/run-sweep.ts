import { writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { toCsv } from '../../io/csv.ts';
import { toSvg } from '../../io/figures/svg.ts';
import { checkPlotted, sweepFigure, sweepLatex } from '../../studies/sweep-paper.ts';
import { sweepTable } from '../../studies/sweep-table.ts';
import type { SweepRow } from '../../studies/sweep.ts';
import { Unsuccessful, UsageError } from '../errors.ts';
import { explainingFailure } from '../files.ts';
import type { PluginOption } from '../options.ts';
import { lock } from '../output/lock.ts';
import { tidyOnSignal } from '../output/signals.ts';
import { runInThreads } from '../pool.ts';
import { loadScenario } from '../scenario-file.ts';
import { formatJson, type JsonOption, type Terminal } from '../terminal.ts';
import { openJournal, type Journal } from './journal.ts';
import { planSweep, type Shard, type SweepPlan } from './plan.ts';
import { tableFile } from './table-file.ts';

export interface SweepOptions extends JsonOption, PluginOption {
  vary: string[];
  set?: string[];
  out?: string;
  shard?: Shard;
  jobs: number;
  massDefect?: boolean;
  latex?: boolean;
  svg?: string;
  plot?: string[];
}

const REPORT_INTERVAL_MS = 2000;

function format(rows: SweepRow[], { paths, layout }: SweepPlan, asJson?: boolean): string {
  return asJson ? formatJson(rows) : toCsv(sweepTable(rows, paths, layout)).slice(0, -1);
}

function describeFailures(rows: SweepRow[]): string {
  const counts = (['not converged', 'refused'] as const).flatMap((status) => {
    const matching = rows.filter((row) => row.status === status);
    if (matching.length === 0) return [];
    const [{ run, failure }] = matching;
    return [`${matching.length} of ${rows.length} runs ${status}. Run ${run}: ${failure}`];
  });
  return counts.join('\n');
}

/** Does the runs that `finished` lacks. `report` follows each, though at most once in the interval. */
async function runPending(
  plan: SweepPlan,
  finished: Map<number, SweepRow>,
  { jobs, journal, report }: { jobs: number; journal?: Journal; report(): void },
): Promise<void> {
  const { base, meshes, massDefect, plugins } = plan;
  const workerData = { base, meshes, massDefect, plugins };
  const singly = plan.tasks.filter(({ run }) => !finished.has(run)).map((task) => [task]);
  let reportedAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;
  function reportSoon(): void {
    clearTimeout(timer);
    const wait = reportedAt + REPORT_INTERVAL_MS - performance.now();
    if (wait > 0) return void (timer = setTimeout(reportSoon, wait));
    report();
    reportedAt = performance.now();
  }
  try {
    await runInThreads({ command: 'sweep', workerData, jobs }, singly, async (row: SweepRow) => {
      await journal?.add(row);
      finished.set(row.run, row);
      reportSoon();
    });
  } finally {
    clearTimeout(timer);
  }
}

async function collectRows(plan: SweepPlan, options: SweepOptions, terminal: Terminal) {
  const { out, jobs, shard } = options;
  const finished = new Map<number, SweepRow>();
  const rowsSoFar = () => plan.tasks.flatMap(({ run }) => finished.get(run) ?? []);
  const progress = () => `${finished.size} of ${plan.tasks.length} runs done`;
  const unlock = out
    ? await explainingFailure(`write ${out}`, () => lock(dirname(out), basename(out)))
    : undefined;
  const table = out
    ? tableFile(out, () => `${format(rowsSoFar(), plan, /\.json$/i.test(out))}\n`, terminal)
    : undefined;
  const stopWaiting =
    table &&
    tidyOnSignal(() => {
      if (finished.size > 0) table.update();
      unlock?.();
    });
  try {
    const journal = out ? await openJournal(out, plan.fingerprint) : undefined;
    for (const row of journal?.rows ?? []) finished.set(row.run, row);
    if (finished.size > 0) terminal.tell(`Resuming with ${progress()}.`);
    const report = () => {
      table?.update();
      terminal.tell(progress());
    };
    await runPending(plan, finished, { jobs, journal, report });

    const rows = rowsSoFar();
    if ((shard?.count ?? 1) === 1 && rows.every(({ status }) => status === 'refused')) {
      journal?.discard();
      throw new UsageError(`Every run is refused. ${rows[0].failure}`);
    }
    table?.finish();
    if (out) terminal.tell(`${progress()} and written to ${out}.`);
    return rows;
  } finally {
    unlock?.();
    stopWaiting?.();
  }
}

export async function runSweep(file: string, options: SweepOptions, terminal: Terminal) {
  const { out, json, latex, svg, plot, shard = { index: 1, count: 1 } } = options;
  const scenario = await loadScenario(file, options.set, options.plugin);
  const plan = await planSweep(scenario, options.vary, shard, options);
  if (plot && !svg) throw new UsageError('--plot needs --svg FILE to draw in.');
  checkPlotted(plan, plot);
  const rows = await collectRows(plan, options, terminal);
  if (latex && !json) terminal.print(sweepLatex(rows, plan).trimEnd());
  else if (json || !out) terminal.print(format(rows, plan, json));
  if (svg) {
    const drawn = toSvg(sweepFigure(rows, plan, plot));
    await explainingFailure(`write ${svg}`, () => writeFile(svg, drawn));
  }
  const failures = describeFailures(rows);
  if (failures) throw new Unsuccessful(failures);
}
