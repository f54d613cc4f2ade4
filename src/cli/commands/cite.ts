import type { Command } from 'commander';
import { PLUGIN_OPTION, SET_OPTION, type PluginOption } from '../options.ts';
import { formatJson, JSON_OPTION, type JsonOption, type Terminal } from '../terminal.ts';

interface Options extends JsonOption, PluginOption {
  set?: string[];
}

async function methodsOf(source: string, options: Options) {
  const { loadMethod } = await import('../method-source.ts');
  const { namesModel } = await import('../../scenario/models/key.ts');
  const { input, readFile } = await loadMethod(source, options);
  if (namesModel(input)) return { model: input.model };
  const { prepare } = await import('../../run/prepare.ts');
  const { method, solver } = (await prepare(input, { readFile })).scenario;
  return { method, solver };
}

export function addCite(program: Command, terminal: Terminal): void {
  program
    .command('cite')
    .description('print BibTeX for the methods that a scenario uses')
    .argument('<source>', 'a scenario file, or the name of a scheme')
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option(...JSON_OPTION)
    .action(async (source: string, options: Options) => {
      const { bibliography } = await import('../../content/papers/bibtex.ts');
      const bibtex = bibliography([await methodsOf(source, options)]);
      terminal.print(options.json ? formatJson({ bibtex }) : bibtex.trimEnd());
    });
}
