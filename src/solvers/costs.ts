// Which solver finishes first. The times are modelled from sizes and counts, never read from a clock, so
// that a run always decides alike. They are microseconds on one core, and only their ratios matter.
import type { System } from '../fem/system.ts';
import { MEMORY_LIMIT } from '../kernels/heap.ts';
import type { SolverOptions } from './options.ts';
import { REMEMBERED_STEPS } from './starting-guess.ts';
import {
  COMMON_BYTES,
  directBytes,
  factorEntries,
  factorFlops,
  USUAL_FILL,
  type SystemSize,
} from './system-size.ts';
import type { Progress, Workload } from './workload.ts';

export function directTime(size: SystemSize, { solves, lengths }: Workload): number {
  const { dimension, unknowns } = size;
  const entries = factorEntries(size, USUAL_FILL);
  const ordering = (dimension === 3 ? 4 : 0.4) * unknowns;
  const factorisation = factorFlops(size, USUAL_FILL) / 20e3 + 0.008 * entries + 1.8 * unknowns;
  return ordering / lengths + factorisation + solves * (0.0018 * entries + 0.1 * unknowns);
}

/** For one cell and network, by dimension: coarsening, each length of step, and each iteration. */
const CELLWISE_TIMES = [
  [8.5, 0.9, 0.45],
  [17, 2.8, 1.1],
];
/** How much longer than the direct solver it takes to start, however small the mesh. */
const CELLWISE_START = 130e3;
/** From zero, and from the extrapolation of earlier steps, with that guess counted as two. */
const [FIRST_ITERATIONS, LATER_ITERATIONS] = [13, 10];

function cellwiseTimes({ dimension, cells, networks, hasLinearFluxes }: SystemSize): number[] {
  const work = cells * (0.6 + networks * (hasLinearFluxes ? 0.75 : 0.4));
  return CELLWISE_TIMES[dimension === 3 ? 1 : 0].map((time) => time * work);
}

export function cellwiseTime(size: SystemSize, { solves, lengths }: Workload): number {
  const [coarsening, perLength, perIteration] = cellwiseTimes(size);
  const once = CELLWISE_START + coarsening + (FIRST_ITERATIONS - LATER_ITERATIONS) * perIteration;
  return once / lengths + perLength + solves * LATER_ITERATIONS * perIteration;
}

/** Whether factorising now beats iterating for the remaining steps. */
export function factorisingPays(
  multigrid: 'patches' | 'cellwise',
  size: SystemSize,
  { space }: System,
  { solved, remaining, iterations }: Progress,
): boolean {
  // The counts mean little until the starting guess has its full history.
  if (solved <= REMEMBERED_STEPS) return false;
  if (multigrid === 'cellwise') {
    const iterating = remaining * (iterations + 2) * cellwiseTimes(size)[2];
    return iterating > directTime(size, { solves: remaining, lengths: 1 });
  }
  // In iterations with vertex patches.
  const growth = (space.mesh.vertexCount / 4225) ** (size.dimension === 2 ? 0.15 : 0.7);
  return remaining * (iterations + 1.5 - 5.5 * Math.sqrt(growth)) > 55 * growth;
}

/** Whether the factors fit whatever the body's shape, beside `other` bytes. */
export function directFits(size: SystemSize, other = 0, fill = 1): boolean {
  return COMMON_BYTES * size.unknowns + directBytes(size, fill) + other <= MEMORY_LIMIT;
}

/**
 * The block solver wins once a factorisation takes three times its operations. AMG slows
 * down like √(λ/μ). The constants are fitted to the footing problem.
 */
export function blockTime(size: SystemSize, task: Workload & { stiffnessRatio: number }): number {
  const { solves, stiffnessRatio } = task;
  const entries = size.local ** 2 * size.cells;
  const iteration = 1000 * entries * (2 + solves * Math.sqrt(Math.max(1, stiffnessRatio / 4)));
  return (directTime(size, task) * 3 * iteration) / factorFlops(size);
}

/** One cycle a block is cheapest, until a nearly incompressible solid needs many outer iterations. */
export function automaticInnerSolves(stiffnessRatio: number): SolverOptions {
  return { inner: 'iterative', innerCycles: stiffnessRatio <= 20 ? 1 : undefined };
}
