import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { clear, combine } from '../../linalg/vectors.ts';
import { normOn, type Convergence } from '../convergence.ts';
import { fgmres } from '../fgmres.ts';
import { iteration, unweigh } from '../iterate.ts';
import type { LinearSolver, Outcome, Solve } from '../solver.ts';
import type { SolverInput, SolverSettings } from '../definition.ts';
import { countingWork, describeInverses, invertBlock, labelOf } from './inverses.ts';
import { blockDiagonal, blockSweep, type Sweep } from './sweep.ts';

/** A convergent splitting may raise the residual at first, but not so often on end and so far. */
const RISING_SWEEPS = 8;
const GROWTH = 4;

function isDiverging(history: number[]): boolean {
  const last = history.slice(-RISING_SWEEPS - 1);
  const keepsRising = last.every((residual, n) => n === 0 || residual > last[n - 1]);
  if (last.length <= RISING_SWEEPS || !keepsRising) return false;
  return last[RISING_SWEEPS] > GROWTH * Math.min(...history.slice(1));
}

/** Σ ‖z‖₂ over the fields. */
function incrementOf({ space }: System, z: Float64Array): number {
  return space.fields.reduce((sum, field) => sum + normOn(space, field, z), 0);
}

/** x ← x + sweep(b − A x), until the residual or the increment is small, or for `passes` sweeps. */
function sweeping(
  system: System,
  sweep: Sweep,
  convergence: Convergence,
  { norm, maxIterations }: SolverSettings,
  arena: Arena,
) {
  const { matrix } = system;
  const [r, z] = [arena.f64(matrix.size), arena.f64(matrix.size)];
  return function* (b: Float64Array, x: Float64Array, passes?: number): ReturnType<Solve> {
    // Until the first sweep reaches a field, that field keeps its old boundary values too.
    clear(z);
    for (const dof of matrix.fixed) z[dof] = x[dof];
    matrix.clearFixed(x);
    const load = convergence.normOf(b);
    if (load === 0) {
      clear(x);
      yield 0;
      return { status: 'converged', iterations: 0, residual: 0 };
    }

    const history: number[] = [];
    for (let iterations = 0, increment = Infinity, isShrinking = true; ; iterations++) {
      const { residual, excess, isRounding } = convergence.judge(b, x, r, load);
      const before = history.at(-1) ?? Infinity;
      const end = (status: Outcome['status']) => ({ status, iterations, residual });
      if (!Number.isFinite(residual)) return { ...end('diverged'), residual: before };
      history.push(residual);
      yield residual;
      if (isDiverging(history) && !isRounding()) return end('diverged');
      if (passes) {
        if (iterations === passes) return end('swept');
      } else {
        const isSmall = norm === 'increment' ? increment <= convergence.tolerance : excess <= 1;
        if (isSmall) return end('converged');
        const hasStopped = norm === 'increment' ? !isShrinking : residual >= before;
        if (hasStopped && isRounding()) {
          return end(residual <= convergence.tolerance ? 'converged' : 'rounding');
        }
        if (iterations === maxIterations) return end('limit');
      }
      if (iterations === 0) sweep.applyFrom(unweigh(convergence, r), z);
      else sweep.apply(unweigh(convergence, r), z);
      matrix.clearFixed(z);
      combine([1], [z], 1, x);
      if (norm !== 'increment') continue;
      const change = incrementOf(system, z);
      [increment, isShrinking] = [change, change < increment];
    }
  };
}

/** A scheme's splitting, as an iteration of its own or as the preconditioner of FGMRES. */
export function splitSolver(
  input: SolverInput,
  settings: SolverSettings,
  convergence: Convergence,
  arena: Arena,
): LinearSolver {
  const { system } = input;
  const { blocks, visits } = system.splitting!(settings.splitting!, settings);
  const inverses = blocks.map((block) => invertBlock(input, block, settings, arena));
  const order = visits?.map((n) => inverses[n]) ?? inverses;
  const sweep = blockSweep(system, order, arena);
  if (settings.norm === 'preconditioned') {
    const exact = system.blocks!().map((block) => invertBlock(input, block, {}, arena));
    convergence.metric = blockDiagonal(system, exact, true, arena);
  }

  const steps = order.map(labelOf).join(', then ');
  const how = `${steps}; ${describeInverses(inverses, settings)}`;
  if (settings.krylov === 'fgmres') {
    const accelerate = fgmres(system.matrix, sweep, convergence, arena);
    const solve = iteration(accelerate, convergence, settings, arena.f64(system.matrix.size));
    return { description: `FGMRES with sweeps over ${how}`, solve: countingWork(solve, inverses) };
  }
  const { passes } = settings;
  const solve = sweeping(system, sweep, convergence, settings, arena);
  const sweeps = !passes ? 'Sweeps' : passes === 1 ? 'One sweep a step' : `${passes} sweeps a step`;
  return {
    description: `${sweeps} over ${how}`,
    solve: countingWork(solve, inverses),
    advance: countingWork((b, x) => solve(b, x, passes), inverses),
  };
}
