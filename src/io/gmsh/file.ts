import type { Cursor } from './cursor.ts';
import type { ElementType } from './element-types.ts';

/** Elements of one type that belong to the same physical groups. */
export interface ElementBlock {
  type: ElementType;
  groups: number[];
  tags: number[];
  /** `type.corners` node tags per element. */
  corners: number[];
}

/** What a file says, in either version, before any of it is interpreted. */
export interface GmshFile {
  format: string;
  /** By dimension: the name of each physical group. */
  names: Map<number, string>[];
  /** By dimension: the physical groups of each geometric entity. */
  entityGroups: Map<number, number[]>[];
  /** From a node's tag to its position in `points`. */
  nodeIndex: Map<number, number>;
  /** x, y and z of each node. */
  points: number[];
  blocks: ElementBlock[];
  partitions: {
    /** Format 2.2 does not give it. */
    count?: number;
    /** By dimension: the parts that have elements in this file. */
    held: Set<number>[];
    /** Some element is marked as a ghost in another part. */
    hasNeighbours?: boolean;
  };
  notices: string[];
}

export function readNodePosition(cursor: Cursor, file: GmshFile, tag: number): void {
  if (file.nodeIndex.has(tag)) cursor.fail(`node ${tag} is defined twice`);
  file.nodeIndex.set(tag, file.points.length / 3);
  for (let axis = 0; axis < 3; axis++) {
    const value = cursor.real();
    if (!(Math.abs(value) < 1e50)) cursor.fail(`node ${tag} has the coordinate ${value}`);
    file.points.push(value);
  }
}

export function readElementNodes(block: ElementBlock, tag: number, readTag: () => number): void {
  block.tags.push(tag);
  for (let k = 0; k < block.type.nodes; k++) {
    const node = readTag();
    if (k < block.type.corners) block.corners.push(node);
  }
}
