import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { MAX_THREADS, setThreads } from '../../kernels/threads.ts';
import type { RunResult } from '../../scenario/events.ts';
import { Unsuccessful } from '../errors.ts';
import { MASS_DEFECT_OPTION, SCENARIO_ARGUMENT, SET_OPTION, wholeNumber } from '../options.ts';
import { formatResult, reportProgress } from '../run-report.ts';
import { formatJson, JSON_OPTION, type JsonOption, type Terminal } from '../terminal.ts';

interface Options extends JsonOption {
  set?: string[];
  out?: string;
  threads?: number;
  massDefect?: boolean;
  estimate?: boolean;
}

/** A small problem is solved before helper threads would have started. */
function defaultThreads(unknowns: number): number {
  return unknowns < 100_000 ? 1 : Math.min(availableParallelism(), 8);
}

async function runFile(file: string, options: Options, terminal: Terminal): Promise<RunResult> {
  const { loadScenario } = await import('../scenario-file.ts');
  const { recordRun } = await import('../output/run-recorder.ts');
  const { run } = await import('../../scenario/run.ts');

  const scenario = await loadScenario(file, options.set);
  const { out } = options;
  const recorder = out === undefined ? undefined : await recordRun(out, scenario, terminal);
  const report = reportProgress(terminal);
  const wanted = recorder
    ? { frameBudget: Infinity, derivedFields: true, massDefect: true }
    : { massDefect: options.massDefect };
  try {
    for await (const event of run(scenario.input, {
      readFile: scenario.readFile,
      estimate: options.estimate,
      ...wanted,
    })) {
      if (event.type === 'start')
        await setThreads(options.threads ?? defaultThreads(event.unknowns));
      report(event);
      await recorder?.record(event);
      if (event.type === 'done') return event.result;
    }
  } finally {
    recorder?.close();
  }
  throw new Error('The run ended without a result.');
}

export function addRun(program: Command, terminal: Terminal): void {
  program
    .command('run')
    .description('solve a scenario')
    .argument(...SCENARIO_ARGUMENT)
    .option(...SET_OPTION)
    .option('--out <folder>', 'write every step as VTU; probes, cuts and fluid balance as CSV')
    .option('--threads <n>', 'default: by problem size, at most 8', wholeNumber(1, MAX_THREADS))
    .option('--estimate', 'estimate the error of space and time, by further runs')
    .option(...MASS_DEFECT_OPTION)
    .option(...JSON_OPTION)
    .action(async (file: string, options: Options) => {
      const result = await runFile(file, options, terminal);
      terminal.print(options.json ? formatJson(result) : formatResult(result));
      if (!result.converged) throw new Unsuccessful(result.failure ?? 'The run did not converge.');
    });
}
