import { StepLog } from '../physics/poroelasticity/mass-defect/step-log.ts';
import type { Arena } from '../kernels/heap.ts';
import type { Estimate } from '../physics/poroelasticity/schemes/estimate.ts';
import type { FluidBalance } from '../time/time-stepper.ts';
import { hasConverged, type Outcome } from '../solvers/solver.ts';
import type { FieldView, RunEvent, RunOptions, RunResult, StepEvent } from './events.ts';
import { explainFailure, remediesFor, roundingNotice } from './solving/failure.ts';
import { Observer } from './outputs/observer.ts';
import { meshView } from './outputs/views.ts';
import { sizeOfMeshes, type Prepared } from './prepare.ts';
import { TimeLoop, type Solution } from './time-loop.ts';
import { timeSteps } from '../time/time-steps.ts';
import { Review } from './warnings/index.ts';

/** An estimator measures the residual of one step of backward Euler. */
function canEstimate({ scenario, discretisation }: Prepared): boolean {
  const { integrator = 'backward-euler' } = scenario.method;
  return discretisation.estimate !== undefined && integrator === 'backward-euler';
}

const indicatorView = ({ squares }: Estimate): FieldView => ({
  name: 'indicator',
  quantity: 'error indicator',
  location: 'cell',
  components: 1,
  values: squares.map(Math.sqrt),
});

/** A run that has converged. */
export interface Simulated {
  prepared: Prepared;
  solution: Solution;
  /** The last step's, if the scheme has an estimator of its own. */
  estimate?: Estimate;
}

/** Runs a problem and reports on it. Everything large is allocated in `arena`. */
export function* simulate(
  prepared: Prepared,
  options: RunOptions,
  arena: Arena,
): Generator<RunEvent, Simulated | undefined> {
  const { scenario, problem } = prepared;
  const { steps } = scenario.time;
  const observer = new Observer(prepared, options);
  const plan = timeSteps(scenario.time);
  const loop = new TimeLoop(prepared, plan, arena);
  if (options.massDefect) loop.stepSystem.log = new StepLog(loop.stepSystem.stepper.state);
  const unknowns = loop.stepSystem.solver.unknowns;
  yield { type: 'start', mesh: meshView(problem.mesh), unknowns, steps, method: scenario.method };
  for (const message of prepared.notices) yield { type: 'notice', message };

  const review = new Review(prepared, loop.stepSystem.stepper.state);
  const outcomes: Outcome[] = [];
  const total: FluidBalance = { injected: 0, stored: 0, drained: 0 };
  const innerIterations: Record<string, number> = {};
  let last: StepEvent | undefined;
  let failure: string | undefined;
  let estimate: Estimate | undefined;

  const note = (outcome: Outcome, when: string) => {
    for (const [block, count] of Object.entries(outcome.innerIterations ?? {})) {
      innerIterations[block] = (innerIterations[block] ?? 0) + count;
    }
    if (hasConverged(outcome)) return;
    failure = explainFailure(
      outcome,
      when,
      loop.stepSystem.solver.id,
      remediesFor(scenario, sizeOfMeshes(prepared.meshes)),
    );
  };

  const starting = yield* loop.start();
  for (const outcome of starting) note(outcome, 'the starting state');
  review.afterStart(loop.stepSystem, starting);
  for (let step = 1; step <= steps && !failure; step++) {
    const { time } = plan[step - 1];
    const previous = canEstimate(prepared) && loop.stepSystem.stepper.state.slice();
    const { outcome, balance } = yield* loop.advance(step);
    const { stepSystem } = loop;
    note(outcome, `step ${step}`);
    const isFirst = () => outcomes.every(({ status }) => status !== 'rounding');
    if (outcome.status === 'rounding' && isFirst()) yield roundingNotice(outcome);
    outcomes.push(outcome);
    if (!balance) break;

    for (const key of ['injected', 'stored', 'drained'] as const) total[key] += balance[key];
    review.afterStep(stepSystem, step, time, outcome, total);
    const { iterations, residual } = outcome;
    const seen = observer.observe(stepSystem, step, time);
    if (previous && (seen.fields || step === steps)) {
      const { system, state: x } = stepSystem.stepper;
      estimate = stepSystem.discretisation.estimate!({ space: system.space, x, previous, time });
      seen.fields?.push(indicatorView(estimate));
    }
    yield (last = {
      type: 'step',
      step,
      time,
      iterations,
      residual,
      balance: { ...total },
      ...seen,
    });
  }

  if (failure) estimate = undefined;
  const { solver } = loop.stepSystem;
  const result: RunResult = {
    converged: !failure,
    ...(failure && { failure }),
    scheme: scenario.method.scheme,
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
    warnings: review.warnings,
  };
  const { balance, cuts, errors, massDefect } = failure ? ({} as Partial<StepEvent>) : last!;
  const figures = { ...estimate?.figures, ...(massDefect !== undefined && { massDefect }) };
  yield {
    type: 'done',
    result: {
      ...result,
      ...(balance && { balance }),
      ...(cuts && { cuts }),
      ...(errors && { errors }),
      ...(Object.keys(figures).length > 0 && { figures }),
    },
  };
  return failure ? undefined : { prepared, solution: loop.solution, estimate };
}
