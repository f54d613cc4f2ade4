import type { Space } from '../fem/space.ts';
import type { Arena } from '../kernels/heap.ts';
import { RunCache } from '../solvers/run-cache.ts';
import type { Outcome } from '../solvers/solver.ts';
import { valuesOf } from '../time/field-samples.ts';
import type { PlannedStep, Sample, StepControl } from '../time/step-control.ts';
import { Stopwatch } from '../time/stopwatch.ts';
import { firstStep } from '../time/time-steps.ts';
import type { RunEvent } from './events.ts';
import type { Posed, Prepared } from './posed.ts';
import { reachEquilibrium, reachUndrained } from './starting-state.ts';
import { StepSystem, type Advance } from './step-system.ts';

/** A state with what is needed to evaluate it. It holds nothing of the run's memory. */
export interface Solution<P extends Posed = Prepared> {
  space: Space;
  discretisation: P['discretisation'];
  state: Float64Array;
  /** In a run with stages: the state, less the displacement that this cell's counts from. */
  stateIn?(cell: number): Float64Array;
}

export interface ControlledAdvance extends Advance {
  planned: PlannedStep;
  /** The attempts that the control took back. */
  rejected: number;
}

/** Takes a problem through the steps of a control, with one StepSystem for each length of step. */
export class TimeLoop<P extends Posed = Prepared> {
  /** That of the last step, or of the starting state. */
  stepSystem: StepSystem<P>;
  readonly stopwatch: Stopwatch;
  private readonly cache: RunCache;
  private readonly startsFrom: NonNullable<Posed['scenario']['initial']['state']>;

  /** If it `takesOver` a state from elsewhere, it finds none of its own. */
  constructor(
    private readonly posed: P,
    private readonly control: StepControl,
    private readonly arena: Arena,
    { stopwatch = new Stopwatch(), takesOver = false } = {},
  ) {
    this.stopwatch = stopwatch;
    this.cache = new RunCache(arena);
    this.startsFrom = takesOver ? 'given' : (posed.scenario.initial.state ?? 'given');
    const starting = takesOver ? undefined : posed.physics.starting?.(posed);
    const { length = firstStep(posed.scenario), following = 0 } = control.next() ?? {};
    const solves = starting ? (this.startsFrom === 'equilibrium' ? 3 : 1) : following + 1;
    this.stepSystem = this.systemFor(starting?.posed ?? posed, starting?.length ?? length, solves);
  }

  private systemFor(posed: Posed, length: number, solves: number, previous?: StepSystem<P>) {
    const { cache, control, stopwatch, arena } = this;
    const lengths = control.lengths + (this.startsFrom === 'given' ? 0 : 1);
    const shared = { cache, workload: { lengths, solves } };
    return new StepSystem(posed as P, length, stopwatch, arena.child(), shared, previous);
  }

  get solution(): Solution<P> {
    const { stepper, discretisation } = this.stepSystem;
    return { space: stepper.system.space, discretisation, state: stepper.state.slice() };
  }

  /** Finds the starting state, and returns the outcomes of its solves. Only the last can have failed. */
  *start(): Generator<RunEvent, Outcome[]> {
    const { startsFrom } = this;
    if (startsFrom === 'given') return [];
    return yield* (startsFrom === 'undrained' ? reachUndrained : reachEquilibrium)(this.stepSystem);
  }

  /** The fields that steps are judged by, in the present state. */
  sample(time: number): Sample {
    const { stepper, discretisation } = this.stepSystem;
    const { fields, balances } = discretisation;
    const watched =
      this.posed.physics.watched?.(discretisation) ?? (balances[0] ? balances : fields);
    return { time, values: watched.map((f) => valuesOf(stepper.system.space, f, stepper.state)) };
  }

  /** Takes the control's next step, which has this number in the run, and again until it stands. */
  *advance(step: number): Generator<RunEvent, ControlledAdvance> {
    const { posed, control } = this;
    const before = control.judges ? this.stepSystem.save() : undefined;
    for (let rejected = 0; ; rejected++) {
      const planned = control.next()!;
      const { length, time, following } = planned;
      if (length !== this.stepSystem.length)
        this.stepSystem = this.systemFor(posed, length, following + 1, this.stepSystem);
      const samples: Sample[] = [];
      const watch = before && ((at: number) => samples.push(this.sample(at)));
      const advance = yield* this.stepSystem.advance(step, time, following, { ...planned, watch });
      if (!advance.balance || control.conclude(samples)) return { ...advance, planned, rejected };
      this.stepSystem.restore(before!);
    }
  }
}
