import { parentPort, workerData } from 'node:worker_threads';
import { sweepRow } from '../../studies/sweep.ts';
import { loadPlugins } from '../plugins.ts';
import type { Common, Task } from './plan.ts';

const { base, meshes, massDefect, plugins } = workerData as Common;
const loading = loadPlugins(plugins);
const readFile = (path: string) => meshes.get(path)!;

// A rejection ends the thread, and reaches the pool as its `error` event.
parentPort!.on('message', async ({ run, point }: Task) => {
  parentPort!.postMessage(
    await sweepRow(base, point, run, { readFile, massDefect, ...(await loading) }),
  );
});
