// A mesh and its companions as one array of bytes, so that the page keeps and compares them as one file.
import { damaged } from './limits.ts';

const MARK = 'Poroscope mesh bundle\n';

export interface MeshFiles {
  bytes: Uint8Array;
  /** By their paths from the mesh's folder. */
  companions: Map<string, Uint8Array>;
}

/** The mark, a line of JSON with each file's path and size, and then the files. */
export function bundle({ bytes, companions }: MeshFiles): Uint8Array {
  if (companions.size === 0) return bytes;
  const files = [['', bytes] as const, ...companions];
  const index = JSON.stringify(files.map(([path, { length }]) => [path, length]));
  const parts = [new TextEncoder().encode(`${MARK}${index}\n`), ...files.map(([, each]) => each)];
  const joined = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

/** Undefined for an ordinary file. */
export function unbundle(joined: Uint8Array): MeshFiles | undefined {
  const text = (from: number, to: number) => new TextDecoder().decode(joined.subarray(from, to));
  if (text(0, MARK.length) !== MARK) return undefined;
  let at = joined.indexOf(10, MARK.length) + 1;
  try {
    const index: [string, number][] = JSON.parse(text(MARK.length, at));
    const [[, bytes], ...rest] = index.map(
      ([path, size]) => [path, joined.subarray(at, (at += size))] as const,
    );
    return { bytes, companions: new Map(rest) };
  } catch {
    damaged('The stored mesh is damaged');
  }
}
