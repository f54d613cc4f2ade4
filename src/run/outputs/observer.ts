import { massDefect } from '../../physics/poroelasticity/mass-defect/mass-defect.ts';
import { evaluateAtPoints } from '../../fem/point-function.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import { cellsAt } from '../../mesh/locate.ts';
import { derivedViews } from './derived-fields.ts';
import { maskFluid } from '../../scenario/problem/elastic-regions.ts';
import { errorNorms, furtherErrors } from './error-norms.ts';
import { refuse } from '../../refusals/errors.ts';
import type { CutValues, ProbeValues, RunOptions, StepEvent } from '../events.ts';
import { withExactProfiles } from './exact-profiles.ts';
import { darcyViews, fieldViews, frameStride, probeValues } from './views.ts';
import type { Prepared } from '../prepare.ts';
import type { StepSystem } from '../step-system.ts';

interface Site {
  point: number[];
  at: CellPoint;
}

type Observation = Pick<
  StepEvent,
  'probes' | 'exactProbes' | 'cuts' | 'fields' | 'errors' | 'massDefect'
>;

/** A point on the interface with an elastic region reads the porous side. */
export function locateProbe({ meshes, problem }: Prepared, point: number[]): CellPoint | undefined {
  const cells = cellsAt(meshes, point);
  return cells.find(({ cell }) => !problem.elastic?.isElastic[cell]) ?? cells[0];
}

/** Reads off each step what the scenario and the caller ask for. */
export class Observer {
  private readonly probes: Site[];
  /** The points of each cut that lie in the mesh. */
  private readonly cuts: (Site & { distance: number })[][];
  private stride?: number;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: RunOptions,
  ) {
    const { scenario } = prepared;
    const locate = (point: number[]) => locateProbe(prepared, point);
    this.probes = scenario.probes.map((point, n) => {
      const at = locate(point);
      if (!at)
        refuse(`probes.${n}`, `(${point.join(', ')}) lies outside the mesh. Move it inside.`);
      if (this.isDry(at))
        prepared.notices.push(`Probe ${n + 1} lies in an elastic region, so its pressure reads 0.`);
      return { point, at };
    });
    this.cuts = (scenario.cuts ?? []).map(({ from, to, points }, n) => {
      const length = Math.hypot(...to.map((end, a) => end - from[a]));
      const sites = Array.from({ length: points }, (_, k) => k / (points - 1)).flatMap((share) => {
        const point = from.map((start, a) => start + share * (to[a] - start));
        const at = locate(point);
        return at ? { point, at, distance: share * length } : [];
      });
      return sites.length > 0
        ? sites
        : refuse(`cuts.${n}`, 'This line misses the mesh. Move it inside.');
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

  observe({ stepper, discretisation, log }: StepSystem, step: number, time: number): Observation {
    const { problem, scenario } = this.prepared;
    const { frameBudget = 0, derivedFields = false, allErrors = false } = this.options;
    const { state, system } = stepper;
    const { space } = system;
    const { steps } = scenario.time;
    const computedAt = (sites: Site[]) =>
      probeValues(
        space,
        discretisation,
        state,
        sites.map(({ at }) => at),
      ).map(({ u, p }, n) => ({ u, p: this.isDry(sites[n].at) ? p.fill(0) : p }));

    const seen: Observation = { probes: computedAt(this.probes) };
    const exactProbes = this.exactAt(this.probes, time);
    if (exactProbes) seen.exactProbes = exactProbes;

    const cutPoints = this.cuts.reduce((count, { length }) => count + length, 0);
    this.stride ??= frameStride(
      space,
      discretisation,
      steps,
      frameBudget,
      derivedFields || log !== undefined,
      cutPoints,
    );
    if (frameBudget > 0 && (steps - step) % this.stride === 0) {
      seen.fields = withExactProfiles(fieldViews(space, discretisation, state), problem, time);
      seen.fields.push(...darcyViews(space, discretisation, state, problem, time));
      if (derivedFields)
        seen.fields.push(...derivedViews(space, discretisation.displacement, state, problem));
    }
    if (!seen.fields && step < steps) return seen;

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
    if (this.cuts.length > 0) {
      seen.cuts = this.cuts.map((sites): CutValues => {
        const exact = this.exactAt(sites, time);
        const distances = sites.map(({ distance }) => distance);
        return { distances, values: computedAt(sites), ...(exact && { exact }) };
      });
    }
    return seen;
  }
}
