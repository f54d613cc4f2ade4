// Adaptive refinement: solve, estimate, mark, refine. Each cycle is a whole run on its own mesh.
import { MEMORY_LIMIT, OutOfMemoryError, type Arena } from '../kernels/heap.ts';
import { bisect } from '../mesh/adapt/bisect.ts';
import { markBulk } from '../mesh/adapt/mark.ts';
import { smooth } from '../mesh/adapt/smooth.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { DEFAULT_FRACTION } from '../scenario/adapt-checks.ts';
import { refuse } from '../refusals/errors.ts';
import type { Cycle, RunEvent, RunResult } from './events.ts';
import type { RunOptions } from './options.ts';
import { estimateMemory, estimateUnknowns } from '../scenario/memory.ts';
import { pose } from './prepare.ts';
import type { Prepared } from './posed.ts';
import type { Scenario } from '../scenario/schema.ts';
import { simulate, type Simulated } from './simulate.ts';

/** Why the scenario cannot go on to a mesh of so many cells, if it cannot. */
function obstacle(scenario: Scenario, dimension: number, cells: number): string | undefined {
  const size = { dimension, cells, refinements: 0, isIrregular: true };
  if (estimateMemory(scenario, size) > MEMORY_LIMIT) return 'would not fit in memory';
  const { maxUnknowns = Infinity } = scenario.adapt!;
  return estimateUnknowns(scenario, size) > maxUnknowns
    ? 'would exceed adapt.maxUnknowns'
    : undefined;
}

/** The next mesh, or the reason why there is none. */
function nextMesh(scenario: Scenario, mesh: Mesh, squares: Float64Array): Mesh | string {
  const { fraction = DEFAULT_FRACTION, smooth: smooths } = scenario.adapt!;
  const d = mesh.dimension;
  const marked = markBulk(squares, fraction);
  if (marked.length === 0) return 'would be the same';
  const early = obstacle(scenario, d, mesh.cellCount + (2 ** d - 1) * marked.length);
  if (early) return early;
  const finer = bisect(mesh, marked);
  return obstacle(scenario, d, finer.cellCount) ?? (smooths ? smooth(finer) : finer);
}

/** Passes on one cycle's events but the last. Its memory is freed before the next mesh is made. */
function* solveCycle(prepared: Prepared, cycles: Cycle[], options: RunOptions, arena: Arena) {
  const events = simulate(prepared, { ...options, checkpointSeconds: undefined }, arena);
  let result: RunResult | undefined;
  try {
    for (let next = events.next(); ; next = events.next()) {
      if (next.done) return { result: result!, simulated: next.value };
      if (next.value.type === 'done') result = next.value.result;
      else yield next.value.type === 'start' ? { ...next.value, cycles: [...cycles] } : next.value;
    }
  } catch (error) {
    if (!(error instanceof OutOfMemoryError) || cycles.length === 0) throw error;
    return refuse('adapt.cycles', `${error.message} Give at most ${cycles.length - 1} cycles.`);
  } finally {
    arena.dispose();
  }
}

export function* adapt(
  first: Prepared,
  options: RunOptions,
  arena: Arena,
): Generator<RunEvent, Simulated | undefined> {
  const scenario = { ...(first.staging ?? first).scenario, method: first.scenario.method };
  const wanted = scenario.adapt!.cycles;
  const cycles: Cycle[] = [];
  const seconds = { assemble: 0, setup: 0, solve: 0 };
  for (let prepared = first; ;) {
    const { mesh } = prepared.problem;
    const { result, simulated } = yield* solveCycle(prepared, cycles, options, arena.child());
    const estimate = simulated?.estimate;
    for (const phase of ['assemble', 'setup', 'solve'] as const)
      seconds[phase] += result.seconds[phase];
    if (estimate) {
      const { estimator, energyError: error } = estimate.figures;
      const known = error === undefined ? {} : { error };
      cycles.push({ cells: mesh.cellCount, unknowns: result.unknowns, estimator, ...known });
    }
    const next = estimate && cycles.length <= wanted && nextMesh(scenario, mesh, estimate.squares);
    if (typeof next === 'string') {
      const message = `Refinement ended after ${cycles.length - 1} of ${wanted} cycles, as the next mesh ${next}.`;
      yield { type: 'notice', message };
    }
    if (typeof next !== 'object') {
      yield { type: 'done', result: { ...result, seconds, cycles } };
      return simulated;
    }
    // The first cycle has given the notices.
    prepared = { ...pose(scenario, [next]), notices: [], external: first.external };
  }
}
