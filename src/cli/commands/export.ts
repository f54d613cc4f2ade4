import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { SCENARIO_ARGUMENT, SET_OPTION, PLUGIN_OPTION, type PluginOption } from '../options.ts';
import { formatJson, formatTable, JSON_OPTION } from '../terminal.ts';
import type { JsonOption, Terminal } from '../terminal.ts';

interface Options extends JsonOption, PluginOption {
  set?: string[];
  out: string;
  operators?: boolean;
}

async function exportFile(file: string, options: Options, terminal: Terminal) {
  const { set, plugin, out, operators } = options;
  const { loadScenario } = await import('../scenario-file.ts');
  const { exportSystem } = await import('../../run/export/system.ts');
  const { systemFiles } = await import('../../run/export/files.ts');
  const { OutputFolder } = await import('../output/folder.ts');
  const { EXPORT_FILES } = await import('../output/own-files.ts');
  const { input, readFile } = await loadScenario(file, set, plugin);
  const system = await exportSystem(input, { readFile, operators });
  const { matrix } = system;
  const files = systemFiles(system);
  const folder = await OutputFolder.open(out, EXPORT_FILES, terminal);
  try {
    await folder.clear();
    await folder.allOrNothing(async () => {
      for (const [name, content] of files) await folder.write(name, content);
    });
  } finally {
    folder.close();
  }
  for (const note of system.operators?.notes ?? []) terminal.tell(`note: ${note}`);
  const solution = join(out, 'solution.mtx');
  if (existsSync(solution)) terminal.tell(`note: ${solution} is older than this system.`);
  return {
    unknowns: matrix.rows,
    entries: matrix.rowStart[matrix.rows],
    matrix: join(out, 'matrix.mtx'),
    rhs: join(out, 'rhs.mtx'),
    fields: join(out, 'fields.json'),
    files: [...files.keys()],
  };
}

export function addExport(program: Command, terminal: Terminal): void {
  program
    .command('export')
    .description("write the first step's linear system as Matrix Market")
    .argument(...SCENARIO_ARGUMENT)
    .requiredOption('--out <folder>', 'where the matrix, its right-hand side and its fields go')
    .option('--operators', "add mass matrices, the preconditioner's blocks and prolongations")
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option(...JSON_OPTION)
    .action(async (file: string, options: Options) => {
      const summary = await exportFile(file, options, terminal);
      const rows = [
        ['Unknowns', summary.unknowns.toLocaleString('en')],
        ['Entries', summary.entries.toLocaleString('en')],
        ['Matrix', summary.matrix],
        ['Right-hand side', summary.rhs],
        ['Beside them', summary.files.slice(2).join(', ')],
      ];
      terminal.print(options.json ? formatJson(summary) : formatTable(rows));
    });
}
