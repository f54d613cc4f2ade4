// Owns the launcher's process, and passes on its answers while the main thread is blocked.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { workerData, type MessagePort } from 'node:worker_threads';

export interface Launch {
  command: string[];
  port: MessagePort;
  /** Counts the answers, so that the main thread can wait for one. */
  posted: Int32Array;
}

export interface Answer {
  ranks?: number;
  version?: string;
  /** Relative to the first. As text, since it need not be finite. */
  residual?: string;
  done?: true;
  error?: string;
  /** Anything else that the ranks printed, such as the output of -ksp_view. */
  text?: string;
  /** The launcher is gone. `log` is the start of its standard error. */
  ended?: { code?: string; status?: number | string; log: string };
}

const LONGEST_LOG = 1500;
const GRACE_MS = 3000;

const { command, port, posted } = workerData as Launch;

function post(answer: Answer): void {
  port.postMessage(answer);
  Atomics.add(posted, 0, 1);
  Atomics.notify(posted, 0);
}

function end(ended: Answer['ended']): void {
  post({ ended });
  process.exit();
}

// The ranks use the cores, so none of them should start threads or spin while it waits.
const defaults = {
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  OMPI_MCA_mpi_yield_when_idle: '1',
};
const launcher = spawn(command[0], command.slice(1), { env: { ...defaults, ...process.env } });
let log = '';
launcher.stderr.on('data', (text) => (log = (log + text).slice(0, LONGEST_LOG)));
launcher.stdin.on('error', () => {});
launcher.on('error', ({ code }: NodeJS.ErrnoException) => end({ code, log }));
launcher.on('exit', (status, signal) => {
  const finish = () => end({ status: signal ?? status!, log });
  // Ranks that outlive the launcher would keep its pipes open.
  launcher.on('close', finish);
  setTimeout(finish, GRACE_MS);
});

createInterface(launcher.stdout).on('line', (line) => {
  // A launcher may label each line with its rank.
  const answer = /poroscope (\{.*\})$/.exec(line)?.[1];
  if (answer) post(JSON.parse(answer));
  else if (line.trim()) post({ text: line });
});

port.on('message', (line: string | null) => {
  if (line !== null) return void launcher.stdin.write(`${line}\n`);
  launcher.stdin.end();
  setTimeout(() => launcher.kill(), GRACE_MS);
});
process.on('uncaughtException', (error) => end({ status: 'an error', log: error.message }));
