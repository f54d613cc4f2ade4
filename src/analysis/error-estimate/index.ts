// The error of a run at its final time, from further runs. That of space is the difference from a
// scheme of higher degree with the same steps. That of time is Richardson's, from that scheme with
// shorter steps.
import { largest, smallest } from '../../fem/cell-values.ts';
import type { Arena } from '../../kernels/heap.ts';
import { boxSides } from '../../mesh/geometry.ts';
import { cellSizes } from '../../physics/poroelasticity/scales.ts';
import { integratorOf } from '../../time/integrators.ts';
import type {
  ErrorEstimate,
  FieldView,
  RelativeErrors,
  RunEvent,
  RunResult,
} from '../../run/events.ts';
import { locateProbe } from '../../run/outputs/observer.ts';
import type { Prepared } from '../../run/posed.ts';
import type { Simulated } from '../../run/simulate.ts';
import type { Solution } from '../../run/time-loop.ts';
import type { PlannedStep } from '../../time/step-control.ts';
import { stricterSolver } from '../../run/warnings/accuracy.ts';
import { adviceFor } from './advice.ts';
import { finalSolution, referenceFor, solvedStrictly, subdivided } from './companions.ts';
import { cellSquares, valuesAt, type Combination, type Quantity } from './differences.ts';

export { referenceFor };

/** Extrapolating from half steps is rough once the error of time exceeds this. Eighths follow. */
const ROUGH = 0.1;
/** A field below this share of what the other one implies is zero, and is not divided by. */
const VANISHED = 1e-6;
/** A probe that reads less than this share of the field’s root mean square is measured against that. */
const LEAST_READING = 0.1;

const quantities: Quantity[] = ['displacement', 'pressure'];
const sum = (values: Float64Array) => values.reduce((all, each) => all + each, 0);

/**
 * In terms of the run itself, the run solved strictly, the reference, and that with `parts` times
 * the steps. The last combination is the best guess at the exact solution.
 */
function combinationsFor({ scenario }: Prepared, parts: number) {
  const w = 1 / (1 - parts ** -integratorOf(scenario.method).order);
  return {
    solver: [1, -1, 0, 0],
    space: [0, 1, -1, 0],
    time: [0, 0, w, -w],
    total: [1, 0, w - 1, -w],
    exact: [0, 0, 1 - w, w],
  } satisfies Record<string, Combination>;
}

/** One that lies in inactive cells reads nothing, and so has no error. */
const absentProbe = ({ mesh, networks }: Prepared['problem']) => ({
  displacement: 0,
  pressure: 0,
  absolute: { u: new Array<number>(mesh.dimension).fill(0), p: networks.map(() => 0) },
});

