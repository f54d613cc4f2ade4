// What a scenario of poroelasticity asks of the solver of a step, and what it could change if that fails.
import { optimisedWeights } from '../../analysis/fourier/method.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Remedy } from '../../refusals/remedy.ts';
import { usable } from '../../scenario/advice.ts';
import type { MeshSize } from '../../scenario/meshes/types.ts';
import { outlineOf } from '../../scenario/outline.ts';
import { registryOf } from '../../scenario/registry.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Workload } from '../../solvers/workload.ts';
import { DIRECT } from '../../solvers/remedies.ts';
import type { SolverRequest } from './candidates.ts';

export function requestOf(
  scenario: Scenario,
  dimension: number,
  workload?: Workload,
): SolverRequest {
  const { solver, boundary } = scenario;
  if (
    solver.passes &&
    boundary.some(({ plate, rate, windkessel }) => (plate ?? rate ?? windkessel) !== undefined)
  ) {
    refuse('solver.passes', 'A rigid plate, well or Windkessel needs converged solves.', {
      code: 'needs-convergence',
      remedy: { title: 'Sweep until they converge', changes: { 'solver.passes': null } },
    });
  }
  const outline = outlineOf(scenario, dimension);
  return { solver, outline, workload, tune: () => optimisedWeights(scenario) };
}

const REDUCED = {
  title: 'Switch reduced quadrature on',
  changes: { 'method.reducedQuadrature': true },
};

/** The scenario's departures from the defaults that are known to slow a solver, undone, and the direct solver. */
export function remediesFor(scenario: Scenario, size: MeshSize): Remedy[] {
  const { method, solver } = scenario;
  const own = registryOf(scenario).solvers[solver.type].remedies?.(solver) ?? [];
  const ofMethod = method.reducedQuadrature === false ? [REDUCED] : [];
  return usable(scenario, size, ...ofMethod, ...own, DIRECT);
}
