import { indexRange } from '../mesh.ts';

const LEAF_SIZE = 4;

interface Node {
  /** The lower corner, then the upper. */
  box: Float64Array;
  children?: [Node, Node];
  items: Int32Array;
}

/** Whether the box that starts at this offset may hold something of interest. */
export type BoxTest = (boxes: Float64Array, at: number) => boolean;

/** A bounding volume hierarchy. Each box is its lower corner followed by its upper. */
export class BoxTree {
  private readonly root: Node;

  constructor(
    private readonly boxes: Float64Array,
    private readonly dimension: number,
  ) {
    this.root = this.build(indexRange(boxes.length / (2 * dimension)));
  }

  private build(items: Int32Array): Node {
    const { boxes, dimension: d } = this;
    const box = new Float64Array(2 * d).fill(Infinity, 0, d).fill(-Infinity, d);
    const centres = box.slice();
    const centre = (item: number, a: number) =>
      boxes[2 * d * item + a] + boxes[2 * d * item + d + a];
    for (const item of items) {
      for (let a = 0; a < d; a++) {
        box[a] = Math.min(box[a], boxes[2 * d * item + a]);
        box[d + a] = Math.max(box[d + a], boxes[2 * d * item + d + a]);
        centres[a] = Math.min(centres[a], centre(item, a));
        centres[d + a] = Math.max(centres[d + a], centre(item, a));
      }
    }
    if (items.length <= LEAF_SIZE) return { box, items };
    const spread = (a: number) => centres[d + a] - centres[a];
    let axis = 0;
    for (let a = 1; a < d; a++) if (spread(a) > spread(axis)) axis = a;
    items.sort((p, q) => centre(p, axis) - centre(q, axis));
    const half = items.length >> 1;
    const [lower, upper] = [items.subarray(0, half), items.subarray(half)];
    return { box, items, children: [this.build(lower), this.build(upper)] };
  }

  /** Visits the items whose boxes pass. A box must pass if one inside it does. */
  search(passes: BoxTest, visit: (item: number) => void, node = this.root): void {
    if (!passes(node.box, 0)) return;
    if (node.children) {
      this.search(passes, visit, node.children[0]);
      this.search(passes, visit, node.children[1]);
      return;
    }
    for (const item of node.items) if (passes(this.boxes, 2 * this.dimension * item)) visit(item);
  }
}
