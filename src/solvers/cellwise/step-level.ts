// A level for one length of step: its matrix and its smoother, as the kernels see them.
import { valueIn } from '../../fem/cell-values.ts';
import type { Arena } from '../../kernels/heap.ts';
import { kernels } from '../../kernels/runtime.ts';
import { invertInPlace } from '../../linalg/dense.ts';
import { listCount } from '../../linalg/lists.ts';
import type { LinearOperator } from '../../linalg/sparse-operator.ts';
import { copy } from '../../linalg/vectors.ts';
import { cellVolumes } from './cell-measures.ts';
import type { StepForm } from './form.ts';
import type { MeshLevel } from './mesh-level.ts';
import type { Pivots } from './pivots.ts';

interface CellwiseKernels {
  addLevelProduct(level: number, x: number, y: number, factor: number): void;
  sweepLevel(level: number, b: number, x: number, omega: number, repeats: number): void;
}

/**
 * A cell's vertices give way to its pressure too, and more so together than one by one. The
 * smoother counts their compliance so many times. Anything from 2 to 5 serves, and 0 diverges.
 */
export const VERTEX_RELIEF = 3;

/** For each cell, its block on (q, p₁, …): −|T| (q − α·p)²/λ₁ − |T| pᵀC p. */
function cellBlocks(level: MeshLevel, { alphas, storage }: StepForm, arena: Arena): Float64Array {
  const { form, numbering, unfolded } = level;
  const n = alphas.length;
  const width = n + 1;
  const volumes = cellVolumes(form.mesh);
  const blocks = arena.f64(volumes.length * width * width);
  for (let cell = 0; cell < volumes.length; cell++) {
    const at = (numbering.ofCell[cell] - numbering.firstCell) * width;
    const compliance = volumes[cell] / valueIn(unfolded, cell);
    blocks[at] = -compliance;
    for (let i = 0; i < n && form.porous[cell]; i++) {
      const coupling = compliance * valueIn(alphas[i], cell);
      const row = at + (i + 1) * width;
      blocks[row] = blocks[at + i + 1] = coupling;
      for (let j = 0; j < n; j++) {
        const stored = volumes[cell] * valueIn(storage[i * n + j], cell);
        blocks[row + j + 1] = -coupling * valueIn(alphas[j], cell) - stored;
      }
    }
  }
  return blocks;
}

/** The inverses of those blocks, with the diagonal of the flow and the compliance of the solid. */
function cellInverses(
  level: MeshLevel,
  pivots: Pivots,
  blocks: Float64Array,
  tau: number,
  arena: Arena,
) {
  const { diagonal, bubbleCompliance, vertexCompliance } = pivots;
  const width = 1 + level.form.flows.length;
  const inverses = arena.copyOfF64(blocks);
  const work = new Float64Array(width);
  for (let cell = 0; cell < bubbleCompliance.length; cell++) {
    const at = cell * width * width;
    const first = level.numbering.firstCell + cell * width;
    inverses[at] -= bubbleCompliance[cell] + VERTEX_RELIEF * vertexCompliance[cell];
    for (let i = 1; i < width; i++) inverses[at + i * width + i] += tau * diagonal[first + i];
    invertInPlace(inverses, at, width, work);
  }
  return inverses;
}

/** For each pressure on a facet, how far a unit of residual moves it and those of its two cells. */
function traceSteps(
  level: MeshLevel,
  pivots: Pivots,
  blocks: Float64Array,
  tau: number,
  arena: Arena,
) {
  const { firstTrace, firstCell } = level.numbering;
  const { diagonal, traceCells, traceCouplings } = pivots;
  const width = 1 + level.form.flows.length;
  const steps = arena.uninitialisedF64(3 * (firstCell - firstTrace));
  for (let n = 0; n < firstCell - firstTrace; n++) {
    let pivot = diagonal[firstTrace + n];
    for (let side = 0; side < 2; side++) {
      const row = traceCells[2 * n + side];
      const own = blocks[(row - firstCell) * width + ((row - firstCell) % width)];
      const response = -traceCouplings[2 * n + side] / (diagonal[row] + own / tau);
      pivot += response * traceCouplings[2 * n + side];
      steps[3 * n + 1 + side] = response;
    }
    steps[3 * n] = 1 / pivot;
    steps[3 * n + 1] /= pivot;
    steps[3 * n + 2] /= pivot;
  }
  return steps;
}

