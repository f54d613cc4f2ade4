// Carries displacement and pressures from the cells of one stage to those of the next.
import { boundaryValues } from '../../fem/boundary-values.ts';
import { fromWhole, toWhole, type PartSpace, type WholeFields } from '../../fem/whole-fields.ts';
import { withArena } from '../../kernels/heap.ts';
import type { Inheritance } from '../../time/carried.ts';
import { derive } from '../../time/initial-state.ts';
import type { LumpedState } from '../../time/reservoir.ts';
import type { Handover } from '../course.ts';
import type { Prepared, Staging } from '../posed.ts';
import type { StepSystem } from '../step-system.ts';
import { LockedInStress, solidFields } from './locked-in.ts';

/** 1 for the unknowns of the displacement that are fixed, or else for those that are free. */
function solidRows({ stepper: { system }, discretisation }: StepSystem, areFixed: boolean) {
  const rows = new Uint8Array(system.space.size);
  for (const field of solidFields(discretisation)) {
    const { start, end } = system.space.range(field);
    rows.fill(1, start, end);
  }
  const free = rows.slice();
  for (const dof of system.matrix.fixed) free[dof] = 0;
  return areFixed ? rows.map((is, dof) => is - free[dof]) : free;
}

const unlessZero = (vector: Float64Array) => (vector.some(Boolean) ? vector : undefined);

export class StageHandover implements Handover<Prepared> {
  /** The displacement as each stage began. */
  memory: WholeFields[] = [];
  private readonly lockedIn: LockedInStress;
  /** The last stage's state, and its displacement less the values that it prescribed. */
  private left: Record<'state' | 'datum', WholeFields> = { state: {}, datum: {} };
  private lumpedState: LumpedState = {};
  private leftAt = 0;

  constructor(private readonly staging: Staging) {
    this.lockedIn = new LockedInStress(staging);
  }

  private spaceOf(stage: number, { stepper }: StepSystem): PartSpace {
    const { meshes, stages } = this.staging;
    return { whole: meshes.at(-1)!, part: stages[stage].part, space: stepper.system.space };
  }

  /** The state less what is prescribed, just before the stage's end if that jumps there. */
  private unprescribed({ stepper: { system, state }, discretisation }: StepSystem): Float64Array {
    const prescribed = new Float64Array(state.length);
    boundaryValues(system.space, discretisation.constraints)(this.leftAt, prescribed);
    return state.map((value, dof) => value - prescribed[dof]);
  }

  leave(stage: number, system: StepSystem): void {
    const { stepper, discretisation } = system;
    const { fields, derived = [] } = discretisation;
    const own = this.spaceOf(stage, system);
    this.leftAt = system.solvedAt;
    const carried = fields.filter((field) => !derived.includes(field));
    this.lumpedState = stepper.lumpedState;
    this.left = {
      state: toWhole(own, carried, stepper.state),
      datum: toWhole(own, solidFields(discretisation), this.unprescribed(system)),
    };
  }

  private lockedInLoad(stage: number, own: PartSpace): Inheritance {
    const [load, each] = [new Float64Array(own.space.size), new Float64Array(own.space.size)];
    const reactions = new Map<string, number[]>();
    for (const { sign, force, weakReactions } of this.lockedIn.forcesIn(stage, this.memory)) {
      fromWhole(own, force, each.fill(0));
      each.forEach((value, dof) => (load[dof] += sign * value));
      for (const [name, weak] of weakReactions)
        reactions.set(
          name,
          weak.map((value, a) => (reactions.get(name)?.[a] ?? 0) - sign * value),
        );
    }
    return { load: unlessZero(load), reactions };
  }

  /** Placed cells keep the initial data, but for the unknowns that they share with older ones. */
  enter(stage: number, system: StepSystem): void {
    const { stepper, discretisation } = system;
    const { state } = stepper;
    const { derived = [] } = discretisation;
    const own = this.spaceOf(stage, system);
    fromWhole(own, this.left.state, state);
    for (const { start, end } of derived.map((field) => own.space.range(field)))
      state.fill(0, start, end);
    if (derived.length > 0) withArena((arena) => derive(stepper.system, derived, state, arena));
    this.memory[stage] = toWhole(own, solidFields(discretisation), state);

    const datum = new Float64Array(state.length);
    // Cells that are placed against a support that has moved do not have to catch up with it.
    if (this.staging.stages[stage].keepsSupports) datum.set(this.unprescribed(system));
    fromWhole(own, this.left.datum, datum);
    const isFixed = solidRows(system, true);
    const held = datum.map((value, dof) => value * isFixed[dof]);
    stepper.lumpedState = this.lumpedState;
    stepper.takeOver({ ...this.lockedInLoad(stage, own), datum: unlessZero(held) });
  }

  /** A ramp holds back the forces that are out of balance now. */
  begin(stage: number, system: StepSystem): void {
    const { start, ramp } = this.staging.stages[stage];
    const { stepper, discretisation } = system;
    this.memory[stage] ??= toWhole(
      this.spaceOf(stage, system),
      solidFields(discretisation),
      stepper.state,
    );
    if (!ramp) return;
    const isFree = solidRows(system, false);
    const load = stepper.imbalance(start).map((force, dof) => force * isFree[dof]);
    stepper.inherited = { ...stepper.inherited, ramp: { load, from: start, to: start + ramp } };
  }
}
