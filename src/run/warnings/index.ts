// What puts a converged answer in doubt. The checks look at the first and the last step.
import type { FluidBalance, Warning } from '../events.ts';
import type { SolvedIncrement } from '../solving/increments.ts';
import type { Prepared } from '../posed.ts';
import { schemeOf } from '../../scenario/registry.ts';
import type { StepSystem } from '../step-system.ts';
import { frozenSteps, rounding, unaccountedFluid } from './accuracy.ts';
import { fluxLocking, volumetricLocking, weightLocking } from './locking.ts';
import { isUndamped, oscillation, pressureChanges, ringing, shortStep } from './pressure.ts';
import type { Snapshot } from './warning.ts';
import { stepCount } from '../../time/time-steps.ts';

/** A pressure rings if it alternates over this many steps. */
const RINGING_STEPS = 4;

/** Follows a run step by step, and collects its warnings. */
export class Review {
  private readonly found = new Map<string, Warning>();
  private readonly frozen: number[] = [];
  private readonly recent: ReturnType<typeof pressureChanges>[] = [];
  private readonly mayRing: boolean;
  private uncertainty = 0;
  private turnover = 0;
  private rest: Float64Array;

  /** `state` is that of the initial data. */
  constructor(
    private readonly prepared: Prepared,
    state: Float64Array,
  ) {
    this.rest = state.slice();
    this.mayRing = isUndamped(prepared.scenario);
  }

  get warnings(): Warning[] {
    return [...this.found.values()];
  }

  private add(warning: Warning | undefined): void {
    if (warning && !this.found.has(warning.code)) this.found.set(warning.code, warning);
  }

  afterStart({ stepper }: StepSystem, outcomes: SolvedIncrement[]): void {
    if (this.prepared.scenario.initial.state === 'equilibrium') this.rest = stepper.state.slice();
    this.uncertainty = outcomes.at(-1)?.uncertainty ?? 0;
  }

  /** `balance` is the total since t = 0. */
  afterStep(
    stepSystem: StepSystem,
    step: number,
    time: number,
    outcome: SolvedIncrement,
    balance: FluidBalance,
  ): void {
    const { scenario, problem } = this.prepared;
    if (outcome.isFrozen) this.frozen.push(step);
    this.uncertainty = Math.max(this.uncertainty, outcome.uncertainty ?? 0);
    this.turnover = Math.max(this.turnover, ...Object.values(balance).map(Math.abs));
    const isLast = step === stepCount(scenario);
    if (step > 1 && !isLast && !this.mayRing) return;

    const { system, state } = stepSystem.stepper;
    const change = new Float64Array(state.length);
    for (let i = 0; i < change.length; i++) change[i] = state[i] - this.rest[i];
    const { stepper, discretisation } = stepSystem;
    const snapshot = { scenario, problem, stepper, system, discretisation, time, state, change };
    const changes = pressureChanges(snapshot);
    if (this.mayRing) {
      if (this.recent.push(changes) > RINGING_STEPS + 1) this.recent.shift();
      if (this.recent.length > RINGING_STEPS) this.add(ringing(this.recent));
    }
    if (step === 1) this.add(shortStep(snapshot, changes));
    if (step === 1 || isLast) this.add(oscillation(snapshot, changes));
    if (isLast) this.conclude(snapshot, balance);
  }

  /** The causes go before what they may have brought about. */
  private conclude(last: Snapshot, balance: FluidBalance): void {
    const symptoms = this.warnings;
    this.found.clear();
    const unaccounted = unaccountedFluid(last, balance, this.turnover);
    const causes = [
      ...((schemeOf(last.scenario).doubts?.(last.problem) ?? []) as Warning[]),
      fluxLocking(last),
      volumetricLocking(last),
      weightLocking(last),
      frozenSteps(last.scenario, this.frozen),
      rounding(last, this.uncertainty, unaccounted !== undefined),
    ];
    for (const warning of [...causes, unaccounted, ...symptoms]) this.add(warning);
  }
}
