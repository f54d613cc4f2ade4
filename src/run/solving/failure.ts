import type { Remedy } from '../../refusals/remedy.ts';
import { ACCELERATE } from '../../solvers/remedies.ts';
import type { Outcome } from '../../solvers/solver.ts';
import type { ExternalSolver } from '../../solvers/definition.ts';
import type { RunEvent, RunResult } from '../events.ts';

export type Failure = Pick<RunResult, 'failure' | 'remedies'>;

const levelOf = ({ residual }: Outcome) => `a relative residual of ${residual.toExponential(1)}`;

const stopped = (outcome: Outcome, when: string) =>
  `stopped at ${levelOf(outcome)} after ${outcome.iterations} iterations of ${when}`;

/** As "A, b or c." */
function choiceOf(imperatives: string[]): string {
  const lowered = imperatives.map((each, n) => (n ? each[0].toLowerCase() + each.slice(1) : each));
  return `${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(lowered)}.`;
}

export function explainExactFailure(outcome: Outcome, when: string): Failure {
  return {
    failure: `The direct solver left ${levelOf(outcome)} in ${when}. The problem is too close to singular; check its supports and storage.`,
  };
}

export function explainExternalFailure(
  outcome: Outcome,
  when: string,
  solver: ExternalSolver,
): Failure {
  const { title = solver.id, advice = 'Allow more iterations.' } = solver;
  return { failure: `${title} ${stopped(outcome, when)}. ${advice}` };
}

/** Why an iteration in `when` did not converge. `remedies` are the scenario's own. */
export function explainFailure(outcome: Outcome, when: string, remedies: Remedy[] = []): Failure {
  if (outcome.status === 'breakdown') {
    return {
      failure: `The solver broke down in ${when}: its preconditioner is not definite. ${ACCELERATE.title}.`,
      remedies: [ACCELERATE],
    };
  }
  const hasDiverged = outcome.status === 'diverged';
  const what = hasDiverged ? `diverged in ${when}` : stopped(outcome, when);
  const all = [
    ...(hasDiverged ? [] : ['Allow more iterations']),
    ...remedies.map(({ title }) => title),
  ];
  return {
    failure: `The solver ${what}. ${choiceOf(all.length > 0 ? all : ['Use a coarser mesh'])}`,
    ...(remedies.length > 0 && { remedies }),
  };
}

export function roundingNotice({ residual }: Outcome): RunEvent {
  const message = `The residual stops at ${residual.toExponential(1)}, which is the rounding error of computing it for these parameters.`;
  return { type: 'notice', message };
}
