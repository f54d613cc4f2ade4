// The flow and the force at each boundary, and the volume and pressures of each region.
import { boundaryGroups, UNNAMED } from '../../fem/boundary-groups.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { TakenStep } from '../course.ts';
import type { Totals as Reading } from '../events.ts';
import type { StepSystem } from '../step-system.ts';
import { RegionMeter } from './regions.ts';

export class Totals {
  private readonly boundaries: string[];
  private readonly regions: RegionMeter;
  private before: ReturnType<RegionMeter['read']>;

  /** Changes of volume count from the system's present state. */
  constructor({ stepper, discretisation }: StepSystem, problem: Problem) {
    this.boundaries = [...boundaryGroups(problem.mesh).keys()];
    this.regions = new RegionMeter(stepper.system.space, discretisation, problem);
    this.before = this.regions.read(stepper.state);
  }

  read({ stepper, discretisation }: StepSystem, { balance, sums }: TakenStep): Reading {
    const { displacement, pressures } = discretisation;
    const byBoundary = (valuesOf: (n: number) => number[]) =>
      Object.fromEntries(this.boundaries.map((name, n) => [name, valuesOf(n)]));
    const flowsAt = (n: number) =>
      balance.flows.slice(n * pressures.length, (n + 1) * pressures.length);
    // Only an earlier stage has had facets without a name.
    const unnamed = flowsAt(this.boundaries.length);
    const forces = stepper.reactions(displacement);
    const now = this.regions.read(stepper.state);
    const regions = now.map(([name, dilation, meanPressure], n) => {
      const key = `volume of ${name}`;
      sums[key] = (sums[key] ?? 0) + dilation - this.before[n][1];
      return [name, { volumeChange: sums[key], meanPressure }] as const;
    });
    this.before = now;
    const levels = new Map<string, (number | null)[]>();
    for (const reservoir of discretisation.reservoirs ?? []) {
      const { name, openings } = reservoir;
      if (!levels.has(name))
        levels.set(
          name,
          pressures.map(() => null),
        );
      for (const { balance } of openings)
        levels.get(name)![balance] = stepper.reservoirs.stateOf(reservoir).pressure;
    }
    return {
      ...(levels.size > 0 && { boundaryPressures: Object.fromEntries(levels) }),
      flows: { ...byBoundary(flowsAt), ...(unnamed.length > 0 && { [UNNAMED]: unnamed }) },
      reactions: byBoundary((n) => {
        const lockedIn = stepper.inherited.reactions?.get(this.boundaries[n]);
        return forces[n].map((force, a) => force + (lockedIn?.[a] ?? 0));
      }),
      regions: Object.fromEntries(regions),
    };
  }
}
