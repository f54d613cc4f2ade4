import type { Command } from 'commander';
import { PLUGIN_OPTION, SET_OPTION, wholeNumber, type PluginOption } from '../options.ts';
import { formatJson, JSON_OPTION, type JsonOption, type Terminal } from '../terminal.ts';

interface Options extends JsonOption, PluginOption {
  set?: string[];
  dimension?: number;
}

/** A scheme's name stands for a scenario that names it. Anything else is a file. */
async function scenarioOf(source: string, { set, plugin, dimension = 2 }: Options) {
  const { applySettings, loadScenario } = await import('../scenario-file.ts');
  const { withPlugins } = await import('../../scenario/registry.ts');
  const { loadPlugins } = await import('../plugins.ts');
  if (source === '-' || /[./\\]/.test(source)) return loadScenario(source, set, plugin);
  const named = {
    mesh: {
      type: (['interval', 'rectangle', 'box'] as const)[dimension - 1],
      cells: new Array<number>(dimension).fill(2),
    },
    material: { E: 1, nu: 0.3, networks: [{ k: 1 }] },
    boundary: [{ on: '*', displacement: new Array<number>(dimension).fill(0), pressure: 0 }],
    method: { scheme: source },
  };
  const input = withPlugins<object>(named, await loadPlugins(plugin));
  return { input: await applySettings(input, set), readFile: undefined };
}

export function addForm(program: Command, terminal: Terminal): void {
  program
    .command('form')
    .description('print a scheme as equations that can be edited and run')
    .argument('<scheme>', 'the name of a scheme, or a scenario file')
    .option('--dimension <d>', 'for the name of a scheme; default: 2', wholeNumber(1, 3))
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option(...JSON_OPTION)
    .action(async (source: string, options: Options) => {
      const { input, readFile } = await scenarioOf(source, options);
      const { prepare } = await import('../../run/prepare.ts');
      const { printScheme } = await import('../../analysis/equations/print-scheme.ts');
      const { scenario, problem } = await prepare(input, { readFile });
      const form = printScheme(scenario, problem.mesh.dimension);
      terminal.print(options.json ? formatJson({ form }) : form.trimEnd());
    });
}
