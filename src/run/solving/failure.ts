import type { Outcome } from '../../solvers/solver.ts';
import { choiceOf, DIRECT, EXACT_BLOCKS, usable } from '../../scenario/advice.ts';
import type { RunEvent } from '../events.ts';
import type { MeshSize } from '../../scenario/meshes/types.ts';
import type { Scenario } from '../../scenario/schema.ts';

/** The scenario's departures from the defaults that are known to slow a solver, undone, and other solvers. */
export function remediesFor(scenario: Scenario, size: MeshSize): string[] {
  const { method, solver } = scenario;
  const { type, krylov, preconditioner, inner = 'exact' } = solver;
  const isTuned = solver.smoother ?? solver.omega ?? solver.interpolation;
  const isSplit = type === 'split' && krylov !== 'fgmres';
  return [
    ...(isSplit && (solver.gamma ?? solver.L) !== undefined ? ['raise solver.gamma'] : []),
    ...(isSplit || krylov === 'none' ? ['set solver.krylov to "fgmres"'] : []),
    ...(method.reducedQuadrature === false ? ['switch reduced quadrature on'] : []),
    ...(isTuned ? ['use the default multigrid settings'] : []),
    ...(preconditioner ? ['use the default preconditioner'] : []),
    ...usable(scenario, size, ...(inner === 'exact' ? [] : [EXACT_BLOCKS]), DIRECT),
  ];
}

/** Why a solve in `when` did not converge. `remedies` are the scenario's own, as imperatives. */
export function explainFailure(
  { status, iterations, residual }: Outcome,
  when: string,
  solver: string,
  remedies: string[] = [],
): string {
  const level = `a relative residual of ${residual.toExponential(1)}`;
  if (solver === 'direct') {
    return `The direct solver left ${level} in ${when}. The problem is too close to singular; check its supports and storage.`;
  }
  if (solver === 'petsc') {
    return `PETSc stopped at ${level} after ${iterations} iterations of ${when}. Use --petsc mumps, or raise solver.maxIterations.`;
  }
  if (status === 'breakdown') {
    return `The solver broke down in ${when}: its preconditioner is not definite. Set solver.krylov to "fgmres".`;
  }
  const what =
    status === 'diverged'
      ? `diverged in ${when}`
      : `stopped at ${level} after ${iterations} iterations of ${when}`;
  const all = [...(status === 'diverged' ? [] : ['allow more iterations']), ...remedies];
  return `The solver ${what}. ${choiceOf(all.length > 0 ? all : ['use a coarser mesh'])}`;
}

export function roundingNotice({ residual }: Outcome): RunEvent {
  const message = `The residual stops at ${residual.toExponential(1)}, which is the rounding error of computing it for these parameters.`;
  return { type: 'notice', message };
}
