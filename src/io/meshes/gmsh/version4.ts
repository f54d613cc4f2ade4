import type { Cursor } from '../cursor.ts';
import { elementType } from './element-types.ts';
import type { GmshFile } from './file.ts';

function readTags(cursor: Cursor): number[] {
  const tags: number[] = [];
  // A sign only gives an orientation.
  for (let n = cursor.plausible(cursor.size(), 'tags'); n > 0; n--) {
    tags.push(Math.abs(cursor.integer()));
  }
  return tags;
}

function readEntityLists(cursor: Cursor, file: GmshFile, partitioned: boolean): void {
  const counts = file.entityGroups.map(() => cursor.plausible(cursor.size(), 'entities'));
  counts.forEach((count, dimension) => {
    for (let n = 0; n < count; n++) {
      const tag = cursor.integer();
      let parentDimension = dimension;
      if (partitioned) {
        parentDimension = cursor.integer();
        const parent = cursor.integer();
        file.parentEntity[dimension].set(tag, parentDimension === dimension ? parent : 0);
        for (const part of readTags(cursor)) file.partitions.held[dimension].add(part);
      }
      for (let k = dimension === 0 ? 3 : 6; k > 0; k--) cursor.real();
      const groups = readTags(cursor);
      if (dimension > 0) readTags(cursor);
      // A cut between partitions carries the groups of the region that it cuts.
      file.entityGroups[dimension].set(tag, parentDimension === dimension ? groups : []);
    }
  });
}

function readEntities(cursor: Cursor, file: GmshFile): void {
  cursor.startData();
  readEntityLists(cursor, file, false);
}

function readPartitionedEntities(cursor: Cursor, file: GmshFile): void {
  cursor.startData();
  file.partitions.count = cursor.size();
  for (let n = 2 * cursor.plausible(cursor.size(), 'ghost entities'); n > 0; n--) cursor.integer();
  readEntityLists(cursor, file, true);
}

/** Nodes and elements both come in blocks, each headed by its entity, a kind and a count. */
function readBlocks(
  cursor: Cursor,
  records: string,
  readBlock: (dimension: number, entity: number, kind: number, count: number) => void,
): void {
  cursor.startData();
  const [blockCount, total] = [cursor.size(), cursor.size(), cursor.size(), cursor.size()];
  let left = cursor.plausible(total, records);
  for (let n = cursor.plausible(blockCount, 'blocks'); n > 0; n--) {
    const dimension = cursor.dimension(cursor.integer());
    const [entity, kind] = [cursor.integer(), cursor.integer()];
    const count = cursor.plausible(cursor.size(), records);
    left -= count;
    if (left < 0) cursor.fail(`the blocks hold more than the ${total} ${records} announced`);
    readBlock(dimension, entity, kind, count);
  }
  if (left > 0) cursor.fail(`the blocks hold fewer than the ${total} ${records} announced`);
}

function readNodes(cursor: Cursor, file: GmshFile): void {
  readBlocks(cursor, 'nodes', (dimension, _entity, parametric, count) => {
    const tags: number[] = [];
    for (let n = 0; n < count; n++) tags.push(cursor.size());
    for (const tag of tags) {
      file.readNode(cursor, tag);
      if (parametric) for (let k = 0; k < dimension; k++) cursor.real();
    }
  });
}

function readElements(cursor: Cursor, file: GmshFile): void {
  const size = () => cursor.size();
  readBlocks(cursor, 'elements', (dimension, entity, code, count) => {
    if (count === 0) return;
    const groups = file.entityGroups[dimension].get(entity) ?? [];
    const [type, parent] = [elementType(code), file.parentEntity[dimension].get(entity) ?? entity];
    for (let n = 0; n < count; n++) file.readElement(type, size(), parent, groups, size);
  });
}

export const version4 = {
  $Entities: readEntities,
  $PartitionedEntities: readPartitionedEntities,
  $Nodes: readNodes,
  $Elements: readElements,
};
