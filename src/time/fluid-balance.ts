import { interpolate } from '../fem/functionals.ts';
import { constantFunction } from '../fem/point-function.ts';
import type { Field } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import { dots } from '../linalg/vectors.ts';

/** Volumes of fluid over all networks; per unit thickness in 2D. */
export interface FluidBalance {
  /** By sources. */
  injected: number;
  /** The gain in ∫ Σ (storage p + α div u). */
  stored: number;
  /** Outwards through the boundary. */
  drained: number;
}

/** That of a step or of a whole run, with the parts of `drained`. */
export interface ItemisedBalance extends FluidBalance {
  /** By boundary, in the order of `boundaryGroups`, and then by network. */
  flows: number[];
}

export const NO_BALANCE: ItemisedBalance = { injected: 0, stored: 0, drained: 0, flows: [] };

export const addBalance = (total: ItemisedBalance, step: ItemisedBalance): ItemisedBalance => ({
  injected: total.injected + step.injected,
  stored: total.stored + step.stored,
  drained: total.drained + step.drained,
  // A stage may lack the last group, of the facets without a name.
  flows: Array.from(
    { length: Math.max(total.flows.length, step.flows.length) },
    (_, k) => (total.flows[k] ?? 0) + (step.flows[k] ?? 0),
  ),
});

/** The unknowns of pressures that are −1 everywhere, and the fixed ones among them. */
export function testOfBalances(
  { space, matrix }: System,
  pressures: readonly Field[],
  arena: Arena,
) {
  const test = arena.f64(space.size);
  for (const field of pressures) interpolate(space, field, constantFunction([-1]), 0, test);
  return { test, drains: matrix.fixed.filter((dof) => test[dof] !== 0) };
}

/** Integrates the mass balances, which are negated in the system, by testing them with 1. */
export class FluidMeter {
  private readonly test: Float64Array;
  /** The rows of fixed pressures are not solved, and what they lack is an outflow. */
  readonly drains: Int32Array;
  private readonly work: Float64Array;

  constructor(
    { test, drains }: ReturnType<typeof testOfBalances>,
    private readonly outflow: BlockMatrix,
    arena: Arena,
  ) {
    [this.test, this.drains] = [test, drains];
    this.work = arena.f64(test.length);
  }

  volumeIn(rows: Float64Array): number {
    return dots([this.test], rows)[0];
  }

  volumeAtDrains(rows: Float64Array): number {
    return this.drains.reduce((sum, dof) => sum + this.test[dof] * rows[dof], 0);
  }

  /** What the scheme's outflow terms let through the boundary in one step. */
  outflowOf(state: Float64Array): number {
    this.outflow.multiply(state, this.work);
    return this.volumeIn(this.work);
  }
}
