import type { Arena } from '../kernels/heap.ts';
import { kernels } from '../kernels/runtime.ts';
import { listCount, type Lists } from './lists.ts';
import { blockPattern, type BlockPattern, type BlockVisitor } from './block-pattern.ts';
import { CHUNK_SIZE } from './schedule.ts';

/** One summand of a BlockMatrix: many small square matrices, however they are stored. */
export interface MatrixPart {
  /** How many blocks it has. */
  readonly count: number;
  /** y += factor·M x */
  addProduct(x: Float64Array, y: Float64Array, factor?: number): void;
  /** yᵢ += Σⱼ |Mᵢⱼ xⱼ|, or Σⱼ Mᵢⱼ² |xⱼ| if `squared`, block by block. */
  addMagnitudes(x: Float64Array, y: Float64Array, squared?: boolean): void;
  addDiagonal(y: Float64Array): void;
  forEachBlock(visit: BlockVisitor): void;
  /** The same as dense blocks, which may have to be made. */
  dense(): BlockSet[];
}

interface BlockKernels {
  applyBlocks(
    set: number,
    b: number,
    x: number,
    y: number,
    keep: number,
    factor: number,
    repeats: number,
  ): void;
  addMagnitudes(set: number, x: number, y: number, squared: boolean): void;
}

/** Matrices are stored by columns, each padded with zeros to a multiple of 16 bytes. */
export function columnStride(rows: number, bytesPerEntry = 8): number {
  return bytesPerEntry === 8 ? (rows + 1) & ~1 : (rows + 3) & ~3;
}

/** Like Lists, but list i may stop early, at end[i]. Several can then share their items. */
export interface Ranges extends Lists {
  end?: Int32Array;
}

export interface BlockData {
  outputs: Ranges;
  inputs: Ranges;
  /** For `relax`: entries of the right-hand side, and the matrices that multiply them. */
  loads?: Ranges & { offsetOf: Int32Array };
  /** Keep the loads' part of each product, for repeated sweeps. */
  memoise?: boolean;
  /** All distinct matrices, in an arena. Single precision also makes the products single. */
  values: Float64Array | Float32Array;
  /** Where each block's matrix starts in `values`. Equal blocks share one. */
  offsetOf: Int32Array;
  /** Which chunks of blocks may run at once; see schedule.ts. */
  schedule: Lists;
}

function fullPattern(size: number): BlockPattern {
  const stride = columnStride(size);
  return blockPattern(
    Array.from({ length: size * size }, (_, k) => {
      const [i, j] = [Math.floor(k / size), k % size];
      return [i, j, j * stride + i, i * stride + j];
    }),
  );
}

/**
 * Small dense matrices, each mapping a list of inputs to a list of outputs. Where both lists are the
 * same, the set can be a part of a matrix.
 */
export class BlockSet implements MatrixPart {
  readonly count: number;
  readonly outputs: Ranges;
  readonly inputs: Ranges;
  readonly values: Float64Array | Float32Array;
  /** The address of each block's matrix. */
  readonly matrixOf: Int32Array;
  private readonly address: number;

  constructor(data: BlockData, arena: Arena) {
    const { outputs, inputs, loads, values, offsetOf, schedule } = data;
    const own = (array: Int32Array) =>
      array.buffer instanceof ArrayBuffer ? arena.copyOfI32(array) : array;
    const ownRanges = (ranges: Ranges) => {
      const start = own(ranges.start);
      return { start, end: own(ranges.end ?? start.subarray(1)), items: own(ranges.items) };
    };
    const count = (this.count = offsetOf.length);
    const written = (this.outputs = ownRanges(outputs));
    const read = (this.inputs = inputs === outputs ? written : ownRanges(inputs));
    this.values = values;
    const { byteOffset: base, BYTES_PER_ELEMENT: bytes } = values;
    const addresses = (offsets: Int32Array) => {
      const array = arena.i32(count);
      for (let block = 0; block < count; block++) array[block] = base + bytes * offsets[block];
      return array;
    };
    const matrixOf = (this.matrixOf = addresses(offsetOf));

    let memo: ArrayBufferView[] = [];
    if (data.memoise) {
      const start = arena.i32(count + 1);
      for (let n = 0; n < count; n++) {
        start[n + 1] = start[n] + columnStride(written.end[n] - written.start[n], bytes);
      }
      memo = [start, arena.uninitialisedF64((start[count] * bytes) / 8)];
    }

    // In the order of BlockSet in kernels/assembly/blocks.ts; what is absent stays zero.
    const lists = loads ? [written, read, ownRanges(loads)] : [written, read];
    const arrays = [
      own(schedule.start),
      own(schedule.items),
      matrixOf,
      ...lists.flatMap(({ start, end, items }) => [start, end, items]),
      ...(loads ? [addresses(loads.offsetOf), ...memo] : []),
    ];
    const record = arena.i32(19);
    record.set([
      Number(bytes === 4),
      count,
      CHUNK_SIZE,
      listCount(schedule),
      ...arrays.map((a) => a.byteOffset),
    ]);
    this.address = record.byteOffset;
  }

  /** Where a block's matrix starts in `values`. */
  offsetOf(block: number): number {
    return ((this.matrixOf[block] >>> 0) - this.values.byteOffset) / this.values.BYTES_PER_ELEMENT;
  }

  /** y(outputs) += factor·M x(inputs), for every block. */
  addProduct(x: Float64Array, y: Float64Array, factor = 1): void {
    const { applyBlocks } = kernels<BlockKernels>();
    applyBlocks(this.address, 0, x.byteOffset, y.byteOffset, 1, factor, 1);
  }

  /**
   * x(outputs) ← (1 − ω) x(outputs) + ω (L b(loads) + M x(inputs)), one block after another. A set that
   * memoises may be given no b, meaning the same as last time, and may repeat each chunk of blocks.
   */
  relax(b: Float64Array | undefined, x: Float64Array, omega: number, repeats = 1): void {
    const { applyBlocks } = kernels<BlockKernels>();
    const load = b?.byteOffset ?? 0;
    applyBlocks(this.address, load, x.byteOffset, x.byteOffset, 1 - omega, omega, repeats);
  }

  /** yᵢ += Σⱼ |Mᵢⱼ xⱼ|, or Σⱼ Mᵢⱼ² |xⱼ| if `squared`, for every block. */
  addMagnitudes(x: Float64Array, y: Float64Array, squared = false): void {
    kernels<BlockKernels>().addMagnitudes(this.address, x.byteOffset, y.byteOffset, squared);
  }

  addDiagonal(y: Float64Array): void {
    const { values } = this;
    const { start, items } = this.outputs;
    for (let block = 0; block < this.count; block++) {
      const end = start[block + 1];
      const step = columnStride(end - start[block]) + 1;
      let at = this.offsetOf(block);
      for (let k = start[block]; k < end; k++, at += step) y[items[k]] += values[at];
    }
  }

  forEachBlock(visit: BlockVisitor): void {
    const { start, items } = this.outputs;
    const patterns: BlockPattern[] = [];
    for (let block = 0; block < this.count; block++) {
      const size = start[block + 1] - start[block];
      const pattern = (patterns[size] ??= fullPattern(size));
      visit(pattern, items, start[block], this.values, this.offsetOf(block));
    }
  }

  dense(): BlockSet[] {
    return [this];
  }
}
