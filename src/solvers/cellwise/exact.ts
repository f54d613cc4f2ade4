import { checkRoom, withArena, type Arena } from '../../kernels/heap.ts';
import {
  analyse,
  factorise,
  SingularMatrixError,
  type Analysis,
} from '../../linalg/direct/index.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { RunCache } from '../run-cache.ts';
import type { Preconditioner } from '../solver.ts';
import { mobilityContrast, type LevelForm } from './form.ts';
import { call, withRecord } from './records.ts';
import type { Block, StepLevel } from './step-level.ts';

/** The rows that are not idle, and which unknown each is. */
function activeRows(
  level: StepLevel,
  rowsOf: Block | 'all',
  arena: Arena,
): { matrix: SparseMatrix; free: Int32Array } {
  return withArena((scratch) => {
    const scales = scratch.copyOfF64(level.scaling.scales);
    if (rowsOf !== 'all') level.keepOnly(rowsOf, scales);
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

/** Well above the rounding of a pivot. */
const ANCHOR = 1e-12;
/** Under a lower contrast of k, a matrix that seems singular is so. */
const LENS = 1e9;

/**
 * What ties a very permeable lens to its rock can be lost in the rounding of these rows. Their diagonal
 * then grows a little. The iteration's own products lose nothing, and correct the lens's mean pressure.
 */
function factoriseNearby(matrix: SparseMatrix, form: LevelForm, arena: Arena, analysis: Analysis) {
  try {
    return factorise(matrix, arena, analysis);
  } catch (error) {
    if (!(error instanceof SingularMatrixError && mobilityContrast(form) > LENS)) throw error;
    const { rows, rowStart, columnIndex, values } = matrix;
    for (let row = 0; row < rows; row++) {
      const diagonal = columnIndex.indexOf(row, rowStart[row]);
      if (values[diagonal] < 0) values[diagonal] *= 1 + ANCHOR;
    }
    return factorise(matrix, arena, analysis);
  }
}

/** Factorises a level or one block, in an order that the cache keeps for other lengths of step. */
export function exactSolver(
  level: StepLevel,
  cache: RunCache,
  arena: Arena,
  block: Block | 'all' = 'all',
): Preconditioner {
  const { matrix, free } = activeRows(level, block, arena);
  const analysis = cache.get(`cellwise: ordering of ${block}`, () => analyse(matrix));
  checkRoom(analysis.peakBytes);
  const factors = factoriseNearby(matrix, level.level.form, arena, analysis);
  const work = arena.f64(free.length);
  return {
    apply(r, z) {
      call('gatherLoad', free.length, free, r, work);
      factors.solve(work, work);
      call('scatterSolution', free.length, free, work, z.fill(0));
    },
  };
}
