// LDLᵀ of lines of unknowns within their envelopes, and block Gauss–Seidel with those factors. The
// matrices are quasi-definite, so they need no pivoting.
import { argument, scratch, setArgument, share } from '../team';
import { Ints, Reals } from './arrays';
import { expandRow, Level, ROW_VALUES } from './level';
import { Rows } from './rows';
import { expandStepRow, Step } from './step';
import { Visit } from './sweeps';

/** See solvers/cellwise/lines.ts. */
@unmanaged
class Lines {
  count: i32;
  start: Ints;
  items: Ints;
  /** Where the row of each item starts among the factors. A row ends in its diagonal. */
  rowStart: Ints;
  /** The first line of each task, and the tasks of each colour. */
  taskStart: Ints;
  colours: i32;
  colourStart: Ints;
  tasks: Ints;
}

const COLOURS = 31;

/**
 * Finds the envelopes of a task's lines, and returns a colour that no task with a column in it has;
 * −1 if there is none. `places` holds one more than each unknown's last item, and `marks` its colours.
 */
export function planTask(level: Level, lines: Lines, task: i32, places: Ints, marks: Ints): i32 {
  const columns = changetype<Ints>(scratch);
  let taken = 0;
  for (let line = lines.taskStart[task]; line < lines.taskStart[task + 1]; line++) {
    for (let item = lines.start[line]; item < lines.start[line + 1]; item++) {
      const row = lines.items[item];
      let first =
        row < level.firstCell ? item : item - ((row - level.firstCell) % (level.networks + 1));
      for (
        let k = expandRow(level, row, columns, changetype<Reals>(scratch).from(ROW_VALUES)) - 1;
        k >= 0;
        k--
      ) {
        taken |= marks[columns[k]];
        if (places[columns[k]] > lines.start[line]) first = min(first, places[columns[k]] - 1);
      }
      places[row] = item + 1;
      lines.rowStart[item + 1] = lines.rowStart[item] + item - first + 1;
    }
  }
  const colour = ctz(~taken);
  if (colour >= COLOURS) return -1;
  const end = lines.start[lines.taskStart[task + 1]];
  for (let item = lines.start[lines.taskStart[task]]; item < end; item++)
    marks[lines.items[item]] |= 1 << colour;
  return colour;
}

/** Leaves the row of L, and the reciprocal of the pivot on the diagonal. */
function eliminateRow(rowStart: Ints, factors: Reals, item: i32): void {
  const row = factors.from(rowStart[item + 1] - 1);
  const length = rowStart[item + 1] - rowStart[item] - 1;
  for (let back = length; back > 0; back--) {
    const other = factors.from(rowStart[item - back + 1] - 1);
    let sum = row[-back];
    for (
      let n = min(length - back, rowStart[item - back + 1] - rowStart[item - back] - 1);
      n > 0;
      n--
    )
      sum -= row[-back - n] * other[-n];
    row[-back] = sum;
  }
  let pivot = row[0];
  for (let back = length; back > 0; back--) {
    const multiplier = row[-back] * factors[rowStart[item - back + 1] - 1];
    pivot -= multiplier * row[-back];
    row[-back] = multiplier;
  }
  row[0] = pivot == 0 ? 0 : 1 / pivot;
}

/** `factors` and `places` start as zeros. */
export function factoriseLines(step: Step, lines: Lines, factors: Reals, places: Ints): void {
  const width = step.level.networks + 1;
  const columns = changetype<Ints>(scratch);
  const values = changetype<Reals>(scratch).from(ROW_VALUES);
  for (let line = 0; line < lines.count; line++) {
    for (let item = lines.start[line]; item < lines.start[line + 1]; item++) {
      const row = lines.items[item];
      const entries = factors.from(lines.rowStart[item + 1] - 1);
      places[row] = item + 1;
      for (let k = expandStepRow(step, row, columns, values) - 1; k >= 0; k--) {
        if (places[columns[k]] > lines.start[line])
          entries[places[columns[k]] - 1 - item] += values[k];
      }
      const offset = row - step.level.firstCell;
      if (offset >= 0 && offset % width == 0) entries[0] -= step.relief(offset / width);
      eliminateRow(lines.rowStart, factors, item);
    }
  }
}

