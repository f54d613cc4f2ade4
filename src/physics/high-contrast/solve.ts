// The solve under one preconditioner, and the figures that it leaves.
import type { Arena } from '../../kernels/heap.ts';
import { seededRandom } from '../../linalg/random.ts';
import { SparseOperator } from '../../linalg/sparse-operator.ts';
import { dots } from '../../linalg/vectors.ts';
import { innerCg } from '../../solvers/auxiliary/correction.ts';
import {
  largestLocalEigenvalue,
  schwarzConditions,
  spectrumOf,
} from '../../solvers/auxiliary/estimates.ts';
import { cg } from '../../solvers/cg.ts';
import { iteration, relativeResidualTest } from '../../solvers/iterate.ts';
import { minres } from '../../solvers/minres.ts';
import type { Outcome, Preconditioner } from '../../solvers/solver.ts';
import type { IterationEvent } from '../../run/events.ts';
import type { Stopwatch } from '../../time/stopwatch.ts';
import type { Values } from './parameters.ts';
import type { Problem } from './problem.ts';
import { transferOf, type NamedPreconditioner } from './preconditioners.ts';

export interface Comparison {
  problem: Problem;
  values: Values;
  tolerance: number;
  stopwatch: Stopwatch;
}

type Figures = Record<string, number>;

/** A nonlinear cycle needs generalised CG, which keeps this many directions. */
const MEMORY = 50;

/** diag(A, pressure mass), with A solved by CG. */
function darcyBlocks(
  comparison: Comparison,
  cycle: Preconditioner,
  figures: Figures,
  arena: Arena,
) {
  const { cells, maxIterations: steps, innerTolerance: reduction } = comparison.values;
  const matrix = new SparseOperator(comparison.problem.definite, arena);
  const solve = innerCg(matrix, cycle, { steps, reduction, memory: MEMORY }, arena);
  return {
    apply(r: Float64Array, z: Float64Array) {
      figures.fluxSteps = Math.max(figures.fluxSteps ?? 0, solve(r.subarray(0, matrix.size), z));
      for (let i = matrix.size; i < r.length; i++) z[i] = cells ** 2 * r[i];
    },
  };
}

function analyse({ problem, values }: Comparison, inverse: Preconditioner, arena: Arena): Figures {
  const { analysis, patch } = values;
  if (analysis === 'none') return {};
  if (analysis === 'schwarz') return schwarzConditions(problem.grid, problem.definite, patch);
  const { smallest, largest } = spectrumOf(new SparseOperator(problem.definite, arena), inverse);
  return {
    smallestEigenvalue: smallest,
    largestEigenvalue: largest,
    conditionNumber: largest / smallest,
    ...(analysis === 'local' && {
      localEigenvalue: largestLocalEigenvalue(problem.grid, patch, inverse),
    }),
  };
}

/** Judges a solve, which is to have no tolerance of its own, by the reduction of another measure. */
function* judgedBy(error: () => number, tolerance: number, solving: Generator<number, Outcome>) {
  const first = error();
  for (let iterations = 0; ; iterations++) {
    const { done, value } = solving.next();
    const residual = error() / first;
    if (done) return { ...value, residual };
    yield residual;
    if (residual <= tolerance) return { status: 'converged', iterations, residual } as Outcome;
  }
}

export function* solveWith(
  preconditioner: NamedPreconditioner,
  comparison: Comparison,
  arena: Arena,
) {
  const { problem, values, tolerance, stopwatch } = comparison;
  const figures: Figures = {};
  const built = stopwatch.time('setup', () => preconditioner.build(problem, arena));
  const matrix = new SparseOperator(problem.system, arena);
  const [b, x, r, error, image] = [0, 1, 2, 3, 4].map(() => arena.f64(matrix.size));
  // Solving for a random vector from zero has the residuals of a random start without load.
  const exact = values.load === 'none' ? x.map(seededRandom(values.seed + 1)) : undefined;
  const energyError = () => {
    error.set(exact!.map((value, i) => value - x[i]));
    matrix.addProduct(error, image.fill(0));
    return Math.sqrt(Math.abs(dots([error], image)[0]));
  };
  if (exact) matrix.addProduct(arena.copyOfF64(exact), b);
  else b.set(problem.load);

  const metric =
    values.equation === 'darcy' ? darcyBlocks(comparison, built, figures, arena) : undefined;
  const inEnergy = values.stop === 'energy';
  const test = relativeResidualTest(matrix, { tolerance: inEnergy ? 0 : tolerance, metric }, arena);
  const accelerate = metric
    ? minres(matrix, metric, test, arena)
    : cg(matrix, built, test, arena, {
        indefinite: true,
        ...(preconditioner.id === 'asmg' && { flexible: true, memory: MEMORY }),
      });
  const steps = iteration(accelerate, test, values, r)(b, x);
  const solving = inEnergy ? judgedBy(energyError, tolerance, steps) : steps;
  const start = stopwatch.seconds.solve;
  for (let n = 0; ; n++) {
    const { done, value } = stopwatch.time('solve', () => solving.next());
    if (done) {
      const { iterations, residual } = value;
      const { work, entries } = built;
      if (iterations > 0) figures.meanFactor = residual ** (1 / iterations);
      if (entries) figures.factorEntries = entries;
      if (work?.innerSteps) figures.innerSteps = work.innerSteps;
      if (work?.operations && !metric && transferOf(values) !== 'exact') {
        figures.cycleCost = work.operations / iterations / matrix.size;
      }
      return { outcome: value, x, figures: { ...figures, ...analyse(comparison, built, arena) } };
    }
    const seconds = stopwatch.seconds.solve - start;
    const event = { step: 1, solver: preconditioner.title, iteration: n, residual: value, seconds };
    yield { type: 'iteration', ...event } satisfies IterationEvent;
  }
}
