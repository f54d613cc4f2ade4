// LDLᵀ of lines of unknowns within their envelopes, and block Gauss–Seidel with those factors.
import { addTo, anyRowProduct, indexAt, Level, numberAt } from './cellwise';
import { argument, scratch, setArgument, share } from './team';

/** See solvers/cellwise/line-solves.ts. */
@unmanaged
class Lines {
  count!: usize;
  colours!: i32;
  start!: usize;
  items!: usize;
  rowStart!: usize;
  factors!: usize;
  reliefs!: usize;
  taskStart!: usize;
  colourStart!: usize;
  tasks!: usize;
}

/** The address of an item's diagonal entry. The entry for the item n places before it is n earlier. */
function diagonalOf(lines: Lines, item: usize): usize {
  return lines.factors + ((indexAt(lines.rowStart, item + 1) - 1) << 3);
}

/** `places` holds one more than the last item that each unknown was. */
function copyRow(level: Level, lines: Lines, first: usize, item: usize, places: usize): void {
  const row = indexAt(lines.items, item);
  const diagonal = diagonalOf(lines, item);
  store<usize>(places + (row << 2), item + 1);
  let factor = row < level.firstTrace ? 1 : load<f64>(level.tau);
  if (row >= level.firstCell) {
    const offset = row - level.firstCell;
    const local = offset % level.width;
    for (let j: usize = 0; j <= local; j++) {
      addTo(diagonal, j - local, numberAt(level.cellBlocks, offset * level.width + j));
    }
    if (local == 0) {
      factor = 1;
      addTo(diagonal, 0, -numberAt(lines.reliefs, offset / level.width));
    }
  }
  for (let at = indexAt(level.rowStart, row); at < indexAt(level.rowStart, row + 1); at++) {
    const place = indexAt(places, indexAt(level.columns, at));
    if (place > first) addTo(diagonal, place - 1 - item, factor * numberAt(level.values, at));
  }
}

function envelopeOf(lines: Lines, item: usize): usize {
  return indexAt(lines.rowStart, item + 1) - indexAt(lines.rowStart, item) - 1;
}

/** Leaves the row of L, and the reciprocal of the pivot on the diagonal. */
function eliminateRow(lines: Lines, item: usize): void {
  const diagonal = diagonalOf(lines, item);
  const length = envelopeOf(lines, item);
  for (let back = length; back > 0; back--) {
    const entry = diagonal - (back << 3);
    const other = diagonalOf(lines, item - back);
    let sum = load<f64>(entry);
    for (let n = min(length - back, envelopeOf(lines, item - back)) << 3; n > 0; n -= 8) {
      sum -= load<f64>(entry - n) * load<f64>(other - n);
    }
    store<f64>(entry, sum);
  }
  let pivot = load<f64>(diagonal);
  for (let back = length; back > 0; back--) {
    const entry = diagonal - (back << 3);
    const multiplier = load<f64>(entry) * load<f64>(diagonalOf(lines, item - back));
    pivot -= multiplier * load<f64>(entry);
    store<f64>(entry, multiplier);
  }
  store<f64>(diagonal, pivot == 0 ? 0 : 1 / pivot);
}

export function factoriseLines(level: Level, lines: Lines, places: usize): void {
  for (let line: usize = 0; line < lines.count; line++) {
    const first = indexAt(lines.start, line);
    for (let item = first; item < indexAt(lines.start, line + 1); item++) {
      copyRow(level, lines, first, item, places);
      eliminateRow(lines, item);
    }
  }
}

function relaxLine(level: Level, lines: Lines, line: usize, b: usize, x: usize): void {
  const first = indexAt(lines.start, line);
  const end = indexAt(lines.start, line + 1);
  const items = lines.items;
  const rowStart = lines.rowStart;
  const factors = lines.factors;
  const work = scratch - (first << 3);
  for (let item = first; item < end; item++) {
    const row = indexAt(items, item);
    store<f64>(work + (item << 3), numberAt(b, row) - inline.always(anyRowProduct(level, row, x)));
  }
  let entry = factors + (indexAt(rowStart, first) << 3);
  for (let item = first; item < end; item++, entry += 8) {
    const diagonal = factors + ((indexAt(rowStart, item + 1) - 1) << 3);
    let known = work + (item << 3) - (diagonal - entry);
    let sum = numberAt(work, item);
    for (; entry < diagonal; entry += 8, known += 8) sum -= load<f64>(entry) * load<f64>(known);
    store<f64>(known, sum);
  }
  for (let item = first; item < end; item++) {
    const pivot = numberAt(factors, indexAt(rowStart, item + 1) - 1);
    store<f64>(work + (item << 3), numberAt(work, item) * pivot);
  }
  for (let item = end; item-- > first;) {
    const change = numberAt(work, item);
    addTo(x, indexAt(items, item), change);
    const stop = factors + (indexAt(rowStart, item) << 3);
    for (let unknown = work + (item << 3); (entry -= 8) > stop;) {
      unknown -= 8;
      store<f64>(unknown, load<f64>(unknown) - load<f64>(entry - 8) * change);
    }
  }
}

function relaxTask(index: i32): void {
  const level = changetype<Level>(argument<usize>(0));
  const lines = changetype<Lines>(argument<usize>(1));
  const task = indexAt(lines.tasks, index);
  for (
    let line = indexAt(lines.taskStart, task);
    line < indexAt(lines.taskStart, task + 1);
    line++
  ) {
    relaxLine(level, lines, line, argument<usize>(2), argument<usize>(3));
  }
}

export function sweepLines(level: usize, address: usize, b: usize, x: usize): void {
  const lines = changetype<Lines>(address);
  setArgument<usize>(0, level);
  setArgument<usize>(1, address);
  setArgument<usize>(2, b);
  setArgument<usize>(3, x);
  for (let colour = 0; colour < lines.colours; colour++) {
    share(
      relaxTask,
      <i32>indexAt(lines.colourStart, colour),
      <i32>indexAt(lines.colourStart, colour + 1),
    );
  }
}
