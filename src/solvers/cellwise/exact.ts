import { checkRoom, withArena, type Arena } from '../../kernels/heap.ts';
import { analyse, factorise } from '../../linalg/direct/index.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { RunCache } from '../run-cache.ts';
import type { Preconditioner } from '../solver.ts';
import { call, withRecord } from './records.ts';
import type { StepLevel } from './step-level.ts';

type Block = 'all' | 'flow';

/** The rows that are not idle, and which unknown each is. */
function activeRows(
  level: StepLevel,
  rowsOf: Block,
  arena: Arena,
): { matrix: SparseMatrix; free: Int32Array } {
  return withArena((scratch) => {
    const scales = scratch.copyOfF64(level.scaling.scales);
    if (rowsOf === 'flow') level.clearSolid(scales);
    const [free, rank] = [arena.i32(level.size), scratch.i32(level.size)];
    const rows = call('rankActive', level.size, scales, free, rank);
    const rowStart = scratch.i32(rows + 1);
    const fill = (columns: Int32Array | 0, values: Float64Array | 0) => {
      const { record } = withRecord({ rows, rowStart, columns, values }, scratch);
      call('fillActiveRows', level.record, free, rank, scratch.i32(rows), record);
    };
    fill(0, 0);
    const [columns, values] = [scratch.i32(rowStart[rows]), scratch.f64(rowStart[rows])];
    fill(columns, values);
    const arrays = {
      rowStart: rowStart.slice(),
      columnIndex: columns.slice(),
      values: values.slice(),
    };
    return { matrix: { rows, columns: rows, ...arrays }, free: free.subarray(0, rows) };
  });
}

/** Factorises a level or its flow, in an order that the cache keeps for other lengths of step. */
export function exactSolver(
  level: StepLevel,
  cache: RunCache,
  arena: Arena,
  block: Block = 'all',
): Preconditioner {
  const { matrix, free } = activeRows(level, block, arena);
  const analysis = cache.get(`cellwise: ordering of ${block}`, () => analyse(matrix));
  checkRoom(analysis.peakBytes);
  const factors = factorise(matrix, arena, analysis);
  const work = arena.f64(free.length);
  return {
    apply(r, z) {
      call('gatherLoad', free.length, free, r, work);
      factors.solve(work, work);
      call('scatterSolution', free.length, free, work, z.fill(0));
    },
  };
}
