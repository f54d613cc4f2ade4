// A checkpoint on disk: a line that names it, the SHA-256 of the rest, and V8's structured data.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Checkpoint } from '../../run/saved-run.ts';
import type { RecorderMemory } from '../../run/outputs/recorder.ts';
import { UsageError } from '../errors.ts';
import { explainingFailure } from '../files.ts';
import type { FolderContents } from './folder.ts';
import { CHECKPOINT_HEAD } from './own-files.ts';

export const CHECKPOINT_FILE = 'checkpoint.bin';

/** The run, and its output files as they were at the same step. */
export interface SavedRun {
  checkpoint: Checkpoint;
  recorder: RecorderMemory;
  contents: FolderContents;
}

const digestOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest();
const DIGEST_BYTES = 32;

export function encodeRun(saved: SavedRun): (string | Uint8Array)[] {
  const body = serialize(saved);
  return [CHECKPOINT_HEAD, digestOf(body), body];
}

/** Nothing if the folder has no checkpoint. */
export async function readSavedRun(folder: string): Promise<SavedRun | undefined> {
  const path = join(folder, CHECKPOINT_FILE);
  if (!existsSync(path)) return undefined;
  const bytes = await explainingFailure(`read ${path}`, async () => readFileSync(path));
  const start = CHECKPOINT_HEAD.length + DIGEST_BYTES;
  const body = bytes.subarray(start);
  const unreadable = (reason: string) =>
    new UsageError(`${path} ${reason}. Start the run anew, without --continue.`);
  if (!digestOf(body).equals(bytes.subarray(CHECKPOINT_HEAD.length, start)))
    throw unreadable('is damaged, or is no checkpoint');
  try {
    return deserialize(body);
  } catch {
    throw unreadable('was written under a later version of Node.js');
  }
}
