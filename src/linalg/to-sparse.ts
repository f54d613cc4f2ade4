import { fixedFlags, type BlockMatrix } from './block-matrix.ts';
import type { BlockVisitor } from './block-pattern.ts';
import type { MatrixPart } from './blocks.ts';
import { mergeRows, type SparseMatrix } from './sparse.ts';

/** A matrix on the free unknowns only, with the index that each has in the full numbering. */
export interface FreeMatrix {
  matrix: SparseMatrix;
  free: Int32Array;
}

/** Adds to `counts` the most entries that each row receives. */
function counter(rowOf: Int32Array, counts: Int32Array): BlockVisitor {
  return ({ rows, start, place, mirror }, dofs, firstDof, values, first) => {
    for (let r = 0; r < rows.length; r++) {
      const row = rowOf[dofs[firstDof + rows[r]]];
      if (row < 0) continue;
      let count = start[r + 1] - start[r];
      for (let k = start[r]; mirror !== place && k < start[r + 1]; k++) {
        if (values[first + place[k]] === 0 && values[first + mirror[k]] === 0) count--;
      }
      counts[row] += count;
    }
  };
}

/** Appends the entries to their rows, each of which ends at `end`. */
function appender(
  rowOf: Int32Array,
  columnOf: Int32Array,
  into: SparseMatrix,
  end: Int32Array,
): BlockVisitor {
  const { columnIndex, values: sums } = into;
  return ({ rows, start, columns, place, mirror }, dofs, firstDof, values, first) => {
    for (let r = 0; r < rows.length; r++) {
      const row = rowOf[dofs[firstDof + rows[r]]];
      if (row < 0) continue;
      let at = end[row];
      for (let k = start[r], stop = start[r + 1]; k < stop; k++) {
        const value = values[first + place[k]];
        const column = columnOf[dofs[firstDof + columns[k]]];
        // Rounding may cancel an entry and not its mirror image; the pattern must keep both.
        if (column < 0 || (value === 0 && values[first + mirror[k]] === 0)) continue;
        columnIndex[at] = column;
        sums[at++] = value;
      }
      end[row] = at;
    }
  };
}

/** The n × n sum of the parts, with the unknowns renumbered as rows and as columns. −1 omits one. */
export function sumBlocks(
  parts: readonly MatrixPart[],
  rowOf: Int32Array,
  columnOf: Int32Array,
  n: number,
): SparseMatrix {
  const rowStart = new Int32Array(n + 1);
  for (const part of parts) part.forEachBlock(counter(rowOf, rowStart.subarray(1)));
  for (let i = 0; i < n; i++) rowStart[i + 1] += rowStart[i];
  const [columnIndex, values] = [new Int32Array(rowStart[n]), new Float64Array(rowStart[n])];
  const matrix = { rows: n, columns: n, rowStart, columnIndex, values };
  const end = rowStart.slice(0, n);
  for (const part of parts) part.forEachBlock(appender(rowOf, columnOf, matrix, end));
  return mergeRows(matrix, end);
}

/** Assembles the rows and columns of the free unknowns. */
export function toSparse(source: BlockMatrix): FreeMatrix {
  const isFixed = fixedFlags(source.size, source.fixed);
  const free = new Int32Array(source.freeCount);
  const rank = new Int32Array(source.size).fill(-1);
  for (let i = 0, count = 0; i < source.size; i++) {
    if (!isFixed[i]) free[(rank[i] = count++)] = i;
  }
  return { matrix: sumBlocks(source.parts, rank, rank, free.length), free };
}
