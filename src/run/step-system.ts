import type { StepLog } from '../physics/poroelasticity/mass-defect/step-log.ts';
import type { Arena } from '../kernels/heap.ts';
import { Gains } from '../time/gains.ts';
import { integratorOf, type Integrator, type Solve } from '../time/integrators.ts';
import { TimeStepper } from '../time/time-stepper.ts';
import type { Workload } from '../solvers/costs.ts';
import type { RunCache } from '../solvers/run-cache.ts';
import { hasConverged } from '../solvers/solver.ts';
import type { RunEvent } from './events.ts';
import { Increments, type SolvedIncrement } from './solving/increments.ts';
import type { Posed, Prepared } from './posed.ts';
import { StepSolver } from './solving/step-solver.ts';
import type { Stopwatch } from '../time/stopwatch.ts';
import { firstStep } from '../time/time-steps.ts';
import { addBalance, NO_BALANCE, type ItemisedBalance } from '../time/fluid-balance.ts';
import { boundaryGroups } from '../fem/boundary-groups.ts';
import type { StepperState } from '../time/carried.ts';
import type { PlannedStep } from '../time/step-control.ts';

export interface Advance {
  outcome: SolvedIncrement;
  /** Absent if the solver failed. */
  balance?: ItemisedBalance;
}

/** All that the next step needs of those before it, as plain data. */
export interface SystemState {
  stepper: StepperState;
  lastLength?: number;
  solvedAt: number;
  gains?: Float64Array[];
  log?: Float64Array[];
}

export interface StepDetails extends Pick<PlannedStep, 'restarts' | 'endsAtJump'> {
  /** Is told the time whenever the stepper holds a state that shows the step's curvature. */
  watch?(time: number): void;
}

/** A step that ends at a jump is solved for this share of its time, where the old data still hold. */
const JUST_BEFORE = 1 - 1e-11;

/** The matrix and solver for one length of step. */
export class StepSystem<P extends Posed = Prepared> {
  readonly discretisation: P['discretisation'];
  readonly stepper: TimeStepper;
  readonly solver: StepSolver;
  /** Set if the mass defect is wanted. It outlives a change of step. */
  log?: StepLog;
  /** The time of the last solve's data. */
  solvedAt: number;
  private readonly integrator: Integrator;
  private readonly knowsStartingFlow: boolean;
  /** Of the last time step, in this system or an earlier one. */
  private lastLength?: number;
  private readonly increments: Increments;
  /** The papers' norms judge the whole new state, and the scaled norm its change. */
  private readonly judgesChange: boolean;
  private readonly b: Float64Array;
  private readonly x: Float64Array;

  /** It takes over the state of `previous`, and frees that system. */
  constructor(
    posed: P,
    readonly length: number,
    private readonly stopwatch: Stopwatch,
    private readonly arena: Arena,
    { cache, workload }: { cache?: RunCache; workload?: Workload } = {},
    previous?: StepSystem<P>,
  ) {
    const { scenario, discretisation, physics, external } = posed;
    const { method } = scenario;
    this.integrator = integratorOf(method);
    this.knowsStartingFlow = physics.knowsStartingFlow(posed);
    const tau = length * this.integrator.implicitShare;
    this.discretisation =
      length === firstStep(scenario) ? discretisation : physics.discretise(posed, tau);
    const state = previous?.stepper.save();
    previous?.arena.dispose();
    this.stepper = stopwatch.time('assemble', () => {
      return new TimeStepper(posed.meshes.at(-1)!, this.discretisation, arena, state, cache);
    });
    const { system } = this.stepper;
    this.lastLength = previous?.lastLength;
    this.solvedAt = previous?.solvedAt ?? 0;
    this.log = previous?.log;
    if (this.integrator.leads)
      this.stepper.gains =
        previous?.stepper.gains ??
        new Gains(
          system.space.size,
          boundaryGroups(system.space.mesh).size * discretisation.balances.length,
        );
    const { request, levels } = physics.solving(posed, length, workload);
    const input = { system, meshes: levels, hints: this.discretisation.hints, cache, external };
    this.solver = new StepSolver(request, input, stopwatch, arena, previous?.solver.abandoned);
    this.increments = new Increments(
      system,
      this.discretisation,
      physics.hidesStorage?.(posed, this.discretisation, tau) ?? false,
      this.solver,
      arena,
    );
    this.judgesChange = scenario.solver.norm === 'scaled';
    [this.b, this.x] = [arena.f64(system.space.size), arena.f64(system.space.size)];
  }

  save(): SystemState {
    const { stepper, lastLength, solvedAt, log } = this;
    const gains = this.integrator.maxGrowth ? stepper.gains!.save() : undefined;
    return { stepper: stepper.save(), lastLength, solvedAt, gains, log: gains && log?.save() };
  }

  restore({ stepper, lastLength, solvedAt, gains, log }: SystemState): void {
    this.stepper.restore(stepper);
    [this.lastLength, this.solvedAt] = [lastLength, solvedAt];
    if (gains) this.stepper.gains!.restore(gains);
    this.log?.restore(stepper.state, log);
  }

  /** Of a step's solves, only the last reports its iterations. */
  private *solve(
    step: number,
    solves: Solve[],
    following: number,
    watch?: StepDetails['watch'],
  ): Generator<RunEvent, Advance> {
    const { stepper, increments, b, x } = this;
    const solving = this.judgesChange || step === 0 ? 'solve' : 'solveWhole';
    let balance = NO_BALANCE;
    for (let n = 0; ; n++) {
      const { time, ...blend } = solves[n];
      const left = solves.length - 1 - n;
      this.stopwatch.time('assemble', () => stepper.rightHandSide(time, b, blend));
      stepper.previousSolution(x);
      const outcome = yield* increments[solving](left > 0 ? 0 : step, b, x, following + left);
      if (!hasConverged(outcome)) return { outcome };
      const own = stepper.accept(x, time, n > 0);
      this.log?.record(
        solves[n],
        this.length * this.integrator.implicitShare,
        stepper.state,
        n > 0,
      );
      balance = addBalance(balance, own);
      this.solvedAt = time;
      if (left === 0 || this.integrator.hasInnerState) watch?.(time);
      if (left === 0) return { outcome, balance };
    }
  }

  /** Solves for the state at `time`; `following` more steps of this length are to come. */
  *advance(
    step: number,
    time: number,
    following: number,
    { restarts, endsAtJump, watch }: StepDetails = {},
  ): Generator<RunEvent, Advance> {
    const { stepper, solver, b, integrator } = this;
    while (stepper.superposition?.nextProblem(b)) {
      const response = this.arena.f64(b.length);
      const outcome = yield* solver.solve(0, b, response);
      if (!hasConverged(outcome)) return { outcome };
      stepper.superposition.acceptResponse(response);
    }
    if (step === 0) return yield* this.solve(step, [{ time }], following);
    const { length, lastLength = Infinity } = this;
    // After a jump, or if the step has grown too fast, the integrator starts as it does at t = 0.
    const looksBack =
      !restarts && length <= (integrator.maxGrowth ?? Infinity) * lastLength * (1 + 1e-9);
    const previous = looksBack ? this.lastLength : undefined;
    const knowsFlow = !restarts && (step > 1 || this.knowsStartingFlow);
    this.lastLength = length;
    const end = endsAtJump ? time * JUST_BEFORE : time;
    const solves = integrator.solves({ time: end, length, previous, knowsFlow });
    return yield* this.solve(step, solves, following * (integrator.hasInnerState ? 2 : 1), watch);
  }
}
