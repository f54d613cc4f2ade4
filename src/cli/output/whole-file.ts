import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';

/** Writes through `draft`, so that `path` holds its old content or the new, and never a part. */
export function writeWhole(
  path: string,
  content: string | Iterable<string | Uint8Array>,
  draft: string,
): void {
  try {
    const file = openSync(draft, 'w');
    try {
      for (const piece of typeof content === 'string' ? [content] : content)
        writeFileSync(file, piece);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
