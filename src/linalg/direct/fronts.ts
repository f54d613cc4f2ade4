import { withRoom } from '../lists.ts';
import type { SparseMatrix } from '../sparse.ts';
import type { AssemblyTree } from './assembly-tree.ts';

/** The rows of every front, and where entries go in them. Unknowns are numbered as in `order`. */
export interface Fronts extends AssemblyTree {
  borderStart: Int32Array;
  borderSize: Int32Array;
  /** Each front's rows beyond its own unknowns, ascending. */
  border: Int32Array;
  /** For each of those, its row in the parent front. */
  rowInParent: Int32Array;
  /** The lower triangle by columns: each entry's row in its front, and its index in the matrix. */
  entryStart: Int32Array;
  entryRow: Int32Array;
  entrySource: Int32Array;
}

function childrenOf({ parent }: AssemblyTree) {
  const firstChild = new Int32Array(parent.length).fill(-1);
  const nextSibling = new Int32Array(parent.length);
  for (let f = 0; f < parent.length; f++) {
    if (parent[f] < 0) continue;
    nextSibling[f] = firstChild[parent[f]];
    firstChild[parent[f]] = f;
  }
  return { firstChild, nextSibling };
}

/** Goes through the fronts, children first. A border gathers the rows of its entries and of its children. */
export function describeFronts(matrix: SparseMatrix, tree: AssemblyTree): Fronts {
  const { rows, rowStart, columnIndex } = matrix;
  const { order, firstUnknown, parent } = tree;
  const { firstChild, nextSibling } = childrenOf(tree);
  const position = new Int32Array(rows);
  for (let i = 0; i < rows; i++) position[order[i]] = i;

  const entryStart = new Int32Array(rows + 1);
  const entrySource = new Int32Array(Math.ceil((rowStart[rows] + rows) / 2) + 1);
  const entryRow = new Int32Array(entrySource.length);
  const borderStart = new Int32Array(parent.length + 1);
  const borderSize = new Int32Array(parent.length);
  let border: Int32Array = new Int32Array(4 * rows);
  let rowInParent: Int32Array = new Int32Array(4 * rows);
  // The latest front that has an unknown in its border, and the row that it has there.
  const latest = new Int32Array(rows).fill(-1);
  const rowOf = new Int32Array(rows);

  for (let f = 0, entries = 0; f < parent.length; f++) {
    const [first, end, from] = [firstUnknown[f], firstUnknown[f + 1], borderStart[f]];
    border = withRoom(border, from + rows - end);
    rowInParent = withRoom(rowInParent, from + rows - end);
    let next = from;
    for (let c = firstChild[f]; c >= 0; c = nextSibling[c]) {
      for (let k = borderStart[c], stop = borderStart[c + 1]; k < stop; k++) {
        const i = border[k];
        if (i < first) throw new RangeError('The tree does not fit the pattern.');
        if (i >= end && latest[i] !== f) latest[(border[next++] = i)] = f;
      }
    }
    for (let j = first; j < end; j++) {
      for (let k = rowStart[order[j]], stop = rowStart[order[j] + 1]; k < stop; k++) {
        const i = position[columnIndex[k]];
        if (i < j) continue;
        entrySource[entries] = k;
        entryRow[entries++] = i;
        if (i >= end && latest[i] !== f) latest[(border[next++] = i)] = f;
      }
      entryStart[j + 1] = entries;
      rowOf[j] = j - first;
    }
    if (parent[f] < 0 && next > from) throw new RangeError('The tree does not fit the pattern.');
    border.subarray(from, next).sort();
    borderStart[f + 1] = next;
    borderSize[f] = next - from;

    for (let k = from; k < next; k++) rowOf[border[k]] = end - first + k - from;
    for (let k = entryStart[first]; k < entries; k++) entryRow[k] = rowOf[entryRow[k]];
    for (let c = firstChild[f]; c >= 0; c = nextSibling[c]) {
      for (let k = borderStart[c], stop = borderStart[c + 1]; k < stop; k++)
        rowInParent[k] = rowOf[border[k]];
    }
  }
  const [borders, entries] = [borderStart[parent.length], entryStart[rows]];
  return {
    ...tree,
    borderStart,
    borderSize,
    border: border.subarray(0, borders),
    rowInParent: rowInParent.subarray(0, borders),
    entryStart,
    entryRow: entryRow.subarray(0, entries),
    entrySource: entrySource.subarray(0, entries),
  };
}

export function ownUnknowns({ firstUnknown }: Fronts, front: number): number {
  return firstUnknown[front + 1] - firstUnknown[front];
}
