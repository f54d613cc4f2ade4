// How far a run has come. All of it is plain data, which a checkpoint holds.
import { hasConverged, type Outcome } from '../solvers/solver.ts';
import { NO_BALANCE, type ItemisedBalance } from '../time/fluid-balance.ts';
import type { RunResult, StepEvent } from './results.ts';

export interface Progress extends Required<
  Pick<RunResult, 'iterations' | 'residuals' | 'innerIterations' | 'times' | 'outputs'>
> {
  stage: number;
  /** Attempts that the time control took back, and the matrices of the steps that stood. */
  rejected: number;
  lengths: number;
  /** Of the last step. */
  length?: number;
  /** Running totals since t = 0: the fluid's, and any of the reporter's by name. */
  balance: ItemisedBalance;
  sums: Record<string, number>;
  hasRounded: boolean;
  start?: RunResult['start'];
  last?: Omit<StepEvent, 'fields' | 'solution'>;
}

export const noProgress = (): Progress => ({
  ...{ stage: 0, rejected: 0, lengths: 0, hasRounded: false },
  ...{ iterations: [], residuals: [], times: [], outputs: [] },
  ...{ innerIterations: {}, balance: NO_BALANCE, sums: {} },
});

/** Counts a solve's inner iterations, and says whether it converged. */
export function noteSolve({ innerIterations }: Progress, outcome: Outcome): boolean {
  for (const [block, count] of Object.entries(outcome.innerIterations ?? {})) {
    innerIterations[block] = (innerIterations[block] ?? 0) + count;
  }
  return hasConverged(outcome);
}
