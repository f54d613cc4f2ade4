import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { UsageError } from './errors.ts';

const causes: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'it is a file, not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than is allowed',
};

export const causeOf = ({ code = '', message }: NodeJS.ErrnoException) => causes[code] ?? message;

export async function explainingFailure<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const failure = error as NodeJS.ErrnoException;
    if (!failure.code) throw error;
    throw new UsageError(`Cannot ${action}: ${causeOf(failure)}.`, { cause: error });
  }
}

/** Reads a file, or standard input for `-`. `checkSize` throws before too much is read. */
export function readInput(path: string, checkSize: (bytes: number) => void): Promise<Uint8Array> {
  return explainingFailure(`read ${path}`, async () => {
    const status = path === '-' ? undefined : await stat(path);
    if (status?.isFile()) {
      checkSize(status.size);
      return readFile(path);
    }
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of status ? createReadStream(path) : process.stdin) {
      checkSize((size += piece.length));
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  });
}
