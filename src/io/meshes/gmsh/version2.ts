import type { Cursor } from '../cursor.ts';
import { elementType } from './element-types.ts';
import type { GmshFile } from './file.ts';

function readNodes(cursor: Cursor, file: GmshFile): void {
  const count = cursor.plausible(cursor.textInteger(), 'nodes');
  cursor.startData();
  for (let n = 0; n < count; n++) file.readNode(cursor, cursor.integer());
}

function readElements(cursor: Cursor, file: GmshFile): void {
  const count = cursor.plausible(cursor.textInteger(), 'elements');
  cursor.startData();
  const integer = () => cursor.integer();

  function readElement(tag: number, code: number, labelCount: number): void {
    // The first label is the physical group, or 0 for none.
    const group = cursor.plausible(labelCount, 'tags') > 0 ? Math.abs(integer()) : 0;
    // Then come the entity, a number of partitions, and those: negative where it is a ghost.
    let entity = 0;
    for (let k = 1; k < labelCount; k++) {
      const label = integer();
      if (k === 1) entity = Math.abs(label);
      if (k === 3 && label > 0) file.partitions.held[elementType(code).shape.dimension].add(label);
      if (k > 3 && label < 0) file.partitions.hasNeighbours = true;
    }
    file.readElement(elementType(code), tag, entity, group ? [group] : [], integer);
  }

  for (let read = 0; read < count;) {
    if (cursor.binary) {
      const [code, length, labelCount] = [integer(), integer(), integer()];
      if (length < 0 || read + length > count) cursor.fail(`a block announces ${length} elements`);
      for (let k = 0; k < length; k++) readElement(integer(), code, labelCount);
      read += length;
    } else {
      readElement(integer(), integer(), integer());
      read++;
    }
  }
}

export const version2 = { $Nodes: readNodes, $Elements: readElements };
