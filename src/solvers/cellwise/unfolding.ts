// Between a system and its level, which has the total pressure and no fluxes.
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { fieldsOf } from './form.ts';
import { call } from './records.ts';
import type { StepLevel } from './step-level.ts';

/** All vectors are from an arena. */
export class Unfolding {
  /** For each of the level's unknowns, which of the system's it is, or −1. */
  readonly dofs: Int32Array;
  private readonly flows: { groups: Int32Array; start: number }[];

  constructor(
    system: System,
    private readonly step: StepLevel,
    arena: Arena,
    fluxGroups = step.level.fluxes,
  ) {
    const { u, fluxes, pressures } = fieldsOf(system);
    const starts = [u, ...pressures].map((field) => system.space.range(field).start);
    this.dofs = arena.uninitialisedI32(step.size);
    call('mapUnknowns', step.level.unknowns.record, arena.copyOfI32(starts), this.dofs);
    this.flows = fluxGroups.map((groups, i) => ({ groups, ...system.space.range(fluxes[i]) }));
  }

  /** The level's load, for the system's load b. */
  unfoldLoad(b: Float64Array, load: Float64Array): void {
    call('gatherLoad', load.length, this.dofs, b, load);
    for (const { groups, start } of this.flows)
      call('addFluxLoad', groups, b.subarray(start), load);
  }

  /** Adds to x the system's solution for b, given the level's. */
  addSolution(b: Float64Array, solution: Float64Array, x: Float64Array): void {
    call('scatterSolution', solution.length, this.dofs, solution, x);
    for (const { groups, start } of this.flows)
      call('addFluxes', groups, b.subarray(start), this.step.tau, solution, x.subarray(start));
  }

  /**
   * The level's solution misses q = α·p − λ₁ div u by a residual, which the system sees λ₁/μ times
   * magnified. This adds to b the load that makes up for it.
   */
  addSlack(solution: Float64Array, b: Float64Array): void {
    call('addSlack', this.step.record, this.dofs, solution, b);
  }
}
