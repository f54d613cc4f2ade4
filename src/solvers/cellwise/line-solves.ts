// Solves lines of unknowns in turn, each by LDLᵀ within the envelope of its rows. The matrices are
// quasi-definite, so they need no pivoting.
import type { Arena } from '../../kernels/heap.ts';
import { kernels } from '../../kernels/runtime.ts';
import { listCount, type Lists } from '../../linalg/lists.ts';
import { colourChunks } from '../../linalg/schedule.ts';
import type { MeshLevel } from './mesh-level.ts';
import type { StepLevel } from './step-level.ts';

interface LineKernels {
  factoriseLines(level: number, lines: number, places: number): void;
  sweepLines(level: number, lines: number, b: number, x: number): void;
}

/** Lines of one kind, as far as they do not depend on the step. */
export interface LinePlan extends Lists {
  /** Where the row of each item starts among the factors. A row ends in its diagonal. */
  rowStart: Int32Array;
  /** The first line of each task, and the tasks that can run at once. */
  taskStart: Int32Array;
  schedule: Lists;
}

/** Threads take lines with about so many unknowns at a time. */
const TASK_SIZE = 2048;

/** Tasks can run at once if their rows have no column in common. */
function scheduleLines({ matrix, numbering }: MeshLevel, { start, items }: Lists) {
  const { rowStart, columnIndex } = matrix;
  const [taskStart, claimStart, claims]: number[][] = [[0], [0], []];
  const lastTask = new Int32Array(numbering.size);
  for (let line = 1; line < start.length; line++) {
    const task = taskStart.length;
    for (let k = start[line - 1]; k < start[line]; k++) {
      for (let at = rowStart[items[k]]; at < rowStart[items[k] + 1]; at++) {
        if (lastTask[columnIndex[at]] !== task) claims.push(columnIndex[at]);
        lastTask[columnIndex[at]] = task;
      }
    }
    if (line + 1 < start.length && start[line] - start[taskStart[task - 1]] < TASK_SIZE) continue;
    taskStart.push(line);
    claimStart.push(claims.length);
  }
  const lists = { start: Int32Array.from(claimStart), items: Int32Array.from(claims) };
  return { taskStart, schedule: colourChunks(lists, numbering.size, 1) };
}

export function planLines(level: MeshLevel, lines: Lists, arena: Arena): LinePlan {
  const { rowStart, columnIndex } = level.matrix;
  const { size, firstCell } = level.numbering;
  const width = 1 + level.form.flows.length;
  const { start, items } = lines;
  const placeOf = new Int32Array(size).fill(-1);
  const rows = arena.i32(items.length + 1);
  for (let line = 0; line < listCount(lines); line++) {
    for (let k = start[line]; k < start[line + 1]; k++) {
      const row = items[k];
      let first = row < firstCell ? k : k - ((row - firstCell) % width);
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
        const place = placeOf[columnIndex[at]];
        if (place >= start[line] && place < first) first = place;
      }
      placeOf[row] = k;
      rows[k + 1] = rows[k] + k - first + 1;
    }
  }
  const { taskStart, schedule } = scheduleLines(level, lines);
  return {
    start: arena.copyOfI32(start),
    items: arena.copyOfI32(items),
    rowStart: rows,
    taskStart: arena.copyOfI32(taskStart),
    schedule: { start: arena.copyOfI32(schedule.start), items: arena.copyOfI32(schedule.items) },
  };
}

/** Factorises the lines, and returns a sweep over them. */
export function lineSweep(level: StepLevel, plan: LinePlan, arena: Arena) {
  const { start, items, rowStart, taskStart, schedule } = plan;
  const factors = arena.f64(rowStart[items.length]);
  const arrays = [
    start,
    items,
    rowStart,
    factors,
    level.reliefs,
    taskStart,
    schedule.start,
    schedule.items,
  ];
  const { byteOffset: address } = arena.copyOfI32([
    listCount(plan),
    listCount(schedule),
    ...arrays.map(({ byteOffset }) => byteOffset),
  ]);
  const { factoriseLines, sweepLines } = kernels<LineKernels>();
  const places = arena.i32(level.size);
  factoriseLines(level.address, address, places.byteOffset);
  arena.free(places);
  return (b: Float64Array, x: Float64Array) =>
    sweepLines(level.address, address, b.byteOffset, x.byteOffset);
}
