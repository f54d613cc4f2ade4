#!/usr/bin/env node
import { describeFault } from './errors.ts';
import { causeOf } from './files.ts';
import { runCommandLine } from './program.ts';

const tell = (text: string) => void process.stderr.write(`${text}\n`);

// Node would end with status 1, which here means "not converged".
process.on('uncaughtException', (error) => {
  tell(describeFault(error));
  process.exit(3);
});

// The work goes on without its messages, and a reader such as `head` may close the pipe early.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  tell(`error: Cannot write the result: ${causeOf(error)}.`);
  process.exitCode = 2;
});

// No top-level await: the chunks that commands load later may import this one, and would wait on it.
void runCommandLine(process.argv.slice(2), {
  print: (text) => void process.stdout.write(`${text}\n`),
  tell,
}).then((status) => (process.exitCode ||= status));
