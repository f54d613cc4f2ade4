import type { System } from '../../fem/system.ts';
import { withArena } from '../../kernels/heap.ts';
import { Convergence } from '../../solvers/convergence.ts';
import type { Solver, SolverChoice } from '../../solvers/definition.ts';
import type { Outcome } from '../../solvers/solver.ts';

/** A result is in doubt if its scaled residual is larger than this. */
const SUSPICIOUS_RESIDUAL = 1e-3;

/** What a reader must know about a step that was accepted without the scaled norm's test. */
export function caveatOf(
  { status, residual }: Outcome,
  { norm, tolerance }: SolverChoice,
  solver: Solver | undefined,
  system: System,
  b: Float64Array,
  x: Float64Array,
): string | undefined {
  if (status === 'swept') {
    return (
      'Each step ends after a fixed number of sweeps, so the result carries a splitting error. ' +
      `The first step leaves a relative residual of ${residual.toExponential(1)}.`
    );
  }
  if (norm === 'scaled' || !solver?.isBlockwise) return undefined;
  const scaled = withArena((arena) => {
    const convergence = new Convergence(system, { tolerance, norm: 'scaled' }, arena);
    const load = convergence.normOf(b);
    return load && convergence.judge(b, x, arena.f64(x.length), load).residual;
  });
  if (scaled < Math.max(SUSPICIOUS_RESIDUAL, 100 * tolerance)) return undefined;
  return (
    'The chosen norm has met its tolerance, but the residual scaled by field is ' +
    `${scaled.toExponential(1)}, so the result may be wrong. Use the scaled norm.`
  );
}
