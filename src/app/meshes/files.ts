// The mesh files and long tables that were opened here.
import type { MeshSummary } from '../../worker/describeMeshJob.ts';
import { recallData, recallText, rememberData, rememberText } from '../state/storage.ts';
import { digestIn, fileName } from './paths.ts';

export interface MeshFile {
  bytes: Uint8Array;
  /** A table has none. */
  summary?: Pick<MeshSummary, 'dimension'>;
}

const opened = new Map<string, MeshFile>();
const newest = new Map<string, string>();

/** Release 0.1 kept files under their names, and its saved work still finds them there. */
const keyOf = (path: string) => `mesh:${digestIn(path) ?? path}`;

/** The path of the file that was last opened under this name, or else the name. */
export function newestPath(path: string): string {
  const name = fileName(path);
  return recallText(`newest:${name}`) ?? newest.get(name) ?? name;
}

export function markNewest(path: string): void {
  newest.set(fileName(path), path);
  rememberText(`newest:${fileName(path)}`, path);
}

export async function findMeshFile(path: string): Promise<MeshFile | undefined> {
  const file = opened.get(keyOf(path)) ?? (await recallData<MeshFile>(keyOf(path)));
  if (file) opened.set(keyOf(path), file);
  // A scenario may have named its file before that arrived.
  const isAwaited = !file && !digestIn(path) && digestIn(newestPath(path));
  return isAwaited ? findMeshFile(newestPath(path)) : file;
}

export async function readMeshFile(path: string): Promise<Uint8Array | undefined> {
  return (await findMeshFile(path))?.bytes;
}

/** Returns whether the file will outlast this visit. */
export function keepMeshFile(path: string, file: MeshFile): Promise<boolean> {
  opened.set(keyOf(path), file);
  return rememberData(keyOf(path), file);
}

/** Frees its storage, unless one of the other paths leads to the same contents. */
export function releaseMeshFile(path: string, others: (string | undefined)[]): void {
  if (others.some((other) => other && keyOf(other) === keyOf(path))) return;
  void rememberData(keyOf(path), undefined);
}
