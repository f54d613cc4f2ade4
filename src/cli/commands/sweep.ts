import { availableParallelism } from 'node:os';
import { InvalidArgumentError, type Command } from 'commander';
import {
  LATEX_OPTION,
  MASS_DEFECT_OPTION,
  repeatable,
  SCENARIO_ARGUMENT,
  SET_OPTION,
  wholeNumber,
  PLUGIN_OPTION,
} from '../options.ts';
import type { Shard } from '../sweep/plan.ts';
import type { SweepOptions } from '../sweep/run-sweep.ts';
import { JSON_OPTION, type Terminal } from '../terminal.ts';

const MAX_JOBS = 1024;

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write i/n with i from 1 to n, such as 2/8.');
}

function outputFile(path: string): string {
  if (/\.(csv|json)$/i.test(path)) return path;
  throw new InvalidArgumentError('Give a file name that ends in .csv or .json.');
}

export function addSweep(program: Command, terminal: Terminal): void {
  program
    .command('sweep')
    .description('solve a scenario for every combination of some values, on all cores')
    .argument(...SCENARIO_ARGUMENT)
    .requiredOption(
      '--vary <path=values>',
      'as in material.nu=0.3,0.49 or mesh.cells=[16,16],[32,32] or time.step=log:1e-4:1:5 (repeatable)',
      repeatable,
    )
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option('--out <file>', 'write .csv or .json, and resume it if interrupted', outputFile)
    .option('--shard <i/n>', 'do only every nth run, starting with the ith', shard)
    .option('--jobs <n>', 'runs at a time', wholeNumber(1, MAX_JOBS), availableParallelism())
    .option(...MASS_DEFECT_OPTION)
    .option(...LATEX_OPTION)
    .option(
      '--svg <file>',
      'plot the errors, or else the iterations, against the last thing varied',
    )
    .option(
      '--plot <column>',
      'with --svg: plot this column of the table instead (repeatable)',
      repeatable,
    )
    .option(...JSON_OPTION)
    .action(async (file: string, options: SweepOptions) => {
      const { runSweep } = await import('../sweep/run-sweep.ts');
      await runSweep(file, options, terminal);
    });
}
