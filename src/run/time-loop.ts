import type { Space } from '../fem/space.ts';
import type { Arena } from '../kernels/heap.ts';
import { RunCache } from '../solvers/run-cache.ts';
import type { Outcome } from '../solvers/solver.ts';
import type { RunEvent } from './events.ts';
import type { Posed, Prepared } from './posed.ts';
import { StepSystem, type Advance } from './step-system.ts';
import { reachEquilibrium, reachUndrained } from './starting-state.ts';
import { Stopwatch } from '../time/stopwatch.ts';
import type { TimeStep } from '../time/time-steps.ts';

/** A state with what is needed to evaluate it. It holds nothing of the run's memory. */
export interface Solution<P extends Posed = Prepared> {
  space: Space;
  discretisation: P['discretisation'];
  state: Float64Array;
}

/** Takes a problem through a list of steps, with one StepSystem for each length of step. */
export class TimeLoop<P extends Posed = Prepared> {
  /** That of the last step, or of the starting state. */
  stepSystem: StepSystem<P>;
  readonly stopwatch = new Stopwatch();
  private readonly cache: RunCache;
  private readonly lastOfLength: Map<number, number>;

  constructor(
    private readonly posed: P,
    private readonly steps: TimeStep[],
    private readonly arena: Arena,
  ) {
    this.cache = new RunCache(arena);
    this.lastOfLength = new Map(steps.map(({ length }, n) => [length, n]));
    const { posed: first = posed, length = steps[0].length } =
      posed.physics.starting?.(posed) ?? {};
    this.stepSystem = new StepSystem(
      first as P,
      length,
      this.stopwatch,
      arena.child(),
      this.sharedBy(length),
    );
  }

  /** What the system of one length needs to know of the whole run. */
  private sharedBy(length: number) {
    const { cache, steps, lastOfLength } = this;
    const { state = 'given' } = this.posed.scenario.initial;
    const lengths = lastOfLength.size + (state === 'given' ? 0 : 1);
    let solves = 0;
    for (let n = lastOfLength.get(length) ?? -1; steps[n]?.length === length; n--) solves++;
    return { cache, workload: { lengths, solves: solves || (state === 'equilibrium' ? 3 : 1) } };
  }

  get solution(): Solution<P> {
    const { stepper, discretisation } = this.stepSystem;
    return { space: stepper.system.space, discretisation, state: stepper.state.slice() };
  }

  /** Finds the starting state, and returns the outcomes of its solves. Only the last can have failed. */
  *start(): Generator<RunEvent, Outcome[]> {
    const { state = 'given' } = this.posed.scenario.initial;
    if (state === 'given') return [];
    return yield* (state === 'undrained' ? reachUndrained : reachEquilibrium)(this.stepSystem);
  }

  /** Takes the step of this number, from 1. */
  *advance(step: number): Generator<RunEvent, Advance> {
    const { posed, stopwatch, arena } = this;
    const { length, time } = this.steps[step - 1];
    if (length !== this.stepSystem.length)
      this.stepSystem = new StepSystem(
        posed,
        length,
        stopwatch,
        arena.child(),
        this.sharedBy(length),
        this.stepSystem,
      );
    return yield* this.stepSystem.advance(step, time, this.lastOfLength.get(length)! - (step - 1));
  }
}
