// The matrix of a scenario's first step, block by block.
import type { Role } from '../../fem/space.ts';
import { assembleSystem, type System } from '../../fem/system.ts';
import { elementSize } from '../../fem/element.ts';
import { withArena } from '../../kernels/heap.ts';
import { forEachEntry } from '../../linalg/sparse-products.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Prepared } from '../../run/posed.ts';

export interface BlockField {
  name: string;
  role?: Role;
  /** Its unknowns that no condition fixes. */
  size: number;
  /** Into how many equal ranges the patterns divide them. */
  bins: number;
}

export interface MatrixBlock {
  nonzeros: number;
  /** The most that one row has. */
  widestRow: number;
  frobenius: number;
  /** The largest sum of magnitudes along a row. */
  rowSum: number;
  largest: number;
  /** By the bins of its rows, then of its columns: 1 where there is an entry. */
  pattern: Uint8Array;
}

export interface MatrixBlocks {
  fields: BlockField[];
  /** By the test function's field, then by the unknown's. */
  blocks: MatrixBlock[][];
  /** The solver eliminates some of these unknowns first. */
  isCondensed: boolean;
}

const MAX_BINS = 96;
/** Below this share of a block's largest entry, an entry is what rounding left of a zero. */
const ROUNDING = 1e-14;
/** Of all cell matrices together. Summing them takes up to 12 bytes for each. */
const MAX_CELL_ENTRIES = 25e6;

/** The fields that have rows, and each row's field and bin. The pieces of a field share its name. */
function layOutRows({ space }: System, free: Int32Array) {
  const ranges = space.fields.map((field) => ({ field, ...space.range(field) }));
  const fields: BlockField[] = [];
  const [fieldOf, binOf] = [new Int32Array(free.length), new Int32Array(free.length)];
  free.forEach((dof, row) => {
    const { name, role } = ranges.find(({ end }) => dof < end)!.field;
    if (fields.at(-1)?.name !== name) fields.push({ name, role, size: 0, bins: 0 });
    fieldOf[row] = fields.length - 1;
    binOf[row] = fields.at(-1)!.size++;
  });
  for (const field of fields) field.bins = Math.min(field.size, MAX_BINS);
  binOf.forEach((rank, row) => {
    const { size, bins } = fields[fieldOf[row]];
    binOf[row] = Math.floor((rank * bins) / size);
  });
  return { fields, fieldOf, binOf };
}

export function blocksOf(system: System): MatrixBlocks {
  const { matrix, free } = toSparse(system.matrix);
  const { fields, fieldOf, binOf } = layOutRows(system, free);
  const blocks = fields.map((test) =>
    fields.map((trial) => ({
      ...{ nonzeros: 0, widestRow: 0, frobenius: 0, rowSum: 0, largest: 0 },
      pattern: new Uint8Array(test.bins * trial.bins),
    })),
  );
  forEachEntry(matrix, (row, column, entry) => {
    const block = blocks[fieldOf[row]][fieldOf[column]];
    block.largest = Math.max(block.largest, Math.abs(entry));
    block.frobenius += entry * entry;
  });
  const [counts, sums] = [new Int32Array(fields.length), new Float64Array(fields.length)];
  for (let row = 0; row < matrix.rows; row++) {
    const inRow = blocks[fieldOf[row]];
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      const [column, size] = [matrix.columnIndex[k], Math.abs(matrix.values[k])];
      const trial = fieldOf[column];
      if (size <= ROUNDING * inRow[trial].largest) continue;
      counts[trial]++;
      sums[trial] += size;
      inRow[trial].pattern[binOf[row] * fields[trial].bins + binOf[column]] = 1;
    }
    inRow.forEach((block, trial) => {
      block.nonzeros += counts[trial];
      block.widestRow = Math.max(block.widestRow, counts[trial]);
      block.rowSum = Math.max(block.rowSum, sums[trial]);
      counts[trial] = sums[trial] = 0;
    });
  }
  for (const block of blocks.flat()) block.frobenius = Math.sqrt(block.frobenius);
  return { fields, blocks, isCondensed: Boolean(system.eliminated?.length) };
}

export function matrixBlocks({ problem: { mesh }, discretisation }: Prepared): MatrixBlocks {
  const perCell = discretisation.fields.reduce((sum, { element }) => sum + elementSize(element), 0);
  const mostCells = Math.floor(MAX_CELL_ENTRIES / perCell ** 2);
  if (mesh.cellCount > mostCells) {
    const [given, most] = [mesh.cellCount, mostCells].map((count) => count.toLocaleString('en'));
    refuse(
      'mesh',
      `This method’s matrix is shown for up to ${most} cells, and the mesh has ${given}. Use a coarser mesh.`,
    );
  }
  return withArena((arena) => blocksOf(assembleSystem(mesh, discretisation, arena)));
}
