import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Command } from 'commander';
import { MAX_THREADS, setThreads } from '../../kernels/threads.ts';
import type { RunResult } from '../../run/events.ts';
import type { ExternalSolver } from '../../solvers/definition.ts';
import { isBadInput, Unsuccessful, UsageError } from '../errors.ts';
import {
  MASS_DEFECT_OPTION,
  SCENARIO_ARGUMENT,
  SET_OPTION,
  wholeNumber,
  PLUGIN_OPTION,
  type PluginOption,
} from '../options.ts';
import { addOutputOptions, outputSettings, type OutputOptions } from '../output/options.ts';
import type { Saving } from '../output/run-recorder.ts';
import { addPetscOptions, checkPetscOptions, type PetscOptions } from '../petsc/options.ts';
import { formatResult, reportProgress } from '../run-report.ts';
import type { ScenarioFile } from '../scenario-file.ts';
import { formatJson, JSON_OPTION, type JsonOption, type Terminal } from '../terminal.ts';
import { describeRemedy } from '../../refusals/remedy.ts';

interface Options extends JsonOption, PluginOption, PetscOptions, OutputOptions, Saving {
  set?: string[];
  threads?: number;
  massDefect?: boolean;
  estimate?: boolean;
  saveEvery?: number;
}

const CHECKPOINT_SECONDS = 1;

/** A small problem is solved before helper threads would have started. */
function defaultThreads(unknowns: number): number {
  return unknowns < 100_000 ? 1 : Math.min(availableParallelism(), 8);
}

async function follow(
  scenario: ScenarioFile,
  options: Options,
  terminal: Terminal,
  externalSolver?: ExternalSolver,
): Promise<RunResult> {
  const { recordRun } = await import('../output/run-recorder.ts');
  const { run } = await import('../../run/run.ts');

  const { out, estimate, massDefect, saveEvery: checkpointSeconds = CHECKPOINT_SECONDS } = options;
  const wanted =
    out === undefined
      ? { massDefect }
      : { frameBudget: Infinity, derivedFields: true, massDefect: true, checkpointSeconds };
  const runOptions = { readFile: scenario.readFile, estimate, externalSolver, ...wanted };
  const recorder =
    out === undefined ? undefined : await recordRun(out, scenario, runOptions, terminal, options);
  const report = reportProgress(terminal);
  try {
    for await (const event of run(scenario.input, { ...runOptions, resume: recorder?.resume })) {
      if (event.type === 'start') {
        // The ranks have the cores.
        await setThreads(options.threads ?? (externalSolver ? 1 : defaultThreads(event.unknowns)));
      }
      report(event);
      await recorder?.record(event);
      if (event.type === 'done') return event.result;
    }
  } catch (error) {
    // Ctrl-C ends PETSc's ranks too. A signal that is waiting is then the real cause, and goes first.
    if (recorder && externalSolver) await setTimeout(10);
    if (recorder && isBadInput(error)) error.message += recorder.describeKept();
    throw error;
  } finally {
    recorder?.close();
  }
  throw new Error('The run ended without a result.');
}

async function runFile(file: string, options: Options, terminal: Terminal): Promise<RunResult> {
  checkPetscOptions(options);
  if (
    options.out === undefined &&
    (options.continue || options.save || options.saveEvery !== undefined)
  )
    throw new UsageError('A run is saved in the folder of its results. Name that with --out.');
  const { loadScenario } = await import('../scenario-file.ts');
  const scenario = await loadScenario(
    file,
    [...(options.set ?? []), ...outputSettings(options)],
    options.plugin,
  );
  if (!options.petsc) return follow(scenario, options, terminal);
  const { withPetsc } = await import('../petsc/solver.ts');
  return withPetsc(options, terminal, (petsc) => follow(scenario, options, terminal, petsc));
}

export function addRun(program: Command, terminal: Terminal): void {
  const command = program
    .command('run')
    .description('solve a scenario')
    .argument(...SCENARIO_ARGUMENT)
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option('--out <folder>', 'write every step as VTU; probes, cuts and fluid balance as CSV')
    .option('--continue', 'go on from the checkpoint in that folder')
    .option('--save', 'keep the last checkpoint, so that steps or stages can be added')
    .option(
      '--save-every <seconds>',
      `between checkpoints; default ${CHECKPOINT_SECONDS}`,
      wholeNumber(0, 1e6),
    )
    .option('--threads <n>', 'default: by problem size, at most 8', wholeNumber(1, MAX_THREADS))
    .option('--estimate', 'estimate the error of space and time, by further runs')
    .option(...MASS_DEFECT_OPTION)
    .option(...JSON_OPTION);
  addPetscOptions(addOutputOptions(command)).action(async (file: string, options: Options) => {
    const result = await runFile(file, options, terminal);
    terminal.print(options.json ? formatJson(result) : formatResult(result));
    if (!result.converged) {
      const { failure = 'The run did not converge.', remedies = [] } = result;
      throw new Unsuccessful([failure, ...remedies.map(describeRemedy)].join('\n  '));
    }
  });
}
