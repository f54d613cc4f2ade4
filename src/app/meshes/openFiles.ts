import { showAlert } from '../state/display.ts';

let queue = Promise.resolve();

async function open(files: File[]): Promise<void> {
  showAlert(undefined);
  try {
    const [{ readFiles }, { adoptFiles }] = await Promise.all([
      import('./readFiles.ts'),
      import('./adoptFiles.ts'),
    ]);
    await adoptFiles(await readFiles(files));
  } catch (error) {
    showAlert((error as Error).message);
  }
}

/** Opens a mesh, a scenario, or both. If any of them is refused, nothing changes. */
export const openFiles = (files: File[]) => (queue = queue.then(() => open(files)));
