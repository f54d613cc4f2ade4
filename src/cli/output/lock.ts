// Each writer leaves an empty file that names its machine and process, and then looks for those of
// others. No lock is ever taken over, so two writers cannot both win a race for a stale one.
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { UsageError } from '../errors.ts';

/** A process on another machine counts as dead once it has not touched its file for so long. */
const SILENCE_SECONDS = 30;
const ATTEMPTS = 3;

/** A thread of its own, since a factorisation can hold the main one for minutes. */
const HEARTBEAT = `
  const { workerData: path } = require('node:worker_threads');
  const touch = () => require('node:fs').utimes(path, new Date(), new Date(), () => {});
  setInterval(touch, ${(1000 * SILENCE_SECONDS) / 6});`;

const ownHost = () => hostname().replace(/[^\w.-]/g, '_');

/** Tells a process from a later one with its number, and from its zombie. Empty without /proc. */
function startOf(pid: number): string {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return '';
  }
}

function isRunning(pid: number, start: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return [start, ''].includes(startOf(pid));
}

/** Describes a living writer other than `own`, and removes the files of dead ones. */
function otherWriter(folder: string, prefix: string, own: string): string | undefined {
  for (const name of readdirSync(folder)) {
    if (name === own || !name.startsWith(prefix)) continue;
    const [, pid, start, host] = /^(\d+)-(\d*)-\w+@(.*)$/.exec(name.slice(prefix.length)) ?? [];
    const touched = pid && statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs;
    if (!touched) continue;
    if (host === ownHost()) {
      if (isRunning(Number(pid), start)) return `process ${pid}`;
    } else if (Date.now() - touched < 1000 * SILENCE_SECONDS) {
      return `process ${pid} on ${host}, unless it was killed in the last ${SILENCE_SECONDS} seconds`;
    }
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

/** Claims a folder, or the one `file` in it, and returns the function that gives it up. */
export async function lock(folder: string, file = ''): Promise<() => void> {
  const prefix = `${file && `.${file}`}.poroscope-lock-`;
  const { pid } = process;
  const own = `${prefix}${pid}-${startOf(pid)}-${randomBytes(3).toString('hex')}@${ownHost()}`;
  const path = join(folder, own);
  for (let attempt = 1; ; attempt++) {
    writeFileSync(path, '');
    const other = otherWriter(folder, prefix, own);
    if (!other) break;
    rmSync(path);
    if (attempt === ATTEMPTS) {
      throw new UsageError(
        `Another run is writing to ${join(folder, file)} (${other}). ` +
          'Wait until it ends, or give --out another name.',
      );
    }
    // Two that start together see each other, and both step back.
    await setTimeout(50 * Math.random());
  }
  const heartbeat = new Worker(HEARTBEAT, { eval: true, workerData: path, execArgv: [] });
  heartbeat.unref();
  return () => {
    void heartbeat.terminate();
    rmSync(path, { force: true });
  };
}
