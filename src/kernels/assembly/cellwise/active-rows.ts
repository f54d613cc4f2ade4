// A level as a sparse matrix on the unknowns that are not idle, for the direct solver.
import { scratch } from '../team';
import { accumulate, Ints, Reals, rewind } from './arrays';
import { ROW_VALUES } from './level';
import { expandStepRow, Step } from './step';
import { Matrix } from './transfer';

/** Lists the unknowns that have a scale, and returns their number. The others get the rank −1. */
export function rankActive(size: i32, scales: Reals, active: Ints, rank: Ints): i32 {
  let count = 0;
  for (let row = 0; row < size; row++) {
    rank[row] = scales[row] > 0 ? count : -1;
    if (scales[row] > 0) active[count++] = row;
  }
  return count;
}

/**
 * Without room for entries, this finds where the rows start. Rows are written as columns, so that
 * they come out sorted. `last` starts as zeros, and holds one more than each row's last column.
 */
export function fillActiveRows(
  step: Step,
  active: Ints,
  rank: Ints,
  last: Ints,
  matrix: Matrix,
): void {
  const columns = changetype<Ints>(scratch);
  const values = changetype<Reals>(scratch).from(ROW_VALUES);
  const start = matrix.rowStart;
  const isCounting = changetype<usize>(matrix.columns) == 0;
  for (let column = 0; column < matrix.rows; column++) {
    for (let k = expandStepRow(step, active[column], columns, values) - 1; k >= 0; k--) {
      const row = rank[columns[k]];
      if (row < 0) continue;
      if (last[row] <= column) start[row + i32(isCounting)] += 1;
      last[row] = column + 1;
      if (isCounting) continue;
      matrix.columns[start[row] - 1] = column;
      matrix.values[start[row] - 1] += values[k];
    }
  }
  if (isCounting) accumulate(start, matrix.rows);
  else rewind(start, matrix.rows);
}
