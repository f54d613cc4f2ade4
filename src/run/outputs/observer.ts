import { massDefect } from '../../physics/poroelasticity/mass-defect/mass-defect.ts';
import { evaluateAtPoints } from '../../fem/point-function.ts';
import { Solution } from '../../fem/solution/index.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import { cellsAt } from '../../mesh/locate.ts';
import { derivedViews } from './derived-fields.ts';
import { maskFluid } from '../../scenario/problem/elastic-regions.ts';
import { errorNorms, furtherErrors } from './error-norms.ts';
import type { ProbeValues, RunOptions } from '../events.ts';
import { withExactProfiles } from './exact-profiles.ts';
import { darcyViews, fieldViews, frameStride, probeValues } from './views.ts';
import type { Prepared } from '../posed.ts';
import type { StepSystem } from '../step-system.ts';
import { Sites, type Site } from './sites.ts';
import type { Observation, TakenStep } from '../driver.ts';
import { stepCount } from '../../time/time-steps.ts';

/** A point on the interface with an elastic region reads the porous side. */
export function locateProbe({ meshes, problem }: Prepared, point: number[]): CellPoint | undefined {
  const cells = cellsAt(meshes, point);
  return cells.find(({ cell }) => !problem.elastic?.isElastic[cell]) ?? cells[0];
}

function coefficientsOf({ mu, lambda, networks }: Problem) {
  const ofFluids = networks.flatMap((network, i) =>
    (['k', 'alpha', 'storage'] as const).map((name) => [`${name}${i + 1}`, network[name]]),
  );
  return { mu, lambda, ...Object.fromEntries(ofFluids) };
}

/** Reads off each step what the scenario and the caller ask for. */
export class Observer {
  private readonly sites: Sites;
  private stride?: number;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: RunOptions,
  ) {
    this.sites = new Sites(prepared.scenario, (point) => locateProbe(prepared, point));
    this.sites.probes.forEach(({ at }, n) => {
      if (this.isDry(at))
        prepared.notices.push(`Probe ${n + 1} lies in an elastic region, so its pressure reads 0.`);
    });
  }

  private isDry({ cell }: CellPoint): boolean {
    return this.prepared.problem.elastic?.isElastic[cell] === 1;
  }

  private exactAt(sites: Site[], time: number): ProbeValues[] | undefined {
    const { exact } = this.prepared.problem;
    if (!exact || sites.length === 0) return undefined;
    const points = sites.map(({ point }) => point);
    const pressures = exact.pressures.map((f) => evaluateAtPoints(f, points, time));
    return evaluateAtPoints(exact.displacement, points, time).map((u, n) => ({
      u,
      p: pressures.map((values) => (this.isDry(sites[n].at) ? 0 : values[n][0])),
    }));
  }

  observe(
    { stepper, discretisation, log }: StepSystem,
    { step, time, isLast }: TakenStep,
  ): Observation {
    const { problem, scenario } = this.prepared;
    const { frameBudget = 0, derivedFields = false, allErrors = false } = this.options;
    const { state, system } = stepper;
    const { space } = system;
    const steps = stepCount(scenario)!;
    const computedAt = (sites: Site[]) =>
      probeValues(
        space,
        discretisation,
        state,
        sites.map(({ at }) => at),
      ).map(({ u, p }, n) => ({ u, p: this.isDry(sites[n].at) ? p.fill(0) : p }));

    const seen: Observation = { probes: computedAt(this.sites.probes) };
    const exactProbes = this.exactAt(this.sites.probes, time);
    if (exactProbes) seen.exactProbes = exactProbes;
    if (this.options.solution)
      seen.solution = new Solution(space, state.slice(), time, coefficientsOf(problem));

    this.stride ??= frameStride(
      space,
      discretisation,
      steps,
      frameBudget,
      derivedFields || log !== undefined,
      this.sites.cutPoints,
    );
    if (frameBudget > 0 && (steps - step) % this.stride === 0) {
      seen.fields = withExactProfiles(fieldViews(space, discretisation, state), problem, time);
      seen.fields.push(...darcyViews(space, discretisation, state, problem, time));
      if (derivedFields)
        seen.fields.push(...derivedViews(space, discretisation.displacement, state, problem));
    }
    if (!seen.fields && !isLast) return seen;

    if (log) {
      const { cells: values, total } = massDefect(problem, discretisation, space, log.solves);
      const name = 'massDefect';
      seen.fields?.push({ name, quantity: name, location: 'cell', components: 1, values });
      seen.massDefect = total;
    }
    if (seen.fields) maskFluid(seen.fields, problem.mesh, problem.elastic);
    if (problem.exact) {
      const snapshot = { space, roles: discretisation, x: state, time };
      seen.errors = {
        ...errorNorms(snapshot, problem.exact),
        ...(allErrors && furtherErrors(snapshot, problem.exact, problem)),
      };
    }
    return { ...seen, ...this.sites.alongCuts(computedAt, (sites) => this.exactAt(sites, time)) };
  }
}
