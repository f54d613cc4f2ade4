import { damaged } from './limits.ts';
import type { RawMesh } from './raw.ts';

/** Joins the pieces of a mesh, each with nodes of its own, where their nodes are the same. */
export class PieceJoiner {
  private readonly raw: RawMesh;
  /** The nodes of earlier pieces by their coordinates. */
  private readonly earlier = new Map<string, number>();
  private listed = 0;

  constructor(raw: RawMesh) {
    this.raw = raw;
  }

  /** Adds a piece's nodes, and returns what turns its node numbers into the mesh's. */
  add(table: ArrayLike<number>, width: number): (node: number) => number {
    const { raw, earlier } = this;
    for (; this.listed < raw.nodeCount; this.listed++) {
      earlier.set(raw.points.slice(3 * this.listed, 3 * this.listed + 3).join(), this.listed);
    }
    const positions = new Int32Array(table.length / width).map((_, node) => {
      const point = [0, 1, 2].map((a) => (a < width ? table[node * width + a] : 0));
      const known = earlier.size > 0 ? earlier.get(point.join()) : undefined;
      if (known === undefined) raw.addNode(point[0], point[1], point[2]);
      return known ?? raw.nodeCount - 1;
    });
    return (node) =>
      positions[node] ?? damaged(`A cell uses node ${node}, which the file does not define`);
  }
}
