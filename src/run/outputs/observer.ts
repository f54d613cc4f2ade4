import { massDefect } from '../../physics/poroelasticity/mass-defect/mass-defect.ts';
import { evaluateAtPoints } from '../../fem/point-function.ts';
import { Solution } from '../../fem/solution/index.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import { cellsAt } from '../../mesh/locate.ts';
import { derivedViews } from './derived-fields.ts';
import { maskFluid } from '../../scenario/problem/elastic-regions.ts';
import { errorNorms, furtherErrors } from './error-norms.ts';
import type { FieldView, ProbeValues } from '../events.ts';
import type { RunOptions } from '../options.ts';
import { withExactProfiles } from './exact-profiles.ts';
import { addMidpoints, byName, midpointBytes, wantingMidpoints } from './midpoints.ts';
import { darcyViews, fieldViews, frameBytes, probeValues } from './views.ts';
import type { Prepared } from '../posed.ts';
import type { StepSystem } from '../step-system.ts';
import { Sites, type Site } from './sites.ts';
import type { Observation, TakenStep } from '../course.ts';
import { framesWithin, isFrameDue } from './frame-budget.ts';
import { cornerPoints } from '../../fem/quadrature.ts';
import type { Readings } from '../stages/readings.ts';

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

const defectView = (values: Float64Array): FieldView => ({
  name: 'massDefect',
  quantity: 'massDefect',
  location: 'cell',
  components: 1,
  values,
});

/** Reads off each step what the scenario and the caller ask for. */
export class Observer {
  private readonly sites: Sites;
  private frames?: number;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: RunOptions,
    /** The problem is that of a stage, whose cells need not hold every probe. */
    isPartial = false,
  ) {
    const barycentric = cornerPoints(prepared.problem.mesh.dimension)[0];
    const standIn = isPartial ? { cell: 0, barycentric } : undefined;
    this.sites = new Sites(prepared.scenario, (point) => locateProbe(prepared, point), standIn);
    if (prepared.scenario.output?.order === 2 && prepared.problem.mesh.polygonOf) {
      prepared.notices.push(
        'VTK has no polygons of second order, so the files hold their corners.',
      );
    }
    this.sites.probes.forEach(({ at, isAbsent }, n) => {
      if (this.isDry(at) && !isAbsent)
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

  private valuesAt(sites: Site[], { stepper, discretisation }: StepSystem): ProbeValues[] {
    const places = sites.map(({ at }) => at);
    return probeValues(stepper.system.space, discretisation, stepper.state, places).map(
      ({ u, p }, n) => {
        if (sites[n].isAbsent) return { u: u.fill(0), p: p.fill(0), absent: true };
        return { u, p: this.isDry(sites[n].at) ? p.fill(0) : p };
      },
    );
  }

  private withMidpoints({ stepper, discretisation }: StepSystem) {
    const { fields, mesh } = stepper.system.space;
    const [totalPressure] = [discretisation.totalPressure].flat();
    const named = { ...byName(fields), totalPressure };
    return wantingMidpoints(named, mesh, this.prepared.scenario, this.options);
  }

  private fieldsOf(stepSystem: StepSystem, time: number, withDerived?: boolean) {
    const { stepper, discretisation } = stepSystem;
    const [{ problem }, { space }, { state }] = [this.prepared, stepper.system, stepper];
    const views = fieldViews(space, discretisation, state);
    addMidpoints(views, this.withMidpoints(stepSystem), space, state);
    return [
      ...views,
      ...darcyViews(space, discretisation, state, problem, time),
      ...(withDerived ? derivedViews(space, discretisation.displacement, state, problem) : []),
    ];
  }

  /** A state that no step has led to. It has the fields of a step, or else `all` of them. */
  read(stepSystem: StepSystem, time: number, all = false): Readings {
    const { frameBudget = 0, derivedFields } = this.options;
    const { mesh, elastic } = this.prepared.problem;
    const computedAt = (sites: Site[]) => this.valuesAt(sites, stepSystem);
    const seen = { probes: computedAt(this.sites.probes), ...this.sites.alongCuts(computedAt) };
    if (!all && frameBudget === 0) return seen;
    const fields = this.fieldsOf(stepSystem, time, all || derivedFields);
    if (stepSystem.log) fields.push(defectView(new Float64Array(mesh.cellCount)));
    maskFluid(fields, mesh, elastic);
    return { ...seen, fields };
  }

  observe(stepSystem: StepSystem, taken: TakenStep): Observation {
    const { stepper, discretisation, log } = stepSystem;
    const { time, isLast } = taken;
    const { problem } = this.prepared;
    const { frameBudget = 0, derivedFields = false, allErrors = false } = this.options;
    const { state, system } = stepper;
    const { space } = system;
    const computedAt = (sites: Site[]) => this.valuesAt(sites, stepSystem);

    const seen: Observation = { probes: computedAt(this.sites.probes) };
    const exactProbes = this.exactAt(this.sites.probes, time);
    if (exactProbes) seen.exactProbes = exactProbes;
    if (this.options.solution)
      seen.solution = new Solution(space, state.slice(), time, coefficientsOf(problem));

    const bytes = () =>
      frameBytes(space, discretisation, derivedFields || log !== undefined) +
      midpointBytes(this.withMidpoints(stepSystem), space.mesh);
    this.frames ??= framesWithin(frameBudget, bytes(), this.sites.cutPoints);
    if (isFrameDue(taken, this.frames))
      seen.fields = withExactProfiles(
        this.fieldsOf(stepSystem, time, derivedFields),
        problem,
        time,
      );
    if (!seen.fields && !isLast) return seen;

    if (log) {
      const { cells: values, total } = massDefect(problem, discretisation, space, log.solves);
      seen.fields?.push(defectView(values));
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
