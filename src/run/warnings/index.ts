// What puts a converged answer in doubt. The checks look at the first and the last step of a stage.
import type { FluidBalance, Warning } from '../events.ts';
import type { SolvedIncrement } from '../solving/increments.ts';
import type { TakenStep } from '../course.ts';
import type { Prepared } from '../posed.ts';
import { schemeOf } from '../../scenario/registry.ts';
import type { StepSystem } from '../step-system.ts';
import { frozenSteps, rounding, unaccountedFluid } from './accuracy.ts';
import { fluxLocking, volumetricLocking, weightLocking } from './locking.ts';
import { isUndamped, oscillation, pressureChanges, ringing, shortStep } from './pressure.ts';
import type { Snapshot } from './warning.ts';
import { kindOf } from '../../time/time-steps.ts';
import { coarseWell } from './wells.ts';

/** A pressure rings if it alternates over this many steps. */
const RINGING_STEPS = 4;

/** Follows a run step by step, and collects its warnings. */
export class Review {
  /** Plain data, for a checkpoint. `rest` is the state that changes count from. */
  memory;
  private readonly recent: ReturnType<typeof pressureChanges>[] = [];
  private readonly mayRing: boolean;

  /** `state` is that of the initial data, or that which a `later` stage starts from, with these warnings. */
  constructor(
    private readonly prepared: Prepared,
    state: Float64Array,
    private readonly later?: Warning[],
  ) {
    const found = new Map(later?.map((warning) => [warning.code, warning]));
    const counts = { frozen: [] as number[], uncertainty: 0, turnover: 0, hasSeenFirst: false };
    this.memory = { found, rest: state.slice(), ...counts };
    this.mayRing = isUndamped(prepared.scenario);
  }

  get warnings(): Warning[] {
    return [...this.memory.found.values()];
  }

  private add(warning: Warning | undefined): void {
    if (warning && !this.memory.found.has(warning.code))
      this.memory.found.set(warning.code, warning);
  }

  afterStart({ stepper }: StepSystem, outcomes: SolvedIncrement[]): void {
    if (this.prepared.scenario.initial.state === 'equilibrium')
      this.memory.rest = stepper.state.slice();
    this.memory.uncertainty = outcomes.at(-1)?.uncertainty ?? 0;
  }

  /** `balance` is the total since t = 0. */
  afterStep(
    stepSystem: StepSystem,
    { step, time, outcome, isRequested, endsStage: isLast }: TakenStep,
    balance: FluidBalance,
  ): void {
    const { scenario, problem } = this.prepared;
    if (outcome.isFrozen) this.memory.frozen.push(step);
    this.memory.uncertainty = Math.max(this.memory.uncertainty, outcome.uncertainty ?? 0);
    this.memory.turnover = Math.max(this.memory.turnover, ...Object.values(balance).map(Math.abs));
    // Adaptive steps start shorter than any mesh resolves, so their first output stands for them.
    const mayBeFirst = kindOf(scenario.time) !== 'adaptive' || isRequested || isLast;
    const isFirst = !this.memory.hasSeenFirst && mayBeFirst;
    if (isFirst) this.memory.hasSeenFirst = true;
    if (!isFirst && !isLast && !this.mayRing) return;

    const { system, state } = stepSystem.stepper;
    const change = new Float64Array(state.length);
    for (let i = 0; i < change.length; i++) change[i] = state[i] - this.memory.rest[i];
    const { stepper, discretisation } = stepSystem;
    const snapshot = { scenario, problem, stepper, system, discretisation, time, state, change };
    const changes = pressureChanges(snapshot);
    if (this.mayRing) {
      if (this.recent.push(changes) > RINGING_STEPS + 1) this.recent.shift();
      if (this.recent.length > RINGING_STEPS) this.add(ringing(this.recent));
    }
    if (isFirst && !this.later) this.add(shortStep(snapshot, changes));
    if (isFirst || isLast) this.add(oscillation(snapshot, changes));
    if (isLast) this.conclude(snapshot, balance);
  }

  /** The causes go before what they may have brought about. */
  private conclude(last: Snapshot, balance: FluidBalance): void {
    const symptoms = this.warnings;
    this.memory.found.clear();
    const unaccounted = unaccountedFluid(last, balance, this.memory.turnover);
    const causes = [
      ...((schemeOf(last.scenario).doubts?.(last.problem) ?? []) as Warning[]),
      fluxLocking(last),
      volumetricLocking(last),
      weightLocking(last),
      coarseWell(last),
      frozenSteps(last.scenario, this.memory.frozen),
      rounding(last, this.memory.uncertainty, unaccounted !== undefined),
    ];
    for (const warning of [...causes, unaccounted, ...symptoms]) this.add(warning);
  }
}
