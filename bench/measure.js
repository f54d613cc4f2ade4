// Times Poroscope. The same code runs in Node and in a browser's worker.
import { heapUsage, withArena } from '../src/kernels/heap.ts';
import { setThreads } from '../src/kernels/threads.ts';
import { multiplySparse } from '../src/linalg/sparse.ts';
import { toSparse } from '../src/linalg/to-sparse.ts';
import { forgetMeshes } from '../src/scenario/meshes/load.ts';
import { prepare } from '../src/run/prepare.ts';
import { requestOf } from '../src/run/solving/request.ts';
import { StepSolver } from '../src/run/solving/step-solver.ts';
import { Stopwatch } from '../src/time/stopwatch.ts';
import { TimeStepper } from '../src/time/time-stepper.ts';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** ‖b − A x‖/‖b‖ with the assembled matrix that the peers get, not the solver's own operator. */
function trueResidual(system, b, x) {
  const { matrix, free } = toSparse(system.matrix);
  const [load, solution] = [b, x].map((vector) => Float64Array.from(free, (dof) => vector[dof]));
  const image = new Float64Array(free.length);
  multiplySparse(matrix, solution, image);
  const length = (vector) => Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  return length(load.map((value, i) => value - image[i])) / length(load);
}

/** The first step of a run, from nothing but the mesh. */
function once({ scenario, meshes, discretisation }, check) {
  return withArena((arena) => {
    const stopwatch = new Stopwatch();
    const { system, b } = stopwatch.time('assemble', () => {
      const stepper = new TimeStepper(meshes.at(-1), discretisation, arena);
      const b = arena.f64(stepper.state.length);
      stepper.rightHandSide(scenario.time.step, b);
      return { system: stepper.system, b };
    });
    const x = arena.f64(b.length);
    const input = { system, meshes, hints: discretisation.hints };
    const events = new StepSolver(
      requestOf(scenario, input.meshes[0].dimension),
      input,
      stopwatch,
      arena,
    ).solve(1, b, x);
    let next = events.next();
    while (!next.done) next = events.next();
    const { iterations, residual } = next.value;
    return {
      ...stopwatch.seconds,
      iterations,
      unknowns: system.matrix.freeCount,
      residual: check ? trueResidual(system, b, x) : residual,
    };
  });
}

export async function measure({ scenario, meshText, threads = 1, warmUps, repeats, check = true }) {
  const obtained = await setThreads(threads);
  const bytes = meshText && new TextEncoder().encode(meshText);
  forgetMeshes();
  const prepared = await prepare(scenario, { readFile: () => bytes });
  const runs = Array.from({ length: warmUps + repeats }, () => once(prepared, false));
  const timed = runs.slice(warmUps);
  const { iterations, unknowns, residual } = check ? once(prepared, true) : runs[0];
  await setThreads(1);
  return {
    assemble: median(timed.map((run) => run.assemble)),
    setup: median(timed.map((run) => run.setup)),
    solve: median(timed.map((run) => run.solve)),
    first: runs[0].setup + runs[0].solve,
    threads: obtained,
    heapBytes: heapUsage().peak,
    iterations,
    unknowns,
    residual,
  };
}
