import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { writeMatrix, writeVector } from '../../io/matrix-market.ts';
import { SCENARIO_ARGUMENT, SET_OPTION } from '../options.ts';
import { formatJson, formatTable, JSON_OPTION } from '../terminal.ts';
import type { JsonOption, Terminal } from '../terminal.ts';

interface Options extends JsonOption {
  set?: string[];
  out: string;
}

async function exportFile(file: string, { set, out }: Options, terminal: Terminal) {
  const { loadScenario } = await import('../scenario-file.ts');
  const { exportSystem } = await import('../../scenario/system.ts');
  const { OutputFolder } = await import('../output/folder.ts');
  const { EXPORT_FILES } = await import('../output/own-files.ts');
  const { input, readFile } = await loadScenario(file, set);
  const { matrix, rhs } = await exportSystem(input, { readFile });
  const folder = await OutputFolder.open(out, EXPORT_FILES, terminal);
  try {
    await folder.clear();
    await folder.allOrNothing(async () => {
      await folder.write('matrix.mtx', writeMatrix(matrix));
      await folder.write('rhs.mtx', writeVector(rhs));
    });
  } finally {
    folder.close();
  }
  const solution = join(out, 'solution.mtx');
  if (existsSync(solution)) terminal.tell(`note: ${solution} is older than this system.`);
  return {
    unknowns: matrix.rows,
    entries: matrix.rowStart[matrix.rows],
    matrix: join(out, 'matrix.mtx'),
    rhs: join(out, 'rhs.mtx'),
  };
}

export function addExport(program: Command, terminal: Terminal): void {
  program
    .command('export')
    .description("write the first step's linear system as Matrix Market")
    .argument(...SCENARIO_ARGUMENT)
    .requiredOption('--out <folder>', 'where matrix.mtx and rhs.mtx go')
    .option(...SET_OPTION)
    .option(...JSON_OPTION)
    .action(async (file: string, options: Options) => {
      const summary = await exportFile(file, options, terminal);
      const rows = [
        ['Unknowns', summary.unknowns.toLocaleString('en')],
        ['Entries', summary.entries.toLocaleString('en')],
        ['Matrix', summary.matrix],
        ['Right-hand side', summary.rhs],
      ];
      terminal.print(options.json ? formatJson(summary) : formatTable(rows));
    });
}
