// What a file says, in any format, before anything is interpreted. `buildMesh` takes it from here.
import { excerpt } from '../encoding.ts';
import { checkCount, damaged, MAX_FIELDS, MAX_MEMBERS, MAX_RECORDS } from './limits.ts';
import { POLYGON, SIDES, type Shape } from './shapes.ts';

const MAX_POLYGON_CORNERS = 64;

export interface RawGroup {
  name: string;
  /** The name is only the group's number. */
  isUnnamed?: boolean;
  /** Needed only to place a group without members. */
  dimension?: number;
  members: number[];
}

/** One number per element, or NaN. Elements past the end have none. */
export interface RawField {
  name: string;
  values: ArrayLike<number>;
  /** The file's type is an integer. Undefined where files have no types. */
  isInteger?: boolean;
  /** It may give groups, but is no cell field. */
  isLabelOnly?: boolean;
}

export class RawMesh {
  /** For example "Medit", and "binary". */
  readonly family: string;
  variant = '';
  /** x, y and z of each node. */
  readonly points: number[] = [];
  /** From a node's tag to its position in `points`. Without it, tags count up from `firstTag`. */
  nodeIndex?: Map<number, number>;
  firstTag = 0;

  /** Of each element, of any dimension. Messages call an element by its tag. */
  readonly shapes: Shape[] = [];
  readonly tags: number[] = [];
  private readonly cornerStart = [0];
  private readonly cornerTags: number[] = [];
  /** The highest dimension in which nodes other than corners were dropped. */
  higherOrderDimension = -1;

  /** Groups of elements, and groups of nodes by their tags. */
  readonly groups: RawGroup[] = [];
  readonly nodeSets: RawGroup[] = [];
  readonly fields: RawField[] = [];
  /** The names of the values of a label, by "dimension value". */
  readonly labelNames = new Map<string, string>();
  readonly notices: string[] = [];
  /** The dimension of the geometry that was meshed, where the file tells. */
  modelDimension = 0;
  /** Remedies in the words of the program that writes this format. */
  advice = {
    noCells: 'Export the cells of the domain too.',
    emptyGroup: 'The file has no element in it.',
  };
  private hasLeftOutFields = false;

  constructor(family: string) {
    this.family = family;
  }

  get nodeCount(): number {
    return this.points.length / 3;
  }

  get elementCount(): number {
    return this.shapes.length;
  }

  addNode(x: number, y = 0, z = 0, tag = this.firstTag + this.nodeCount): void {
    if (this.nodeCount === MAX_RECORDS) checkCount(MAX_RECORDS + 1, 'or more nodes');
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < 1e50)) {
      damaged(`The file is damaged: node ${tag} has the coordinates ${x}, ${y}, ${z}`);
    }
    this.nodeIndex?.set(tag, this.nodeCount);
    this.points.push(x, y, z);
  }

  /** Nodes from a table with `width` coordinates in each row. */
  addNodes(table: ArrayLike<number>, width: number): void {
    checkCount(table.length / width, 'nodes');
    for (let at = 0; at < table.length; at += width) {
      this.addNode(table[at], width > 1 ? table[at + 1] : 0, width > 2 ? table[at + 2] : 0);
    }
  }

  /** An element with `count` node tags from `nodes[start]` on. Returns its index. */
  addElement(
    shape: Shape,
    nodes: ArrayLike<number>,
    start = 0,
    count = nodes.length,
    tag = this.firstTag + this.elementCount,
  ): number {
    if (this.elementCount === MAX_RECORDS) checkCount(MAX_RECORDS + 1, 'or more elements');
    if (shape === POLYGON) checkCount(count, 'corners of a polygon', MAX_POLYGON_CORNERS);
    const corners = shape === POLYGON ? Math.max(count, 3) : shape.corners;
    if (!(count >= corners) || start + count > nodes.length) {
      damaged(`Element ${tag} is a ${shape.name}, but lacks some of its nodes`);
    }
    if (count > corners) {
      this.higherOrderDimension = Math.max(this.higherOrderDimension, shape.dimension);
    }
    for (let k = 0; k < corners; k++) this.cornerTags.push(nodes[start + k]);
    this.cornerStart.push(this.cornerTags.length);
    this.tags.push(tag);
    return this.shapes.push(shape) - 1;
  }

  /** Adds the side with these corners of an element, as an element of its own. */
  addSide(element: number, corners: number[]): number {
    const nodes = corners.map((k) => this.cornerTags[this.cornerStart[element] + k]);
    return this.addElement(SIDES[nodes.length]!, nodes, 0, nodes.length, this.tags[element]);
  }

  /** The position of a node in `points`, or undefined. */
  findNode(tag: number): number | undefined {
    if (this.nodeIndex) return this.nodeIndex.get(tag);
    const position = tag - this.firstTag;
    return position >>> 0 === position && position < this.nodeCount ? position : undefined;
  }

  /** The positions in `points` of an element's corners. */
  cornersOf(element: number): number[] {
    const corners: number[] = [];
    for (let at = this.cornerStart[element]; at < this.cornerStart[element + 1]; at++) {
      const tag = this.cornerTags[at];
      corners.push(
        this.findNode(tag) ??
          damaged(`Element ${this.tags[element]} uses node ${tag}, which the file does not define`),
      );
    }
    return corners;
  }

  /** Whether a field of so many components is within the limits. Notes the first that is not. */
  hasRoomFor(name: string, components: number): boolean {
    const first = components > 1 ? `${name}_0` : name;
    const count =
      this.fields.length + (this.fields.some((field) => field.name === first) ? 0 : components);
    if (count <= MAX_FIELDS && count * this.elementCount <= MAX_MEMBERS) return true;
    if (!this.hasLeftOutFields) {
      this.notices.push(
        `The file has too many cell fields, so ${excerpt(name)} and any later ones that do not fit ` +
          'were left out. Export only those that you need.',
      );
    }
    this.hasLeftOutFields = true;
    return false;
  }

  /**
   * Sets a field's values on the elements from `first` on. One of several components becomes the
   * fields NAME_0, NAME_1, …
   */
  setField(
    name: string,
    values: ArrayLike<number>,
    { components = 1, first = 0, isInteger }: FieldLayout = {},
  ) {
    const nameOf = (k: number) => (components > 1 ? `${name}_${k}` : name);
    const find = (k: number) => this.fields.find((field) => field.name === nameOf(k));
    if (!this.hasRoomFor(name, components)) return;
    for (let k = 0; k < components; k++) {
      const column = (find(k)?.values ?? []) as number[];
      if (!find(k)) this.fields.push({ name: nameOf(k), values: column, isInteger });
      while (column.length < first) column.push(NaN);
      for (let at = k, n = first; at < values.length; at += components) column[n++] = values[at];
    }
  }
}

interface FieldLayout {
  components?: number;
  first?: number;
  isInteger?: boolean;
}
