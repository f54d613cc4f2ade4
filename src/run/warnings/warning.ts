import type { System } from '../../fem/system.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import type { TimeStepper } from '../../time/time-stepper.ts';
import { setPath } from '../../scenario/edit.ts';
import type { Remedy } from '../events.ts';
import type { Prepared } from '../posed.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';

/** A converged step, as the checks see it. */
export interface Snapshot extends Pick<Prepared, 'scenario' | 'problem'> {
  stepper: TimeStepper;
  system: System;
  discretisation: Discretisation;
  time: number;
  state: Float64Array;
  /** The state less the one at rest: the equilibrium, or else the initial data. */
  change: Float64Array;
}

/** Another scheme with its own defaults and the automatic solver, stepping in time as before. */
export function switchTo(
  { method, adapt }: Scenario,
  scheme: string,
  title: string,
  options = {},
): Remedy {
  const { integrator } = method;
  return {
    title,
    changes: {
      method: { scheme, ...options, ...(integrator && { integrator }) },
      solver: { type: 'auto' },
      ...(adapt?.cycles && { 'adapt.cycles': 0 }),
    },
  };
}

/** The scenario with a warning's remedy applied. */
export function withRemedy(input: ScenarioInput, { changes }: Remedy): ScenarioInput {
  return Object.entries(changes).reduce(
    (changed, [path, value]) => setPath(changed, path, value ?? undefined),
    input,
  );
}
