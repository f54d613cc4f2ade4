import type { Arena } from '../kernels/heap.ts';
import { kernels } from '../kernels/runtime.ts';
import type { BlockSet, MatrixPart } from './blocks.ts';
import { LANES } from './lane-program.ts';
import { listCount, type Lists } from './lists.ts';
import { blockPattern, type BlockVisitor } from './block-pattern.ts';
import { CHUNK_SIZE } from './schedule.ts';

interface PackedKernels {
  applyPackedCells(record: number, x: number, y: number, factor: number, kind: number): void;
}

/** An entry of every cell's matrix, by local unknowns. If `mirrored`, it stands at (column, row) too. */
export interface CellEntry {
  row: number;
  column: number;
  mirrored: boolean;
}

/** Some entries of all cells. Entry e of cell LANES·b + l is values[LANES·(b·entries + e) + l]. */
export interface Segment {
  entries: readonly CellEntry[];
  values: Float64Array;
}

export interface PackedData {
  /** `width` unknowns for each cell, in an arena. */
  dofs: Int32Array;
  width: number;
  segments: readonly Segment[];
  /** Which chunks of cells may run at once; see schedule.ts. */
  schedule: Lists;
  dense: () => BlockSet[];
}

function patternOf({ entries }: Segment) {
  return blockPattern(
    entries.flatMap(({ row, column, mirrored }, e) => [
      [row, column, LANES * e],
      ...(mirrored ? [[column, row, LANES * e]] : []),
    ]),
  );
}

/** As the kernel reads them. A diagonal entry fits any run of its column. */
function runsOf(entries: readonly CellEntry[]): number[] {
  const runs: { column: number; mirrored?: boolean; rows: number[] }[] = [];
  for (const { row, column, mirrored } of entries) {
    const last = runs.at(-1);
    const kind = row === column ? last?.mirrored : mirrored;
    if (last?.column === column && (last.mirrored ?? kind) === kind) last.mirrored = kind;
    else runs.push({ column, mirrored: row === column ? undefined : mirrored, rows: [] });
    runs.at(-1)!.rows.push(row);
  }
  return runs.flatMap(({ column, mirrored, rows }) => [
    column,
    mirrored ? 1 : 0,
    rows.length,
    ...rows,
  ]);
}

/** A matrix for each cell, without the entries that are zero in all cells or repeat by symmetry. */
export class PackedCells implements MatrixPart {
  readonly count: number;
  private readonly address: number;
  private blocks?: BlockSet[];

  constructor(
    private readonly data: PackedData,
    arena: Arena,
  ) {
    const { dofs, width, segments, schedule } = data;
    this.count = dofs.length / width;
    const addressOf = (words: ArrayLike<number>) => arena.copyOfI32(words).byteOffset;
    const rangeOf = (locals: number[]) => {
      const { byteOffset, byteLength } = arena.copyOfI32([...new Set(locals)]);
      return [byteOffset, byteOffset + byteLength];
    };
    const all = segments.flatMap(({ entries }) => entries);
    // In the order of PackedCells and Segment in kernels/assembly/lanes.ts.
    this.address = addressOf([
      this.count,
      CHUNK_SIZE,
      listCount(schedule),
      addressOf(schedule.start),
      addressOf(schedule.items),
      width,
      dofs.byteOffset,
      ...rangeOf(all.flatMap(({ row, column, mirrored }) => (mirrored ? [row, column] : column))),
      ...rangeOf(all.flatMap(({ row, column, mirrored }) => (mirrored ? [row, column] : row))),
      segments.length,
      ...segments.flatMap(({ entries, values }) => [
        entries.length,
        addressOf(runsOf(entries)),
        values.byteOffset,
      ]),
    ]);
  }

  private apply(x: Float64Array, y: Float64Array, factor: number, kind: number): void {
    kernels<PackedKernels>().applyPackedCells(
      this.address,
      x.byteOffset,
      y.byteOffset,
      factor,
      kind,
    );
  }

  addProduct(x: Float64Array, y: Float64Array, factor = 1): void {
    this.apply(x, y, factor, 0);
  }

  addMagnitudes(x: Float64Array, y: Float64Array, squared = false): void {
    this.apply(x, y, 1, squared ? 2 : 1);
  }

  addDiagonal(y: Float64Array): void {
    const { dofs, width, segments } = this.data;
    for (const { entries, values } of segments) {
      const places = Int32Array.from(
        entries.flatMap(({ row, column }, e) => (row === column ? e : [])),
      );
      const rows = places.map((e) => entries[e].row);
      for (let cell = 0; cell < this.count && rows.length > 0; cell++) {
        const first = cell + (cell - (cell % LANES)) * (entries.length - 1);
        for (let k = 0; k < rows.length; k++) {
          y[dofs[cell * width + rows[k]]] += values[first + LANES * places[k]];
        }
      }
    }
  }

  forEachBlock(visit: BlockVisitor): void {
    const { dofs, width, segments } = this.data;
    const patterns = segments.map(patternOf);
    for (let cell = 0; cell < this.count; cell++) {
      const lane = cell % LANES;
      for (let n = 0; n < segments.length; n++) {
        const { entries, values } = segments[n];
        visit(patterns[n], dofs, cell * width, values, (cell - lane) * entries.length + lane);
      }
    }
  }

  dense(): BlockSet[] {
    return (this.blocks ??= this.data.dense());
  }
}