class Line {
  /** Writes the residuals of so many items. */
  @inline static residuals(
    d: i32,
    step: Step,
    items: Ints,
    count: i32,
    b: Reals,
    x: Reals,
    out: Reals,
  ): void {
    const level = step.level;
    const width = level.networks + 1;
    const products = changetype<Reals>(scratch);
    for (let k = 0, vertex = -1; k < count; k++) {
      const row = items[k];
      let product: f64;
      if (row < level.firstBubble) {
        if (row / d != vertex) Rows.ofVertex(d, level, (vertex = row / d), x, products);
        product = products[row - d * vertex];
      } else if (row < level.firstTrace) {
        const values = level.bubbleValues.from((row - level.firstBubble) * Rows.bubbleLength(d));
        const columns = level.bubbleColumns.from((row - level.firstBubble) * Rows.bubbleWidth(d));
        product = Rows.bubble(d, columns, values, x) + x[row] / values[Rows.bubbleLength(d) - 1];
      } else if (row < level.firstCell) {
        const at = (row - level.firstTrace) * (2 * d + 2);
        const sum = level.flowSums[row - level.firstTrace];
        product =
          step.tau *
          Rows.trace(d, level.flowColumns.from(at), level.flowValues.from(at), sum, x, x[row]);
      } else {
        const cell = (row - level.firstCell) / width;
        const i = row - level.firstCell - cell * width;
        const flow = level.flowRow(cell, i - 1);
        product = Visit.dot(
          step.cellBlocks.from((row - level.firstCell) * width),
          x.from(row - i),
          width,
        );
        if (i > 0) product += step.tau * Rows.flow(level, flow, x, x[row]);
        else
          product += Rows.dilation(
            d,
            level.dilationColumns.from(cell * (2 * d + 2)),
            level.dilationValues.from(cell * Rows.dilationLength(d)),
            x,
          );
      }
      out[k] = b[row] - product;
    }
  }
}

function relaxLine(step: Step, lines: Lines, factors: Reals, line: i32, b: Reals, x: Reals): void {
  const count = lines.start[line + 1] - lines.start[line];
  const items = lines.items.from(lines.start[line]);
  const rowStart = lines.rowStart.from(lines.start[line]);
  const work = changetype<Reals>(scratch).from(4);
  if (step.level.dimension == 2) Line.residuals(2, step, items, count, b, x, work);
  else Line.residuals(3, step, items, count, b, x, work);
  for (let k = 0; k < count; k++) {
    const length = rowStart[k + 1] - rowStart[k] - 1;
    work[k] -= Visit.dot(factors.from(rowStart[k]), work.from(k - length), length);
  }
  for (let k = 0; k < count; k++) work[k] *= factors[rowStart[k + 1] - 1];
  for (let k = count - 1; k >= 0; k--) {
    const change = work[k];
    const row = factors.from(rowStart[k + 1] - 1);
    x[items[k]] += change;
    for (let back = rowStart[k + 1] - rowStart[k] - 1, n = 1; n <= back; n++)
      work[k - n] -= row[-n] * change;
  }
}

function relaxTask(index: i32): void {
  const step = changetype<Step>(argument<usize>(0));
  const lines = changetype<Lines>(argument<usize>(1));
  const factors = changetype<Reals>(argument<usize>(2));
  const task = lines.tasks[index];
  for (let line = lines.taskStart[task]; line < lines.taskStart[task + 1]; line++) {
    relaxLine(
      step,
      lines,
      factors,
      line,
      changetype<Reals>(argument<usize>(3)),
      changetype<Reals>(argument<usize>(4)),
    );
  }
}

export function sweepLines(step: usize, lines: Lines, factors: usize, b: usize, x: usize): void {
  setArgument<usize>(0, step);
  setArgument<usize>(1, changetype<usize>(lines));
  setArgument<usize>(2, factors);
  setArgument<usize>(3, b);
  setArgument<usize>(4, x);
  for (let colour = 0; colour < lines.colours; colour++)
    share(relaxTask, lines.colourStart[colour], lines.colourStart[colour + 1]);
}
