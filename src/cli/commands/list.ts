import type { Command } from 'commander';
import { PLUGIN_OPTION, type PluginOption } from '../options.ts';
import { formatJson, formatTable, JSON_OPTION } from '../terminal.ts';
import type { JsonOption, Terminal } from '../terminal.ts';

const namesOf = (options: object) => (Array.isArray(options) ? options : Object.keys(options));

function entries(registry: Record<string, { title: string; description: string }>) {
  return Object.entries(registry).map(([id, entry]) => ({
    id,
    name: id,
    title: entry.title,
    description: entry.description,
    options: 'options' in entry ? namesOf(entry.options as object) : undefined,
  }));
}

export function addList(program: Command, terminal: Terminal): void {
  program
    .command('list')
    .description('list the schemes, solvers, smoothers, presets and other models')
    .option(...PLUGIN_OPTION)
    .option(...JSON_OPTION)
    .action(async ({ json, plugin }: JsonOption & PluginOption) => {
      const registry = await (await import('../plugins.ts')).registryWith(plugin);
      const { presets } = await import('../../scenario/presets/index.ts');
      const models = await (
        await import('../../scenario/models/catalogue.ts')
      ).modelListing(registry);
      const lists = Object.entries({ ...registry, models, presets }).map(
        ([kind, table]) => [kind, entries(table)] as const,
      );
      if (json) return terminal.print(formatJson(Object.fromEntries(lists)));
      const sections = lists.map(([kind, list]) => {
        const rows = list.map(({ id, title }) => [id, title]);
        return `${kind}\n${formatTable(rows, '  ')}`;
      });
      terminal.print(sections.join('\n\n'));
    });
}
