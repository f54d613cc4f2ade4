import type { BlockMatrix } from '../block-matrix.ts';
import { withRoom, type Lists } from '../lists.ts';
import type { SparseMatrix } from '../sparse.ts';
import { sumBlocks } from '../to-sparse.ts';

/** A larger group means that the unknowns were not local, and its dense inverse would not end. */
export const LARGEST_GROUP = 300;

/** Sets of unknowns that a symmetric matrix does not couple with each other. */
export interface Groups {
  /** The matrix's rows for the members of all groups. Other rows are empty. */
  rows: SparseMatrix;
  members: Lists;
  /** The unknowns outside the groups to which each is coupled, fixed ones included. */
  neighbours: Lists;
}

function chosenRows({ size, parts }: BlockMatrix, isChosen: Uint8Array): SparseMatrix {
  const all = Int32Array.from(isChosen.keys());
  return sumBlocks(
    parts,
    all.map((i) => (isChosen[i] ? i : -1)),
    all,
    size,
  );
}

/** The connected components of the chosen unknowns. */
export function findGroups(matrix: BlockMatrix, isChosen: Uint8Array): Groups {
  const rows = chosenRows(matrix, isChosen);
  const { rowStart, columnIndex, values } = rows;
  const members = new Int32Array(isChosen.reduce((sum, flag) => sum + flag, 0));
  let neighbours: Int32Array = new Int32Array(1024);
  const [memberStart, neighbourStart] = [[0], [0]];
  const seenBy = new Int32Array(matrix.size).fill(-1);
  let [memberCount, neighbourCount] = [0, 0];

  for (let seed = 0; seed < matrix.size; seed++) {
    if (!isChosen[seed] || seenBy[seed] >= 0) continue;
    const first = memberCount;
    seenBy[(members[memberCount++] = seed)] = seed;
    for (let next = first; next < memberCount; next++) {
      const [from, to] = [rowStart[members[next]], rowStart[members[next] + 1]];
      neighbours = withRoom(neighbours, neighbourCount + to - from);
      for (let k = from; k < to; k++) {
        const other = columnIndex[k];
        if (values[k] === 0 || seenBy[other] === seed) continue;
        seenBy[other] = seed;
        if (isChosen[other]) members[memberCount++] = other;
        else neighbours[neighbourCount++] = other;
      }
    }
    if (memberCount - first > LARGEST_GROUP) {
      throw new Error(`${memberCount - first} of the unknowns to eliminate are coupled together.`);
    }
    memberStart.push(memberCount);
    neighbourStart.push(neighbourCount);
  }
  return {
    rows,
    members: { start: Int32Array.from(memberStart), items: members },
    neighbours: {
      start: Int32Array.from(neighbourStart),
      items: neighbours.slice(0, neighbourCount),
    },
  };
}