function compare(prepared: Prepared, solutions: Solution[], parts: number, result: RunResult) {
  const { problem, scenario } = prepared;
  const { mesh, mu, lambda } = problem;
  const { measures } = cellSizes(mesh);
  const volume = sum(measures);
  const combinations = combinationsFor(prepared, parts);
  const names = Object.keys(combinations);
  const squares = quantities.map((quantity) =>
    cellSquares(problem, solutions, quantity, Object.values(combinations)),
  );
  type Part = keyof typeof combinations;
  const normsOf = (part: Part) => squares.map((own) => Math.sqrt(sum(own[names.indexOf(part)])));

  const [u, p] = normsOf('exact');
  const length = Math.hypot(...boxSides(mesh));
  const sizes = [
    Math.max(u, (VANISHED * p * length) / (largest(lambda) + 2 * largest(mu))),
    Math.max(p, (VANISHED * u * smallest(mu)) / length),
  ].map((size) => size || 1);
  const relative = (part: Part): RelativeErrors => {
    const [displacement, pressure] = normsOf(part).map((norm, n) => norm / sizes[n]);
    return { displacement, pressure };
  };
  const byCell = (part: Part) =>
    measures.map((_, cell) =>
      squares.reduce((all, own, n) => all + own[names.indexOf(part)][cell] / sizes[n] ** 2, 0),
    );

  const causes = [
    ...(solutions[0] === solutions[1] ? [] : ['solver' as const]),
    'space',
    'time',
  ] as const;
  const weights = causes.map((cause) => Math.hypot(...Object.values(relative(cause))));
  const whole = weights.reduce((all, weight) => all + weight) || 1;
  const shares = Object.fromEntries(causes.map((cause, n) => [cause, weights[n] / whole]));

  const probes = scenario.probes.map((point) => {
    const at = locateProbe(prepared, point);
    if (!at) return absentProbe(problem);
    const isDry = problem.elastic?.isElastic[at.cell] === 1;
    const [[u, displacement], [p, pressure]] = quantities.map((quantity, n) => {
      const [errors, exact] = [combinations.total, combinations.exact].map((factors) =>
        valuesAt(solutions, quantity, factors, at).map((each) =>
          isDry && n === 1 ? 0 : Math.abs(each),
        ),
      );
      const size = Math.max(Math.hypot(...exact), (LEAST_READING * sizes[n]) / Math.sqrt(volume));
      return [errors, Math.hypot(...errors) / size] as const;
    });
    return { displacement, pressure, absolute: { u, p } };
  });

  const figures = { ...relative('total'), shares: shares as ErrorEstimate['shares'] };
  const map: FieldView = {
    name: 'estimatedError',
    quantity: 'estimated relative error',
    location: 'cell',
    components: 1,
    values: byCell('total').map((square, cell) => Math.sqrt((square * volume) / measures[cell])),
  };
  const advice = adviceFor(figures, mesh, byCell('space'), result.warnings);
  return {
    map,
    estimate: { ...figures, space: relative('space'), time: relative('time'), probes, advice },
  };
}

function* estimateError({ prepared, solution, steps }: Simulated, result: RunResult, arena: Arena) {
  const strict = solvedStrictly(prepared);
  const reference = referenceFor(prepared);
  function* solve(run: Prepared, plan: PlannedStep[], from: number, to: number) {
    const solving = finalSolution(run, plan, arena);
    for (let next = solving.next(); ; next = solving.next()) {
      if (next.done) return next.value;
      yield { type: 'estimate', progress: from + (to - from) * next.value } satisfies RunEvent;
    }
  }

  const own = stricterSolver(prepared.scenario) ? yield* solve(strict, steps, 0, 0.1) : solution;
  const higher = own && (yield* solve(reference, steps, 0.1, 0.4));
  for (const [parts, from, to] of own && higher
    ? [
        [2, 0.4, 0.9],
        [8, 0.9, 1],
      ]
    : []) {
    const shorter = yield* solve(reference, subdivided(steps, parts), from, to);
    if (!shorter) break;
    const last = prepared.staging?.stages.at(-1)!.prepared ?? prepared;
    const { map, estimate } = compare(last, [solution, own!, higher!, shorter], parts, result);
    if (parts === 2 && Math.max(...Object.values(estimate.time)) > ROUGH) continue;
    yield { type: 'estimate', progress: 1, map } satisfies RunEvent;
    const { scheme, order } = reference.scenario.method;
    return { ...estimate, reference: { scheme, order: order! } };
  }
  const message =
    'There is no error estimate, because a run that it compares with did not converge. Try it on a coarser mesh.';
  yield { type: 'notice', message } satisfies RunEvent;
  return undefined;
}

/** Passes on a run's events, and adds the estimate to its result. The run's memory is freed first. */
export function* withErrorEstimate(
  simulate: (arena: Arena) => Generator<RunEvent, Simulated | undefined>,
  arena: Arena,
): Generator<RunEvent> {
  const own = arena.child();
  const events = simulate(own);
  let result: RunResult | undefined;
  let next = events.next();
  for (; !next.done; next = events.next()) {
    if (next.value.type === 'done') result = next.value.result;
    else yield next.value;
  }
  own.dispose();
  const started = performance.now();
  const found = next.value && (yield* estimateError(next.value, result!, arena));
  const seconds = (performance.now() - started) / 1000;
  yield { type: 'done', result: found ? { ...result!, estimate: { ...found, seconds } } : result! };
}