export class StepLevel implements LinearOperator {
  readonly size: number;
  readonly blocks: Float64Array;
  /** The address of its `Level` record; see kernels/assembly/cellwise.ts. */
  readonly address: number;
  readonly tau: number;
  readonly reliefs: Float64Array;

  constructor(
    readonly level: MeshLevel,
    readonly pivots: Pivots,
    step: StepForm,
    arena: Arena,
  ) {
    const { form, numbering, matrix } = level;
    const { size, firstBubble, firstTrace, firstCell, chunkStarts, schedule } = numbering;
    this.size = size;
    this.tau = step.tau;
    this.reliefs = arena.copyOfF64(pivots.vertexCompliance.map((c) => c * VERTEX_RELIEF));
    this.blocks = cellBlocks(level, step, arena);
    const arrays = [
      arena.copyOfF64([step.tau]),
      matrix.rowStart,
      matrix.columnIndex,
      matrix.values,
      this.blocks,
      pivots.vertexInverses,
      pivots.bubbleInverses,
      cellInverses(level, pivots, this.blocks, step.tau, arena),
      pivots.bubbles,
      pivots.responses,
      pivots.traceCells,
      traceSteps(level, pivots, this.blocks, step.tau, arena),
      ...[chunkStarts, schedule.start, schedule.items].map((array) => arena.copyOfI32(array)),
    ];
    this.address = arena.copyOfI32([
      form.mesh.dimension,
      1 + form.flows.length,
      firstBubble,
      firstTrace,
      firstCell,
      schedule.items.length,
      listCount(schedule),
      ...arrays.map(({ byteOffset }) => byteOffset),
    ]).byteOffset;
  }

  addProduct(x: Float64Array, y: Float64Array, factor = 1): void {
    kernels<CellwiseKernels>().addLevelProduct(this.address, x.byteOffset, y.byteOffset, factor);
  }

  /** r = b − A x */
  residual(b: Float64Array, x: Float64Array, r: Float64Array): void {
    copy(b, r);
    this.addProduct(x, r, -1);
  }

  /** Sweeps each chunk so many times running. The displacement is over-relaxed by ω. */
  sweep(b: Float64Array, x: Float64Array, omega: number, repeats: number): void {
    kernels<CellwiseKernels>().sweepLevel(this.address, b.byteOffset, x.byteOffset, omega, repeats);
  }

  /** A fixed component at a vertex, or a network's pressure in a cell without pores. */
  isIdle(row: number): boolean {
    const { firstCell } = this.level.numbering;
    if (row < firstCell || this.pivots.diagonal[row] !== 0) return this.pivots.diagonal[row] === 0;
    const width = 1 + this.level.form.flows.length;
    return this.blocks[(row - firstCell) * width + ((row - firstCell) % width)] === 0;
  }

  /** Visits the entries of a row. A column may come more than once. */
  forEachEntry(row: number, visit: (column: number, value: number) => void): void {
    const { rowStart, columnIndex, values } = this.level.matrix;
    const { firstTrace, firstCell } = this.level.numbering;
    const width = 1 + this.level.form.flows.length;
    const local = (row - firstCell) % width;
    const factor = (row < firstCell ? row >= firstTrace : local > 0) ? this.tau : 1;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++)
      visit(columnIndex[k], factor * values[k]);
    for (let j = 0; row >= firstCell && j < width; j++)
      visit(row - local + j, this.blocks[(row - firstCell) * width + j]);
  }
}
