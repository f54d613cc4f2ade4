// An iteration that is not expected to finish is refused before it starts. Whoever sets the number of
// iterations may watch the failure, and the automatic choice has the direct solver.
import { refuse } from '../../refusals/errors.ts';
import { usable } from '../../scenario/advice.ts';
import { registryOf } from '../../scenario/registry.ts';
import { DEFAULT_MAX_ITERATIONS } from '../../solvers/common-options.ts';
import { solverNamed } from '../../solvers/registry.ts';
import { ACCELERATE, DIRECT } from '../../solvers/remedies.ts';
import { hasRole } from '../../solvers/roles.ts';
import type { Prepared } from '../posed.ts';
import { sizeOfMeshes } from '../prepare.ts';
import { fewestSweeps } from './slow-sweeps.ts';
import { iterationsOnUnstablePair } from './unstable-pairs.ts';

export function refuseSlowIteration(prepared: Prepared): void {
  const { scenario, meshes, discretisation } = prepared;
  const { solver } = scenario;
  const definition = solverNamed(solver.type, { registry: registryOf(scenario) });
  if (!definition || (solver.maxIterations ?? solver.passes)) return;
  const limit = definition.defaults?.(discretisation).maxIterations ?? DEFAULT_MAX_ITERATIONS;
  const remedyAmong = (remedy: typeof DIRECT) => usable(scenario, sizeOfMeshes(meshes), remedy)[0];

  if ((iterationsOnUnstablePair(prepared, definition) ?? 0) > limit) {
    refuse(
      'solver.type',
      'This scheme has spurious pressures. With so little storage and flow to damp them, this solver ' +
        `is unlikely to converge in ${limit} iterations. Choose a stable scheme, or set an iteration limit to try.`,
      { code: 'spurious-pressures', remedy: remedyAmong(DIRECT) },
    );
  }
  const hindrance = definition.hindrance?.(discretisation, discretisation.hints);
  if (hindrance) {
    refuse('solver.type', `${hindrance} Set an iteration limit to try.`, {
      code: 'slow-iteration',
      remedy: remedyAmong(DIRECT),
    });
  }
  const stalls =
    definition.isStationary?.(solver) && hasRole(discretisation.fields, 'totalPressure');
  // The margin leaves borderline runs their chance.
  if (stalls && fewestSweeps(prepared) > 2 * limit) {
    refuse(
      'solver.type',
      `With ν this close to 0, the sweeps will not converge in ${limit} iterations. Set an iteration limit to try.`,
      { code: 'slow-sweeps', remedy: remedyAmong(ACCELERATE) },
    );
  }
}
