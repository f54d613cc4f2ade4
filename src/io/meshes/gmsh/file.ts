import type { Cursor } from '../cursor.ts';
import { checkCount, MAX_MEMBERS } from '../limits.ts';
import { RawMesh } from '../raw.ts';
import type { ElementType } from './element-types.ts';

const byDimension = <T>(make: () => T) => [0, 1, 2, 3].map(make);

/** The values of one $ElementData view, which may come in several sections. */
export interface ElementData {
  components: number;
  step: number;
  tags: number[];
  values: number[];
}

/** What the sections of a file have said so far, in either version. */
export class GmshFile {
  readonly raw = Object.assign(new RawMesh('Gmsh'), { nodeIndex: new Map<number, number>() });
  /** The name and the elements of each physical group. */
  readonly names = byDimension(() => new Map<number, string>());
  readonly members = byDimension(() => new Map<number, number[]>());
  /** The physical groups of each geometric entity. */
  readonly entityGroups = byDimension(() => new Map<number, number[]>());
  /** The entity of the model behind each entity of a partition; 0 for a cut between parts. */
  readonly parentEntity = byDimension(() => new Map<number, number>());
  /** The geometric entity of each element. */
  readonly entityOf: number[] = [];
  readonly data = new Map<string, ElementData>();
  readonly partitions: {
    /** Format 2.2 does not give it. */
    count?: number;
    /** The parts that have elements in this file. */
    held: Set<number>[];
    /** Some element is marked as a ghost in another part. */
    hasNeighbours?: boolean;
  } = { held: byDimension(() => new Set()) };
  /** The nodes of earlier sections, which a later one may repeat. */
  earlierNodes = 0;
  hasDamagedData = false;
  private memberCount = 0;

  readNode(cursor: Cursor, tag: number): void {
    const point = [cursor.real(), cursor.real(), cursor.real()];
    const known = this.raw.findNode(tag);
    if (known === undefined) return this.raw.addNode(point[0], point[1], point[2], tag);
    if (known >= this.earlierNodes) cursor.fail(`node ${tag} is defined twice`);
    if (point.some((x, a) => x !== this.raw.points[3 * known + a])) {
      cursor.fail(`node ${tag} appears twice, at different places, as if two files were joined`);
    }
  }

  readElement(
    { shape, nodes }: ElementType,
    tag: number,
    entity: number,
    groups: number[],
    readTag: () => number,
  ): void {
    const tags: number[] = [];
    for (let k = 0; k < nodes; k++) tags.push(readTag());
    const element = this.raw.addElement(shape, tags, 0, nodes, tag);
    this.entityOf.push(entity || NaN);
    checkCount((this.memberCount += groups.length), 'or more members of groups', MAX_MEMBERS);
    const members = this.members[shape.dimension];
    for (const group of groups) {
      if (members.has(group)) members.get(group)!.push(element);
      else members.set(group, [element]);
    }
  }
}
