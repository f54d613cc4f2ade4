// The flow through each named boundary, and the force of its supports.
import { boundaryGroups, neighbourhood, type Neighbourhood } from '../fem/boundary-groups.ts';
import { constantTests } from '../fem/constant-tests.ts';
import { Exchange } from '../fem/exchange.ts';
import { addLoad } from '../fem/loads.ts';
import { constantFunction, isZero } from '../fem/point-function.ts';
import type { Field } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import { extract, sparseDot } from '../linalg/sparse-vector.ts';
import type { RunCache } from '../solvers/run-cache.ts';
import type { StepEquations } from './step-equations.ts';

/** The outflow by boundary in one solve, from the state and from the rows of fixed unknowns. */
interface Outflow {
  ofState(x: Float64Array, times: number[]): number[];
  ofFixedRows?(lacking: Float64Array): number[];
}

export class BoundaryMeter {
  private readonly boundaries: Neighbourhood[];
  private readonly scratch: Float64Array;
  private readonly outflows: Outflow[];
  private support?: Exchange;
  /** Of the last right-hand side. */
  private noted = {
    time: 0,
    times: [0],
    oldFlows: [] as number[][],
    fixedRows: new Float64Array(0),
  };

  constructor(
    private readonly system: System,
    private readonly equations: StepEquations,
    private readonly cache: RunCache,
  ) {
    const { space } = system;
    this.boundaries = cache.get('cells beside boundaries', () =>
      [...boundaryGroups(space.mesh)].map(([name, facets]) => neighbourhood(space, facets, name)),
    );
    this.scratch = cache.get('scratch of boundaries', () => new Float64Array(space.size));
    const { balances, fluxes = [] } = equations;
    this.outflows = balances.map((p, i) =>
      fluxes[i] ? this.ofFlux(fluxes[i]) : this.ofBalance(p),
    );
  }

  private testsOf(field: Field) {
    const { cache, system, boundaries } = this;
    return cache.get(`constants of ${field.name}`, () => constantTests(system, field, boundaries));
  }

  /** τ ∫ w·n, from each cell beside the boundary. */
  private ofFlux(field: Field): Outflow {
    const { system, scratch } = this;
    const { facetSides } = system.space.mesh;
    const functionals = this.cache.get(`outflow of ${field.name}`, () =>
      this.boundaries.map(({ facets, dofs }) => {
        const bothSides = facets.some((facet) => facetSides[2 * facet + 1] >= 0);
        const load = {
          field,
          f: constantFunction([1]),
          factor: 1,
          facets,
          normal: true,
          bothSides,
        };
        addLoad(system.space, load, 0, scratch);
        return extract(scratch, dofs);
      }),
    );
    return { ofState: (x) => functionals.map((each) => this.equations.tau * sparseDot(each, x)) };
  }

  private ofBalance(field: Field): Outflow {
    const { system, equations, boundaries, scratch } = this;
    const terms = equations.outflow
      .filter(({ test }) => test.field === field)
      .map((term) => ({ ...term, test: term.trial, trial: term.test }));
    const loads = equations.loads.filter((load) => load.field === field && !isZero(load.f));
    const exchange = new Exchange(
      system.space,
      boundaries,
      this.testsOf(field),
      { terms, loads },
      scratch,
    );
    // The balance of a multiplier is negated in the system.
    const signed = (values: number[][]) =>
      values.map(([each]) => (field.multiplier ? -each : each));
    return {
      ofState: (x, times) => signed(exchange.ofTerms(x, times)),
      ofFixedRows: (lacking) => signed(exchange.ofFixedRows(lacking)),
    };
  }

  /** Takes note of a right-hand side b before its fixed rows are cleared. Its sources are sampled at `times`. */
  observe(
    b: Float64Array,
    old: Float64Array,
    time: number,
    times: number[],
    oldFlow: number,
  ): void {
    const oldFlows = this.outflows.map((each) =>
      oldFlow > 0 ? each.ofState(old, times).map((flow) => oldFlow * flow) : [],
    );
    const fixedRows = Float64Array.from(this.system.matrix.fixed, (dof) => b[dof]);
    this.noted = { time, times, oldFlows, fixedRows };
  }

  /** Turns the fixed rows of A x into those of A x − b. */
  private lacking(image: Float64Array): Float64Array {
    this.system.matrix.fixed.forEach((dof, k) => (image[dof] -= this.noted.fixedRows[k]));
    return image;
  }

  /** The outward volumes of the solve that gave x, by boundary and then by balance. `image` is A x, and is spoilt. */
  flows(x: Float64Array, image?: Float64Array): number[] {
    const { times, oldFlows } = this.noted;
    const lacking = image && this.lacking(image);
    const byBalance = this.outflows.map((each, i) => {
      const drained = lacking && each.ofFixedRows?.(lacking);
      return each
        .ofState(x, times)
        .map((flow, n) => flow + (oldFlows[i][n] ?? 0) - (drained?.[n] ?? 0));
    });
    return this.boundaries.flatMap((_, n) => byBalance.map((flows) => flows[n]));
  }

  /** The part of the reactions that comes from supports which are held by Nitsche's terms. */
  weakReactions(u: Field, x: Float64Array, time: number): number[][] {
    const { system, equations, boundaries, scratch } = this;
    if (!this.support) {
      const terms = system.form.filter(({ test, trial }) => [test.field, trial.field].includes(u));
      // Data that belong to Nitsche's terms, as opposed to tractions.
      const loads = equations.loads.filter(
        ({ field, f, weight, facets }) =>
          field === u && !isZero(f) && (weight || terms.some((term) => term.facets === facets)),
      );
      this.support = new Exchange(
        system.space,
        boundaries,
        this.testsOf(u),
        { terms, loads },
        scratch,
      );
    }
    return this.support.ofTerms(x, [time]).map((force) => force.map((each) => -each));
  }

  /** The force on the body, by boundary and direction. `image` is A x, and is spoilt. */
  reactions(u: Field, x: Float64Array, image: Float64Array): number[][] {
    const weak = this.weakReactions(u, x, this.noted.time);
    const strong = this.support!.ofFixedRows(this.lacking(image));
    return strong.map((force, n) => force.map((each, a) => each + weak[n][a]));
  }
}
