import { MeshError } from '../../../mesh/mesh.ts';
import type { GmshFile } from './file.ts';

const JOIN_ADVICE =
  'Save the whole mesh in one file: without "-part_split", or with Mesh.PartitionSplitMeshFiles = 0.';

/** Gmsh can save each part of a partition in a file of its own, which looks like a whole mesh. */
export function checkWhole({ partitions, raw }: GmshFile, dimension: number): void {
  const { count, held, hasNeighbours } = partitions;
  const [part, ...others] = held[dimension];
  if (part === undefined || others.length > 0 || count === 1) return;
  if (count !== undefined || part > 1 || hasNeighbours) {
    const which = count === undefined ? part : `${part} of ${count}`;
    throw new MeshError(`This file is part ${which} of a split partition. ${JOIN_ADVICE}`);
  }
  raw.notices.push(
    `All cells are in part ${part} of a partition, and format 2.2 does not say of how many. ` +
      `If there are other files, this is not the whole domain. ${JOIN_ADVICE}`,
  );
}
