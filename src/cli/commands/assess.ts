import { Option, type Command } from 'commander';
import type { AssessOptions } from '../assess/run-assess.ts';
import { LATEX_OPTION, PLUGIN_OPTION, repeatable, SET_OPTION } from '../options.ts';
import { JSON_OPTION, type Terminal } from '../terminal.ts';
import { USUAL_PORT } from './serve.ts';

export function addAssess(program: Command, terminal: Terminal): void {
  program
    .command('assess')
    .description('measure what a paper would report about a scheme, beside up to three others')
    .argument('<methods...>', 'each the name of a scheme, a .form file or a scenario file')
    .option('--only <test>', 'run only this test, such as locking (repeatable)', repeatable)
    .addOption(
      new Option('--cells <n>', 'along a side of the usual mesh')
        .choices(['8', '16', '32'])
        .default('16'),
    )
    .option(
      SET_OPTION[0],
      'override a field of the first, as in method.order=2 (repeatable)',
      repeatable,
    )
    .option(...PLUGIN_OPTION)
    .option('--out <folder>', 'write the figures as SVG, and the LaTeX, BibTeX and JSON')
    .option('--page <url>', 'where links lead', `http://127.0.0.1:${USUAL_PORT}/`)
    .option(...LATEX_OPTION)
    .option(...JSON_OPTION)
    .action(async (sources: string[], options: AssessOptions) => {
      const { runAssess } = await import('../assess/run-assess.ts');
      await runAssess(sources, options, terminal);
    });
}
