import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { LATEX_OPTION, wholeNumber } from '../options.ts';
import type { ReproduceOptions } from '../reproduce/run-reproduce.ts';
import { JSON_OPTION, type Terminal } from '../terminal.ts';

/** Each thread may fill a memory of its own. */
const DEFAULT_JOBS = Math.min(4, availableParallelism());

export function addReproduce(program: Command, terminal: Terminal): void {
  program
    .command('reproduce')
    .description('recompute published tables, and print them beside the published values')
    .argument('[ids...]', 'papers or tables, as in adler2023 or adler2023/4.1 (default: all)')
    .option('--full', 'every row that fits in memory, instead of a quick subset')
    .option('--list', 'list the papers and tables, and compute nothing')
    .option('--jobs <n>', 'rows at a time', wholeNumber(1, 64), DEFAULT_JOBS)
    .option(...LATEX_OPTION)
    .option(...JSON_OPTION)
    .action(async (ids: string[], options: ReproduceOptions) => {
      const { runReproduce } = await import('../reproduce/run-reproduce.ts');
      await runReproduce(ids, options, terminal);
    });
}
