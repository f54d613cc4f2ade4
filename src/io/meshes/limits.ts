// What a mesh file of any format may ask for. Each count is checked before memory is taken for it.
import { MeshError } from '../../mesh/mesh.ts';

export const MAX_MESH_BYTES = 256 * 2 ** 20;
export const MAX_RECORDS = 10_000_000;
/** Of all groups together, and of all cell fields together. */
export const MAX_MEMBERS = 50_000_000;
export const MAX_FIELDS = 100;

/** Lets a caller refuse a file by its size, before reading it. */
export function checkMeshSize(byteCount: number): void {
  if (byteCount <= MAX_MESH_BYTES) return;
  throw new MeshError(
    `The mesh file is larger than the limit of ${MAX_MESH_BYTES / 2 ** 20} MiB. ` +
      'Export a coarser mesh and use "refine".',
  );
}

export function checkCount(count: number, records: string, limit = MAX_RECORDS): number {
  if (count > limit) {
    throw new MeshError(
      `The file announces ${count} ${records}, and the limit is ${limit}. ` +
        'If it is not damaged, export a coarser mesh.',
    );
  }
  if (!Number.isInteger(count) || count < 0) damaged(`The number of ${records} is ${count}`);
  return count;
}

export function damaged(cause: string): never {
  throw new MeshError(`${cause}. Export the mesh again.`);
}

export function truncated(place: string): never {
  throw new MeshError(`The file is truncated: it ends inside ${place}. Copy or export it again.`);
}
