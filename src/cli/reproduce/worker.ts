import { parentPort } from 'node:worker_threads';
import { createLab } from '../../studies/reproduction/lab.ts';
import { performTask, type RowTask } from '../../content/papers/tasks.ts';

const lab = createLab();

parentPort!.on('message', async (task: RowTask) => {
  parentPort!.postMessage(await performTask(task, lab));
});
