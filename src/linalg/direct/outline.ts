// Ordering from a graph that is much smaller than the matrix's, such as that of a mesh's vertices.
import { positionsByValue } from '../lists.ts';
import type { Graph } from './graph.ts';
import type { EliminationTree } from './minimum-fill.ts';

/** A matrix that is a sum over cells, each of which touches `width` nodes. */
export interface Outline {
  /** The nodes of each cell in turn. */
  cells: Int32Array;
  width: number;
  isPlanar: boolean;
  /** About how many unknowns each node brings into a separator; at least 1. */
  weight: Int32Array;
  /**
   * For each row, the first of its nodes in the order of elimination, given each node's rank in that.
   * The row's nodes must belong to all the cells that it does.
   */
  earliestNodes(rank: Int32Array): Int32Array;
}

/** Joins the nodes that share a cell. */
export function outlineGraph({ cells, width, weight }: Outline): Graph {
  const size = weight.length;
  const places = positionsByValue(cells, size);
  const start = new Int32Array(size + 1);
  const neighbours = new Int32Array(cells.length * (width - 1));
  const seenBy = new Int32Array(size).fill(-1);
  for (let v = 0, count = 0; v < size; v++) {
    seenBy[v] = v;
    for (let k = places.start[v]; k < places.start[v + 1]; k++) {
      const first = places.items[k] - (places.items[k] % width);
      for (let at = first; at < first + width; at++) {
        if (seenBy[cells[at]] !== v) seenBy[(neighbours[count++] = cells[at])] = v;
      }
    }
    start[v + 1] = count;
  }
  return { size, start, neighbours: neighbours.subarray(0, start[size]), weight };
}

/** Gives each row to the group of its earliest node. The borders stay estimates, and a group may be empty. */
export function placeRows(outline: Outline, tree: EliminationTree) {
  const { groups, parent } = tree;
  const rank = new Int32Array(parent.length).fill(-1);
  groups.forEach((group, n) => (rank[group] = n));
  for (let v = 0; v < rank.length; v++) {
    let group = v;
    while (rank[group] < 0) group = parent[group];
    rank[v] = rank[group];
  }
  const nodeOf = outline.earliestNodes(rank);
  const pivots = new Int32Array(parent.length);
  for (let i = 0; i < nodeOf.length; i++) pivots[(nodeOf[i] = groups[rank[nodeOf[i]]])]++;
  return { tree: { ...tree, pivots }, nodeOf };
}
