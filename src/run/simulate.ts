// A run of poroelasticity: the driver, with the outputs, warnings and estimator of that physics.
import type { Arena } from '../kernels/heap.ts';
import { StepLog } from '../physics/poroelasticity/mass-defect/step-log.ts';
import type { Estimate } from '../physics/poroelasticity/schemes/estimate.ts';
import type { Reporter, TakenStep } from './course.ts';
import { drive } from './driver.ts';
import type { FieldView, RunEvent, StepEvent, Warning } from './events.ts';
import type { RunOptions } from './options.ts';
import { FEW_CELLS } from './outputs/frame-budget.ts';
import { Observer } from './outputs/observer.ts';
import type { Prepared, PreparedStage } from './posed.ts';
import { sizeOfMeshes } from './prepare.ts';
import { remediesFor } from './solving/request.ts';
import type { SolvedIncrement } from './solving/increments.ts';
import type { StepSystem } from './step-system.ts';
import type { PlannedStep } from '../time/step-control.ts';
import type { Solution } from './time-loop.ts';
import { Review } from './warnings/index.ts';
import { Totals } from './outputs/totals.ts';
import { Sites } from './outputs/sites.ts';
import { cellsAt } from '../mesh/locate.ts';
import { courseOf } from './stages/course.ts';
import {
  keep,
  offsetsAtStart,
  subtractOffsets,
  type Kept,
  type Readings,
} from './stages/readings.ts';
import { countedSolution } from './stages/counted.ts';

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

/** What the reporter of one stage leaves to that of the next. */
interface Legacy {
  warnings?: Warning[];
  readings?: Kept;
}

class PoroelasticReporter implements Reporter<Prepared> {
  readonly name: string;
  /** The last step's, if the scheme has an estimator of its own. */
  estimate?: Estimate;
  private readonly observer: Observer;
  private review!: Review;
  private totals?: Totals;
  private previous?: Float64Array;
  private offsets?: Kept;

  constructor(
    private readonly prepared: Prepared,
    private readonly options: RunOptions,
    private readonly legacy: Legacy,
    private readonly stage?: PreparedStage,
  ) {
    this.name = prepared.scenario.method.scheme;
    this.observer = new Observer(prepared, options, stage !== undefined);
  }

  get memory() {
    return { review: this.review.memory, offsets: this.offsets };
  }

  set memory({ review, offsets }) {
    [this.review.memory, this.offsets] = [review, offsets];
  }

  private continued<Seen extends Readings>(seen: Seen): Seen {
    if (this.offsets) subtractOffsets(seen, this.offsets, this.stage!.part);
    return seen;
  }

  begin(system: StepSystem) {
    const { state } = system.stepper;
    if (this.options.massDefect) system.log = new StepLog(state);
    this.review = new Review(
      this.prepared,
      state,
      this.stage?.start ? (this.legacy.warnings ?? []) : undefined,
    );
    return { method: this.prepared.scenario.method };
  }

  afterStart(system: StepSystem, outcomes: SolvedIncrement[]): void {
    this.review.afterStart(system, outcomes);
    const { stage, legacy } = this;
    if (!stage || !(legacy.readings || stage.resetsDisplacement)) return;
    this.offsets = offsetsAtStart(
      this.observer.read(system, stage.start, true),
      legacy.readings,
      stage.part,
      {
        resets: stage.resetsDisplacement,
        lockedIn: system.stepper.inherited.load !== undefined,
      },
    );
  }

  observeStart(system: StepSystem) {
    const { state = 'given', output = state !== 'given' } = this.prepared.scenario.initial;
    return output ? this.continued(this.observer.read(system, 0)) : undefined;
  }

  end(system: StepSystem): void {
    const { end, part } = this.stage!;
    this.legacy.readings = keep(this.continued(this.observer.read(system, end, true)), part);
    this.legacy.warnings = this.review.warnings;
  }

  beforeStep(system: StepSystem): void {
    const { stepper } = system;
    if (this.options.totals !== false) this.totals ??= new Totals(system, this.prepared.problem);
    if (canEstimate(this.prepared) && !stepper.inherited.load)
      this.previous = stepper.state.slice();
  }

  observe(system: StepSystem, taken: TakenStep) {
    const { time, isLast } = taken;
    const { injected, stored, drained } = taken.balance;
    const balance = { injected, stored, drained };
    this.review.afterStep(system, taken, balance);
    const seen = this.continued(this.observer.observe(system, taken));
    const { previous } = this;
    if (previous && (seen.fields || isLast)) {
      const { space } = system.stepper.system;
      const x = system.stepper.state;
      this.estimate = system.discretisation.estimate!({ space, x, previous, time });
      seen.fields?.push(indicatorView(this.estimate));
    }
    return { balance, ...this.totals?.read(system, taken), ...seen };
  }

  remedies() {
    return remediesFor(this.prepared.scenario, sizeOfMeshes(this.prepared.meshes));
  }

  conclude(last?: StepEvent) {
    const { warnings } = this.review;
    if (!last) return { warnings };
    const { balance, flows, reactions, regions, boundaryPressures, errors, massDefect } = last;
    const figures = { ...this.estimate?.figures, ...(massDefect !== undefined && { massDefect }) };
    return {
      warnings,
      ...{ balance, flows, reactions, regions },
      ...(boundaryPressures && { boundaryPressures }),
      ...(errors && { errors }),
      ...(Object.keys(figures).length > 0 && { figures }),
    };
  }
}

/** A run that has converged. */
export interface Simulated {
  prepared: Prepared;
  solution: Solution;
  /** Those that it took. */
  steps: PlannedStep[];
  estimate?: Estimate;
}

/** Runs a problem and reports on it. Everything large is allocated in `arena`. */
export function* simulate(
  prepared: Prepared,
  options: RunOptions,
  arena: Arena,
): Generator<RunEvent, Simulated | undefined> {
  const { staging, scenario } = prepared;
  // No stage refuses a probe, since another may hold it.
  if (staging) new Sites(scenario, (point) => cellsAt(staging.meshes, point)[0]);
  // A stage's displacement goes on from the one before, so all have midpoints or none.
  const isFine = (staging ?? prepared).meshes.at(-1)!.cellCount > FEW_CELLS;
  const reported = isFine ? { ...options, curvedFields: false } : options;
  const legacy: Legacy = {};
  let reporter: PoroelasticReporter | undefined;
  const course = courseOf(
    prepared,
    (posed, stage) => (reporter = new PoroelasticReporter(posed, reported, legacy, stage)),
    options,
  );
  const driven = yield* drive(course, arena);
  if (!driven) return undefined;
  const { loop, steps } = driven;
  return {
    prepared,
    solution: countedSolution(prepared, course, loop),
    steps,
    estimate: reporter!.estimate,
  };
}
