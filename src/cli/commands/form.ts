import type { Command } from 'commander';
import { PLUGIN_OPTION, SET_OPTION, wholeNumber, type PluginOption } from '../options.ts';
import { formatJson, JSON_OPTION, type JsonOption, type Terminal } from '../terminal.ts';

interface Options extends JsonOption, PluginOption {
  set?: string[];
  dimension?: number;
}

export function addForm(program: Command, terminal: Terminal): void {
  program
    .command('form')
    .description('print a scheme as equations that can be edited and run')
    .argument('<scheme>', 'the name of a scheme, a .form file or a scenario file')
    .option('--dimension <d>', 'for the name of a scheme; default: 2', wholeNumber(1, 3))
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option(...JSON_OPTION)
    .action(async (source: string, options: Options) => {
      const { prepareMethod } = await import('../method-source.ts');
      const { printScheme } = await import('../../analysis/equations/print-scheme.ts');
      const { scenario, problem } = await prepareMethod(source, options);
      const form = printScheme(scenario, problem.mesh.dimension);
      terminal.print(options.json ? formatJson({ form }) : form.trimEnd());
    });
}
