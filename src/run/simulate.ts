// A run of poroelasticity: the driver, with the outputs, warnings and estimator of that physics.
import type { Arena } from '../kernels/heap.ts';
import { StepLog } from '../physics/poroelasticity/mass-defect/step-log.ts';
import type { Estimate } from '../physics/poroelasticity/schemes/estimate.ts';
import { drive, type Reporter, type TakenStep } from './driver.ts';
import type { FieldView, RunEvent, RunOptions, StepEvent } from './events.ts';
import { Observer } from './outputs/observer.ts';
import type { Prepared } from './posed.ts';
import { sizeOfMeshes } from './prepare.ts';
import { remediesFor } from './solving/request.ts';
import type { SolvedIncrement } from './solving/increments.ts';
import type { StepSystem } from './step-system.ts';
import type { Solution } from './time-loop.ts';
import { Review } from './warnings/index.ts';
import { Totals } from './outputs/totals.ts';

/** An estimator measures the residual of one step of backward Euler. */
function canEstimate({ scenario, discretisation }: Prepared): boolean {
  const { integrator = 'backward-euler' } = scenario.method;
  return discretisation.estimate !== undefined && integrator === 'backward-euler';
}

const indicatorView = ({ squares }: Estimate): FieldView => ({
  name: 'indicator',
  quantity: 'error indicator',
  location: 'cell',
  components: 1,
  values: squares.map(Math.sqrt),
});

class PoroelasticReporter implements Reporter<Prepared> {
  readonly name: string;
  /** The last step's, if the scheme has an estimator of its own. */
  estimate?: Estimate;
  private readonly observer: Observer;
  private review!: Review;
  private totals?: Totals;
  private previous?: Float64Array;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: RunOptions,
  ) {
    this.name = prepared.scenario.method.scheme;
    this.observer = new Observer(prepared, options);
  }

  begin(system: StepSystem) {
    const { state } = system.stepper;
    if (this.options.massDefect) system.log = new StepLog(state);
    this.review = new Review(this.prepared, state);
    return { method: this.prepared.scenario.method };
  }

  afterStart(system: StepSystem, outcomes: SolvedIncrement[]): void {
    this.review.afterStart(system, outcomes);
  }

  beforeStep(system: StepSystem): void {
    const { stepper } = system;
    this.totals ??= new Totals(system, this.prepared.problem);
    if (canEstimate(this.prepared)) this.previous = stepper.state.slice();
  }

  observe(system: StepSystem, taken: TakenStep) {
    const { step, time, outcome, isLast } = taken;
    const { injected, stored, drained } = taken.balance;
    const balance = { injected, stored, drained };
    this.review.afterStep(system, step, time, outcome, balance);
    const seen = this.observer.observe(system, taken);
    const { previous } = this;
    if (previous && (seen.fields || isLast)) {
      const { space } = system.stepper.system;
      const x = system.stepper.state;
      this.estimate = system.discretisation.estimate!({ space, x, previous, time });
      seen.fields?.push(indicatorView(this.estimate));
    }
    return { balance, ...this.totals!.read(system, taken), ...seen };
  }

  remedies() {
    return remediesFor(this.prepared.scenario, sizeOfMeshes(this.prepared.meshes));
  }

  conclude(last?: StepEvent) {
    const { warnings } = this.review;
    if (!last) return { warnings };
    const { balance, flows, reactions, regions, errors, massDefect } = last;
    const figures = { ...this.estimate?.figures, ...(massDefect !== undefined && { massDefect }) };
    return {
      warnings,
      ...{ balance, flows, reactions, regions },
      ...(errors && { errors }),
      ...(Object.keys(figures).length > 0 && { figures }),
    };
  }
}

/** A run that has converged. */
export interface Simulated {
  prepared: Prepared;
  solution: Solution;
  estimate?: Estimate;
}

/** Runs a problem and reports on it. Everything large is allocated in `arena`. */
export function* simulate(
  prepared: Prepared,
  options: RunOptions,
  arena: Arena,
): Generator<RunEvent, Simulated | undefined> {
  const reporter = new PoroelasticReporter(prepared, options);
  const loop = yield* drive(prepared, reporter, arena);
  return loop && { prepared, solution: loop.solution, estimate: reporter.estimate };
}
