import type { Command } from 'commander';
import { Unsuccessful, UsageError } from '../errors.ts';
import { PLUGIN_OPTION, type PluginOption } from '../options.ts';
import { formatJson, JSON_OPTION, type JsonOption, type Terminal } from '../terminal.ts';

interface Options extends JsonOption, PluginOption {
  only?: string;
}

async function checksFor(schemes: string[], { plugin, only = '' }: Options) {
  if (schemes.length === 0 && !plugin)
    throw new UsageError('Name a scheme, or give --plugin FILE.');
  const { plugins = [] } = await (await import('../plugins.ts')).loadPlugins(plugin);
  const { conformanceChecks, schemeChecks } = await import('../../library/conformance.ts');
  const named = schemes.flatMap((name) => schemeChecks(name, { plugins }));
  const all = schemes.length > 0 ? named : conformanceChecks(...plugins);
  const checks = all.filter(({ name }) => name.includes(only));
  if (checks.length > 0) return checks;
  throw new UsageError(
    only ? `No check has "${only}" in its name.` : 'The plugins add nothing that has checks.',
  );
}

export function addConform(program: Command, terminal: Terminal): void {
  program
    .command('conform')
    .description('run the conformance suite on the methods of a plugin, or on some schemes')
    .argument('[schemes...]', 'default: all that the plugins add')
    .option(...PLUGIN_OPTION)
    .option('--only <text>', 'run only the checks with this in their names')
    .option(...JSON_OPTION)
    .action(async (schemes: string[], options: Options) => {
      const rows: { name: string; failure?: string }[] = [];
      for (const { name, run } of await checksFor(schemes, options)) {
        let failure: string | undefined;
        try {
          await run();
        } catch (error) {
          failure = error instanceof Error ? error.message : String(error);
        }
        rows.push({ name, failure });
        if (!options.json)
          terminal.print(
            failure === undefined ? `ok    ${name}` : `FAIL  ${name}\n      ${failure}`,
          );
      }
      const failed = rows.filter(({ failure }) => failure !== undefined).length;
      if (options.json) terminal.print(formatJson(rows));
      if (failed > 0) throw new Unsuccessful(`${failed} of ${rows.length} checks failed.`);
      terminal.tell(`All ${rows.length} checks passed.`);
    });
}
