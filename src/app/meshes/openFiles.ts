import { showAlert } from '../state/display.ts';

let queue = Promise.resolve();

async function open(files: File[]): Promise<void> {
  showAlert(undefined);
  try {
    if (files.length === 1 && /\.form$/i.test(files[0].name))
      return await (await import('../views/equations/openForm.ts')).openForm(files[0]);
    const [{ readFiles }, { adoptFiles }] = await Promise.all([
      import('./readFiles.ts'),
      import('./adoptFiles.ts'),
    ]);
    await adoptFiles(await readFiles(files));
  } catch (error) {
    showAlert((error as Error).message);
  }
}

/** Opens a mesh, a scenario, both, or a method. If any of them is refused, nothing changes. */
export const openFiles = (files: File[]) => (queue = queue.then(() => open(files)));
