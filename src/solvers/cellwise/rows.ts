import type { Arena } from '../../kernels/heap.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';

/**
 * Collects a sparse matrix row by row in the kernels' memory, summing what is added to one column.
 * Columns stay in their order of appearance, and rows are padded to an even length for SIMD.
 */
export class Rows {
  private readonly rowStart: Int32Array;
  /** Where each column was last stored. */
  private readonly placeOf: Int32Array;
  private columnIndex: Int32Array;
  private values: Float64Array;
  private first = 0;
  private length = 0;
  private row = 0;

  constructor(
    rows: number,
    columns: number,
    expectedEntries: number,
    private readonly arena: Arena,
  ) {
    this.rowStart = arena.i32(rows + 1);
    this.placeOf = new Int32Array(columns).fill(-1);
    this.columnIndex = arena.uninitialisedI32(Math.ceil(expectedEntries));
    this.values = arena.uninitialisedF64(this.columnIndex.length);
  }

  /** Call before adding up to so many entries. */
  reserve(entries: number): void {
    const needed = this.length + entries + 1;
    if (needed <= this.values.length) return;
    const { arena, columnIndex, values, length } = this;
    this.columnIndex = arena.uninitialisedI32(Math.ceil(1.5 * needed));
    this.columnIndex.set(columnIndex.subarray(0, length));
    arena.free(columnIndex);
    this.values = arena.uninitialisedF64(this.columnIndex.length);
    this.values.set(values.subarray(0, length));
    arena.free(values);
  }

  add(column: number, value: number): void {
    const place = this.placeOf[column];
    if (place >= this.first) {
      this.values[place] += value;
      return;
    }
    this.columnIndex[this.length] = column;
    this.values[this.length] = value;
    this.placeOf[column] = this.length++;
  }

  endRow(): void {
    if (this.length & 1) {
      this.columnIndex[this.length] = this.columnIndex[this.length - 1];
      this.values[this.length++] = 0;
    }
    this.first = this.rowStart[++this.row] = this.length;
  }

  finish(): SparseMatrix {
    const { arena, rowStart, length } = this;
    return {
      rows: this.row,
      columns: this.placeOf.length,
      rowStart,
      columnIndex: arena.shortened(this.columnIndex, length),
      values: arena.shortened(this.values, length),
    };
  }
}
