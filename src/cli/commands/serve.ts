import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../errors.ts';
import { wholeNumber } from '../options.ts';
import { pageFolder } from '../package.ts';
import type { Terminal } from '../terminal.ts';

/** Browsers keep saved work by port, so the same one is tried first each time. */
export const USUAL_PORT = 5173;

async function listen(port: number | undefined): Promise<string> {
  const { LOOPBACK, servePage } = await import('../page-server.ts');
  const server = await servePage(pageFolder, port ?? USUAL_PORT).catch((error) => {
    if (port === undefined) return servePage(pageFolder, 0);
    throw new UsageError(`Port ${port} is not available (${error.code}). Choose another.`);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

async function openBrowser(url: string, terminal: Terminal): Promise<void> {
  const { spawn } = await import('node:child_process');
  const openers: Record<string, string | undefined> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => terminal.tell('No browser could be started: open the address yourself.'))
    .unref();
}

export function addServe(program: Command, terminal: Terminal): void {
  program
    .command('serve')
    .description('serve the playground on this machine (the default)')
    .option('--port <n>', `default: ${USUAL_PORT}, or else any free one`, wholeNumber(0, 65535))
    .option('--open', 'open a browser (the default in a terminal)')
    .option('--no-open', 'only print the address')
    .action(async ({ port, open = process.stdout.isTTY }: { port?: number; open?: boolean }) => {
      if (!existsSync(join(pageFolder, 'index.html'))) {
        throw new UsageError('The page has not been built. Run "npm run build" first.');
      }
      const url = await listen(port);
      terminal.print(`Poroscope is at ${url}`);
      terminal.tell('Press Ctrl+C to stop.');
      if (open) await openBrowser(url, terminal);
    });
}
