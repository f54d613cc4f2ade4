import type { StepLog } from '../physics/poroelasticity/mass-defect/step-log.ts';
import type { Arena } from '../kernels/heap.ts';
import { Gains } from '../time/gains.ts';
import { integratorOf, type Integrator, type Solve } from '../time/integrators.ts';
import { TimeStepper } from '../time/time-stepper.ts';
import type { Workload } from '../solvers/workload.ts';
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
import type { PlannedStep } from '../time/step-control.ts';
import type { SystemState } from '../time/carried.ts';

export interface Advance {
  outcome: SolvedIncrement;
  /** Absent if the solver failed. */
  balance?: ItemisedBalance;
}

export interface StepDetails extends Pick<PlannedStep, 'restarts' | 'endsAtJump'> {
  /** Is told the time whenever the stepper holds a state that shows the step's curvature. */
  watch?(time: number): void;
}

/** A step that ends at a jump is solved for this share of its time, where the old data still hold. */
const JUST_BEFORE = 1 - 1e-11;

/** The matrix and solver for one length of step. They are made anew if a coefficient changes in time. */
export class StepSystem<P extends Posed = Prepared> {
  discretisation!: P['discretisation'];
  stepper!: TimeStepper;
  solver!: StepSolver;
  /** Set if the mass defect is wanted. It outlives a change of step. */
  log?: StepLog;
  /** The time of the last solve's data. */
  solvedAt: number;
  private readonly integrator: Integrator;
  private readonly knowsStartingFlow: boolean;
  /** Of the last time step, in this system or an earlier one. */
  private lastLength?: number;
  private increments!: Increments;
  /** The papers' norms judge the whole new state, and the scaled norm its change. */
  private readonly judgesChange: boolean;
  /** The memory of the present matrix and solver. */
  private own!: Arena;
  private b!: Float64Array;
  private x!: Float64Array;

  /** It takes over the state of `previous`, and frees that system. */
  constructor(
    private posed: P,
    readonly length: number,
    private readonly stopwatch: Stopwatch,
    private readonly arena: Arena,
    private readonly shared: { cache?: RunCache; workload?: Workload } = {},
    previous?: StepSystem<P>,
  ) {
    const { scenario, discretisation, physics } = posed;
    this.integrator = integratorOf(scenario.method);
    this.knowsStartingFlow = physics.knowsStartingFlow(posed);
    this.lastLength = previous?.lastLength;
    this.solvedAt = previous?.solvedAt ?? 0;
    this.log = previous?.log;
    this.judgesChange = scenario.solver.norm === 'scaled';
    this.build(
      length === firstStep(scenario) ? discretisation : undefined,
      shared.workload,
      previous,
    );
  }

  private build(given?: P['discretisation'], workload?: Workload, previous?: StepSystem<P>): void {
    const { posed, length, stopwatch } = this;
    const { physics, external } = posed;
    const tau = length * this.integrator.implicitShare;
    const discretisation = (this.discretisation = given ?? physics.discretise(posed, tau));
    const [state, gains] = [previous?.stepper.save(), previous?.stepper.gains];
    (previous === this ? this.own : previous?.arena)?.dispose();
    const arena = (this.own = this.arena.child());
    const cache = physics.variesInTime?.(posed)
      ? this.shared.cache?.forOneMatrix(arena)
      : this.shared.cache;
    this.stepper = stopwatch.time('assemble', () => {
      return new TimeStepper(posed.meshes.at(-1)!, discretisation, arena, state, cache);
    });
    const { system } = this.stepper;
    if (this.integrator.leads)
      this.stepper.gains =
        gains ??
        new Gains(
          system.space.size,
          boundaryGroups(system.space.mesh).size * discretisation.balances.length,
        );
    const { request, levels } = physics.solving(posed, length, workload);
    const input = { system, meshes: levels, hints: discretisation.hints, cache, external };
    this.solver = new StepSolver(request, input, stopwatch, arena, previous?.solver.abandoned);
    this.increments = new Increments(
      system,
      discretisation,
      physics.hidesStorage?.(posed, discretisation, tau) ?? false,
      this.solver,
      arena,
    );
    [this.b, this.x] = [arena.f64(system.space.size), arena.f64(system.space.size)];
  }

  /** Gives the matrix the coefficients of a solve. Returns whether the next step can use it too. */
  private follow({ time, sourceTime = time }: Solve, following: number): boolean {
    const { physics } = this.posed;
    if (!physics.variesInTime?.(this.posed)) return true;
    // Without flux unknowns, the old and the new flow both come from this one matrix.
    const at = this.discretisation.fluxes?.length ? time : sourceTime;
    const now = physics.atTime!(this.posed, at) as P;
    const lasts =
      following === 0 ||
      physics.atTime!(now, at + this.length * this.integrator.implicitShare) === now;
    if (now === this.posed) return lasts;
    this.posed = now;
    this.build(
      undefined,
      lasts ? this.shared.workload : { lengths: 1 + following, solves: 1 },
      this,
    );
    return lasts;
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
    const solving = this.judgesChange || step === 0 ? 'solve' : 'solveWhole';
    let balance = NO_BALANCE;
    for (let n = 0; ; n++) {
      const { time, ...blend } = solves[n];
      const left = solves.length - 1 - n;
      const toCome = this.follow(solves[n], following + left) ? following + left : 0;
      const { stepper, solver, increments, b, x } = this;
      while (stepper.superposition?.nextProblem(b)) {
        const response = this.own.f64(b.length);
        const outcome = yield* solver.solve(0, b, response);
        if (!hasConverged(outcome)) return { outcome };
        stepper.superposition.acceptResponse(response);
      }
      this.stopwatch.time('assemble', () => stepper.rightHandSide(time, b, blend));
      stepper.previousSolution(x);
      const outcome = yield* increments[solving](left > 0 ? 0 : step, b, x, toCome);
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
    const { integrator } = this;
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
