import { withArena, type Arena } from '../../kernels/heap.ts';
import { listCount } from '../../linalg/lists.ts';
import type { LinearOperator } from '../../linalg/sparse-operator.ts';
import { copy } from '../../linalg/vectors.ts';
import type { StepForm } from './form.ts';
import type { MeshLevel } from './mesh-level.ts';
import { call, coefficients, withRecord } from './records.ts';

/**
 * A cell's vertices give way to its pressure too, and more so together than one by one. The
 * smoother counts their compliance so many times. Anything from 2 to 5 serves, and 0 diverges.
 */
const VERTEX_RELIEF = 3;

/** The displacement with the total pressure, or the networks' pressures with their traces. */
export type Block = 'solid' | 'flow';

/** A level for one length of step: its matrix and its smoother. */
export class StepLevel implements LinearOperator {
  readonly size: number;
  readonly tau: number;
  /** See kernels/assembly/cellwise/step.ts. */
  readonly record: Int32Array;
  /**
   * As `naturalScales`, with their reciprocals. Both are zero for the idle unknowns: fixed
   * components at vertices, and the networks' pressures in cells without pores.
   */
  readonly scaling: { scales: Float64Array; weights: Float64Array };

  constructor(
    readonly level: MeshLevel,
    { tau, alphas, storage }: StepForm,
    arena: Arena,
  ) {
    const { grid, unknowns, schedule } = level;
    const entries = grid.cellCount * (unknowns.networks + 1) ** 2;
    const fields = {
      level: level.rows,
      numbers: arena.copyOfF64([tau, VERTEX_RELIEF]),
      cellBlocks: arena.uninitialisedF64(entries),
      cellInverses: arena.uninitialisedF64(entries),
      traceSteps: arena.uninitialisedF64(3 * (unknowns.firstCell - unknowns.firstTrace)),
      chunkCount: schedule.items.length,
      chunkStarts: unknowns.chunkStarts,
      colours: listCount(schedule),
      colourStart: schedule.start,
      chunks: schedule.items,
    };
    this.size = unknowns.size;
    this.tau = tau;
    this.record = withRecord(fields, arena).record;
    withArena((scratch) => {
      const given = coefficients([...alphas, ...storage], scratch);
      call('prepareStep', this.record, given, grid.cellOrder, unknowns.porous);
    });
    const [scales, weights] = [0, 1].map(() => arena.uninitialisedF64(this.size));
    call('scaleUnknowns', this.record, scales, weights);
    this.scaling = { scales, weights };
  }

  addProduct(x: Float64Array, y: Float64Array, factor = 1): void {
    call('addLevelProduct', this.record, x, y, factor);
  }

  /** r = b − A x */
  residual(b: Float64Array, x: Float64Array, r: Float64Array): void {
    copy(b, r);
    this.addProduct(x, r, -1);
  }

  /** Sweeps each chunk so many times running. The displacement is over-relaxed by ω. */
  sweep(b: Float64Array, x: Float64Array, omega: number, repeats: number): void {
    call('sweepLevel', this.record, b, x, omega, repeats);
  }

  /** Clears the entries of the other block. */
  keepOnly(block: Block, x: Float64Array): void {
    const { firstTrace, firstCell, networks } = this.level.unknowns;
    if (block === 'flow') x.fill(0, 0, firstTrace);
    else x.fill(0, firstTrace, firstCell);
    for (let row = firstCell; row < this.size; row += networks + 1) {
      if (block === 'flow') x[row] = 0;
      else x.fill(0, row + 1, row + 1 + networks);
    }
  }
}
