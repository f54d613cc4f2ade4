import { once } from 'node:events';
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { libraryFolder } from './package.ts';

export interface Pool {
  /** Its folder holds the `worker.ts` that answers each task with one message. */
  command: 'sweep' | 'reproduce';
  workerData?: unknown;
  jobs: number;
}

/** Runs the `worker.ts` of one folder in a thread. */
export function startWorker(command: Pool['command'] | 'petsc', given: WorkerOptions): Worker {
  const options = { ...given, execArgv: [] };
  const here = import.meta.url;
  if (!here.endsWith('.ts'))
    return new Worker(join(libraryFolder, `${command}-worker.js`), options);
  // Run from the sources, a thread has to register the TypeScript loader for itself.
  const entryUrl = new URL([command, 'worker.ts'].join('/'), here).href;
  const [loader, entry] = [import.meta.resolve('tsx/esm/api'), entryUrl].map((text) =>
    JSON.stringify(text),
  );
  const source = `import(${loader}).then(({ register }) => register() && import(${entry}));`;
  return new Worker(source, { ...options, eval: true });
}

/** Gives each thread the next batch of tasks as soon as it is free, so replies arrive in any order. */
export async function runInThreads<Reply>(
  pool: Pool,
  batches: unknown[][],
  onReply: (reply: Reply) => void | Promise<void>,
): Promise<void> {
  const length = Math.min(pool.jobs, batches.length);
  const workers = Array.from({ length }, () =>
    startWorker(pool.command, { workerData: pool.workerData }),
  );
  let next = 0;
  const keepBusy = async (worker: Worker) => {
    while (next < batches.length) {
      for (const task of batches[next++]) {
        worker.postMessage(task);
        const [reply] = await once(worker, 'message');
        await onReply(reply);
      }
    }
  };
  try {
    await Promise.all(workers.map(keepBusy));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
