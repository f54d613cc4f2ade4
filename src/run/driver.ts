// The one driver: it takes any posed problem through its steps, and reports on each.
import type { Arena } from '../kernels/heap.ts';
import { hasConverged, type Outcome } from '../solvers/solver.ts';
import { addBalance, NO_BALANCE, type ItemisedBalance } from '../time/fluid-balance.ts';
import { timeSteps, type TimeStep } from '../time/time-steps.ts';
import type { RunEvent, RunResult, StartEvent, StepEvent } from './events.ts';
import { meshView } from './outputs/mesh-view.ts';
import type { Posed } from './posed.ts';
import type { Remedy } from '../refusals/remedy.ts';
import { roundingNotice, type Failure } from './solving/failure.ts';
import type { SolvedIncrement } from './solving/increments.ts';
import type { StepSystem } from './step-system.ts';
import { TimeLoop } from './time-loop.ts';

/** A step that has converged. */
export interface TakenStep {
  step: number;
  time: number;
  isLast: boolean;
  outcome: SolvedIncrement;
  /** Since t = 0. */
  balance: ItemisedBalance;
  /** The reporter's own running sums, by any name. It adds to them. */
  sums: Record<string, number>;
}

export type Observation = Omit<StepEvent, 'type' | 'step' | 'time' | 'iterations' | 'residual'>;

/** What a physics reads off its steps, and adds to the result. */
export interface Reporter<P extends Posed> {
  /** The result's `scheme`. */
  name: string;
  /** Before anything is solved. It returns what the `start` event says besides the mesh and the sizes. */
  begin(system: StepSystem<P>): Partial<StartEvent>;
  afterStart?(system: StepSystem<P>, outcomes: SolvedIncrement[]): void;
  beforeStep?(system: StepSystem<P>): void;
  observe(system: StepSystem<P>, taken: TakenStep): Observation;
  /** What to try if the solver fails. */
  remedies(system: StepSystem<P>): Remedy[];
  /** `last` is absent if the run failed. */
  conclude(last?: StepEvent): Partial<RunResult>;
}

/** Everything large is allocated in `arena`. Returns the loop in its final state, if all converged. */
export function* drive<P extends Posed>(
  posed: P,
  reporter: Reporter<P>,
  arena: Arena,
  plan: TimeStep[] = timeSteps(posed.scenario.time),
): Generator<RunEvent, TimeLoop<P> | undefined> {
  const steps = plan.length;
  const loop = new TimeLoop(posed, plan, arena);
  const { unknowns } = loop.stepSystem.solver;
  const mesh = meshView(posed.meshes.at(-1)!);
  yield { type: 'start', mesh, unknowns, steps, ...reporter.begin(loop.stepSystem) };
  for (const message of posed.notices) yield { type: 'notice', message };

  const outcomes: Outcome[] = [];
  let total = NO_BALANCE;
  const sums = {};
  const innerIterations: Record<string, number> = {};
  let last: StepEvent | undefined;
  let failure: Failure | undefined;

  const note = (outcome: Outcome, when: string) => {
    for (const [block, count] of Object.entries(outcome.innerIterations ?? {})) {
      innerIterations[block] = (innerIterations[block] ?? 0) + count;
    }
    if (hasConverged(outcome)) return;
    const { stepSystem } = loop;
    failure = stepSystem.solver.explain(outcome, when, reporter.remedies(stepSystem));
  };

  const starting = yield* loop.start();
  for (const outcome of starting) note(outcome, 'the starting state');
  reporter.afterStart?.(loop.stepSystem, starting);
  for (let step = 1; step <= steps && !failure; step++) {
    const { time } = plan[step - 1];
    reporter.beforeStep?.(loop.stepSystem);
    const { outcome, balance } = yield* loop.advance(step);
    note(outcome, time === 0 ? 'the solve' : `step ${step}`);
    const isFirst = () => outcomes.every(({ status }) => status !== 'rounding');
    if (outcome.status === 'rounding' && isFirst()) yield roundingNotice(outcome);
    outcomes.push(outcome);
    if (!balance) break;

    total = addBalance(total, balance);
    const taken = { step, time, isLast: step === steps, outcome, balance: total, sums };
    const { iterations, residual } = outcome;
    const seen = reporter.observe(loop.stepSystem, taken);
    yield (last = { type: 'step', step, time, iterations, residual, ...seen });
  }

  const { solver } = loop.stepSystem;
  const result: RunResult = {
    converged: !failure,
    ...failure,
    scheme: reporter.name,
    solver: solver.id,
    unknowns,
    time: last?.time ?? 0,
    iterations: outcomes.map(({ iterations }) => iterations),
    ...(Object.keys(innerIterations).length > 0 && { innerIterations }),
    ...(solver.damping && { damping: solver.damping }),
    residuals: outcomes.map(({ residual }) => residual),
    seconds: loop.stopwatch.seconds,
    probes: failure ? [] : last!.probes,
    notices: [],
    warnings: [],
    ...(!failure && last!.cuts && { cuts: last!.cuts }),
    ...(!failure && last!.solution && { solution: last!.solution }),
    ...reporter.conclude(failure ? undefined : last),
  };
  yield { type: 'done', result };
  return failure ? undefined : loop;
}
