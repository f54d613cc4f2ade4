/** Compressed sparse rows, with ascending columns in each row. Symmetric matrices hold both halves. */
export interface SparseMatrix {
  rows: number;
  columns: number;
  rowStart: Int32Array;
  columnIndex: Int32Array;
  values: Float64Array;
}

/** y = A x */
export function multiplySparse(matrix: SparseMatrix, x: Float64Array, y: Float64Array): void {
  const { rows, rowStart, columnIndex, values } = matrix;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += values[k] * x[columnIndex[k]];
    y[i] = sum;
  }
}

export type EntryVisitor = (row: number, column: number, value: number) => void;

/** The n × n sum of the entries that `forEachEntry` lists; it is called twice. */
export function sumEntries(n: number, forEachEntry: (visit: EntryVisitor) => void): SparseMatrix {
  const start = new Int32Array(n + 1);
  forEachEntry((row) => start[row + 1]++);
  for (let i = 0; i < n; i++) start[i + 1] += start[i];
  const next = start.slice(0, n);
  const columns = new Int32Array(start[n]);
  const values = new Float64Array(start[n]);
  forEachEntry((row, column, value) => {
    columns[next[row]] = column;
    values[next[row]++] = value;
  });
  return mergeRows({ rows: n, columns: n, rowStart: start, columnIndex: columns, values }, next);
}

/**
 * Sums repeated columns and sorts each row, in place. Row i holds entries up to `end[i]`, and whatever
 * lies between there and the next row is dropped.
 */
export function mergeRows(matrix: SparseMatrix, end: Int32Array): SparseMatrix {
  const { rows, rowStart, columnIndex, values } = matrix;
  const sums = new Float64Array(matrix.columns);
  const seenIn = new Int32Array(matrix.columns).fill(-1);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    const first = count;
    for (let k = rowStart[i], stop = end[i]; k < stop; k++) {
      const column = columnIndex[k];
      if (seenIn[column] === i) {
        sums[column] += values[k];
        continue;
      }
      seenIn[column] = i;
      sums[column] = values[k];
      let at = count++;
      for (; at > first && columnIndex[at - 1] > column; at--)
        columnIndex[at] = columnIndex[at - 1];
      columnIndex[at] = column;
    }
    for (let k = first; k < count; k++) values[k] = sums[columnIndex[k]];
    rowStart[i] = first;
  }
  rowStart[rows] = count;
  return {
    ...matrix,
    columnIndex: columnIndex.subarray(0, count),
    values: values.subarray(0, count),
  };
}
