import { Gains } from '../../../time/gains.ts';
import { sourceTimes, type Solve } from '../../../time/integrators.ts';
import { NO_BALANCE } from '../../../time/fluid-balance.ts';

/** One solve of a step: content(end − start) + tau (flow(end) + oldFlow · flow(old)) should be zero. */
export interface LoggedSolve {
  /** The step of backward Euler that has its matrix. */
  tau: number;
  oldFlow: number;
  /** Sources and boundary data are the mean of their values at these. */
  times: number[];
  old: Float64Array;
  /** The old state, or ahead of it for an integrator that looks back. */
  start: Float64Array;
  end: Float64Array;
}

/** Keeps the states of the last step. Content is linear in the state, so `Gains` can lead either. */
export class StepLog {
  solves: LoggedSolve[] = [];
  private readonly gains: Gains;
  private state: Float64Array;

  constructor(initial: Float64Array) {
    this.state = initial.slice();
    this.gains = new Gains(initial.length);
  }

  /** What the next step needs of the last, besides its state. */
  save(): Float64Array[] {
    return this.gains.save();
  }

  restore(state: Float64Array, saved?: Float64Array[]): void {
    this.state = state.slice();
    if (saved) this.gains.restore(saved);
  }

  /** A step's later solves `continue` it. */
  record(solve: Solve, tau: number, state: Float64Array, continues: boolean): void {
    const { oldFlow = 0 } = solve;
    const [old, start, end] = [this.state, this.state.slice(), state.slice()];
    this.gains.addLead(solve, old, start);
    this.gains.record(end, { ...NO_BALANCE }, continues);
    this.state = end;
    if (!continues) this.solves = [];
    this.solves.push({ tau, oldFlow, times: sourceTimes(solve), old, start, end });
  }
}
