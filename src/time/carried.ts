// What a stepper holds besides its matrix. It is plain data, and outlives a change of step.
import type { LumpedState } from './reservoir.ts';

/** What a stage inherits from those before it. */
export interface Inheritance {
  /** A constant load: the stress that is locked into the body. */
  load?: Float64Array;
  /** What that stress adds to the reactions of supports that are held weakly, by boundary. */
  reactions?: Map<string, number[]>;
  /** The values of the fixed unknowns that prescribed values count from. */
  datum?: Float64Array;
  /** This load is held back at `from`, and let go evenly until `to`. */
  ramp?: { load: Float64Array; from: number; to: number };
}

export interface StepperState {
  state: Float64Array;
  content: Float64Array;
  inherited: Inheritance;
  lumpedState?: LumpedState;
}

/** Adds the loads that a stage has at this time besides those of its equations. */
export function addInherited({ load, ramp }: Inheritance, time: number, b: Float64Array): void {
  if (load) for (let i = 0; i < b.length; i++) b[i] += load[i];
  if (!ramp || time >= ramp.to) return;
  const heldBack = (ramp.to - time) / (ramp.to - ramp.from);
  for (let i = 0; i < b.length; i++) b[i] -= heldBack * ramp.load[i];
}

/** All that the next step needs of those before it, as plain data. */
export interface SystemState {
  stepper: StepperState;
  lastLength?: number;
  solvedAt: number;
  gains?: Float64Array[];
  log?: Float64Array[];
}
