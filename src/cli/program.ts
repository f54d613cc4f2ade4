import { Command, CommanderError } from 'commander';
import { addAssess } from './commands/assess.ts';
import { addCite } from './commands/cite.ts';
import { addConform } from './commands/conform.ts';
import { addExport } from './commands/export.ts';
import { addForm } from './commands/form.ts';
import { addLfa } from './commands/lfa.ts';
import { addList } from './commands/list.ts';
import { addMesh } from './commands/mesh.ts';
import { addReproduce } from './commands/reproduce.ts';
import { addRun } from './commands/run.ts';
import { addSchema } from './commands/schema.ts';
import { addServe } from './commands/serve.ts';
import { addSweep } from './commands/sweep.ts';
import { describeFault, isBadInput, Unsuccessful } from './errors.ts';
import { manifest } from './package.ts';
import type { Terminal } from './terminal.ts';

// Each command imports the numerical library inside its action, which keeps start-up quick.
const commands = [
  addServe,
  addRun,
  addMesh,
  addLfa,
  addSweep,
  addReproduce,
  addExport,
  addForm,
  addAssess,
  addCite,
  addConform,
  addList,
  addSchema,
];

function createProgram(terminal: Terminal): Command {
  const program = new Command('poroscope')
    .description(`${manifest.description}.\nWithout a command, serves the playground.`)
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Add --help for usage.')
    .configureOutput({
      writeOut: (text) => terminal.print(text.trimEnd()),
      writeErr: (text) => terminal.tell(text.trimEnd()),
    });
  for (const add of commands) add(program, terminal);
  return program;
}

/** Commander's own default command would swallow misspelt commands as its arguments. */
function withDefaultCommand(args: string[]): string[] {
  const servesPage = args.length === 0 || /^--(port|open|no-open)\b/.test(args[0]);
  return servesPage ? ['serve', ...args] : args;
}

/** Resolves to the exit status: 0 done, 1 unsuccessful, 2 bad input, 3 a fault of the program. */
export async function runCommandLine(args: string[], terminal: Terminal): Promise<number> {
  try {
    await createProgram(terminal).parseAsync(withDefaultCommand(args), { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof Unsuccessful) {
      terminal.tell(error.message);
      return 1;
    }
    if (isBadInput(error)) {
      terminal.tell(`error: ${error.message}`);
      return 2;
    }
    terminal.tell(describeFault(error));
    return 3;
  }
}
