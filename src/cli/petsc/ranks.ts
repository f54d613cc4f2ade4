import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { UsageError } from '../errors.ts';
import { explainingFailure } from '../files.ts';
import { scriptFolder } from '../package.ts';
import { startWorker } from '../pool.ts';
import type { Terminal } from '../terminal.ts';
import type { PetscOptions } from './options.ts';
import type { Answer, Launch } from './worker.ts';

/** Debian installs petsc4py for this one only. */
const SYSTEM_PYTHON = '/usr/bin/python3';

const SEPARATE_RANKS =
  'The launcher started separate programs, not the ranks of one. Use the launcher of the MPI that ' +
  'PETSc was built with, or for Slurm try --launcher "srun --mpi=pmix".';

/** At spaces outside quotes. No shell sees the launcher. */
const wordsOf = (line: string) =>
  (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/(["'])(.*?)\1/g, '$2'),
  );

function commandOf({ petsc, ranks, launcher = 'mpirun', python }: PetscOptions, folder: string) {
  return [
    ...wordsOf(launcher),
    ...(ranks ? ['-n', `${ranks}`] : []),
    python ?? (existsSync(SYSTEM_PYTHON) ? SYSTEM_PYTHON : 'python3'),
    // No cached byte code is written into the package.
    '-B',
    join(scriptFolder, 'petsc', 'serve.py'),
    folder,
    petsc!,
  ];
}

/** The running ranks. Solvers are synchronous, so every call blocks until its answer has come. */
export class Ranks {
  readonly count: number;
  readonly version: string;
  private readonly launch: Launch;
  private readonly channel = new MessageChannel();

  private constructor(
    options: PetscOptions,
    /** Matrices and vectors pass through it. */
    readonly folder: string,
    private readonly terminal: Terminal,
  ) {
    const port = this.channel.port2;
    const posted = new Int32Array(new SharedArrayBuffer(4));
    this.launch = { command: commandOf(options, folder), port, posted };
    startWorker('petsc', { workerData: this.launch, transferList: [port] });
    try {
      const { ranks, version } = this.receive();
      [this.count, this.version] = [ranks!, version!];
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  static async start(options: PetscOptions, terminal: Terminal): Promise<Ranks> {
    const { scratch = tmpdir() } = options;
    const folder = await explainingFailure(`write to ${scratch}`, async () =>
      mkdtempSync(resolve(scratch, 'poroscope-petsc-')),
    );
    return new Ranks(options, folder, terminal);
  }

  send(...words: number[]): void {
    this.channel.port1.postMessage(words.join(' '));
  }

  /** Throws a UsageError if the ranks have failed or ended. */
  receive(): Answer {
    const { posted } = this.launch;
    for (;;) {
      const seen = Atomics.load(posted, 0);
      const answer: Answer | undefined = receiveMessageOnPort(this.channel.port1)?.message;
      if (!answer) Atomics.wait(posted, 0, seen);
      else if (answer.text) this.terminal.tell(answer.text);
      else if (answer.error) throw new UsageError(answer.error);
      else if (answer.ended) throw new UsageError(this.explainEnd(answer.ended));
      else if (answer.ranks && this.count) throw new UsageError(SEPARATE_RANKS);
      else return answer;
    }
  }

  private explainEnd({ code, status, log }: NonNullable<Answer['ended']>): string {
    const [launcher] = this.launch.command;
    if (code) {
      return (
        `Cannot start "${launcher}" (${code}). Install MPI and PETSc, on Debian with ` +
        '"apt-get install openmpi-bin python3-petsc4py", or give another --launcher.'
      );
    }
    const what = this.count
      ? 'PETSc stopped during the run: a rank was killed, perhaps for lack of memory.'
      : 'PETSc did not start. Options for the launcher go in --launcher.';
    const lines = log.split('\n').filter((line) => /\w/.test(line));
    const said = lines.map((line) => `\n  ${line}`).join('');
    return `${what} "${launcher}" ended with ${typeof status === 'number' ? 'status ' : ''}${status}${said ? ', and said:' : '.'}${said}`;
  }

  stop(): void {
    this.channel.port1.postMessage(null);
    rmSync(this.folder, { recursive: true, force: true });
  }
}
