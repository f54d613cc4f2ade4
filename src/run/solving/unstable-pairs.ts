// Linear displacements with unstabilised pressures are not inf–sup stable: the solid does not feel
// some modes of the pressure, and only storage and flow hold them. Every iteration slows down as
// that hold weakens, and one that is not expected to finish is refused before it starts.
import { mapAllCells, smallest } from '../../fem/cell-values.ts';
import { meshMeasure } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { factorial } from '../../mesh/simplex.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { integratorOf } from '../../time/integrators.ts';
import { defaultLevels } from '../../solvers/multigrid/hierarchy.ts';
import { DEFAULT_MAX_ITERATIONS, solvers } from '../../solvers/strategies.ts';
import { choiceOf, DIRECT, usable } from '../../scenario/advice.ts';
import { refuse } from '../../refusals/errors.ts';
import { sizeOfMeshes } from '../prepare.ts';
import type { Prepared } from '../posed.ts';
import { holdOnPressure } from './pressure-hold.ts';
import { startingLength } from '../../physics/poroelasticity/starting-length.ts';
import { firstStep } from '../../time/time-steps.ts';

/** The Laplacian of a chequerboard is about this many times its value over h². */
const CHEQUERBOARD = 20;

function hasSpuriousPressures({ scenario, problem, discretisation }: Prepared): boolean {
  const { displacement, pressures } = discretisation;
  const isLinear = displacement.element.dofsPerEntity.slice(1).every((count) => count === 0);
  const isCellwise = pressures[0].element.dofsPerEntity[0] === 0;
  const isUnstabilised = isCellwise || scenario.method.stabilisation === 'none';
  return isLinear && isUnstabilised && !problem.mesh.polygonOf;
}

/** The least hold on a chequerboard of `mesh`, against the bulk modulus λ + 2μ/d. */
function holdOnSpuriousPressures(problem: Problem, tau: number, mesh: Mesh) {
  const { dimension: d, cellCount } = mesh;
  const hSquared = ((factorial(d) * meshMeasure(mesh)) / cellCount) ** (2 / d);
  const [bulk] = mapAllCells([problem.mu, problem.lambda], ([mu, lambda]) => [
    lambda + (2 * mu) / d,
  ]);
  return smallest(holdOnPressure(problem, tau, CHEQUERBOARD / hSquared, bulk));
}

/**
 * To gain eight digits. Sweeps contract by 1/(1 + hold), and a Krylov method takes the root of their
 * number. Patch solves overshoot by 1/hold. The constants are fitted to a cantilever.
 */
function expectedIterations({ scenario, meshes, problem, discretisation }: Prepared): number {
  const { type, krylov, levels = defaultLevels(meshes) } = scenario.solver;
  const shortest = Math.min(firstStep(scenario), startingLength(scenario, problem) ?? Infinity);
  const tau = shortest * integratorOf(scenario.method).implicitShare;
  const coarsest = meshes.at(type === 'multigrid' ? -levels : -1) ?? meshes[0];
  const hold = holdOnSpuriousPressures(problem, tau, coarsest);
  if (type === 'multigrid') return (6 * Math.sqrt(discretisation.hints.stiffnessRatio)) / hold;
  return type === 'split' && krylov !== 'fgmres' ? 15 / hold : 8 / Math.sqrt(hold);
}

/** Whoever sets the number of iterations may watch the failure, and `auto` has the direct solver. */
export function refuseHopelessIteration(prepared: Prepared): void {
  const { solver, method } = prepared.scenario;
  const { type, tolerance, maxIterations, passes } = solver;
  if (!['multigrid', 'block', 'split'].includes(type) || (maxIterations ?? passes)) return;
  if (!hasSpuriousPressures(prepared)) return;
  const limit = solvers[type].maxIterations ?? DEFAULT_MAX_ITERATIONS;
  if (!((-Math.log10(tolerance) / 8) * expectedIterations(prepared) > limit)) return;
  const direct = usable(prepared.scenario, sizeOfMeshes(prepared.meshes), DIRECT);
  refuse(
    'solver.type',
    `"${method.scheme}" has spurious pressures. With so little storage and flow to damp them, ` +
      `this solver is unlikely to converge in ${limit} iterations. ${choiceOf([...direct, 'choose a stable scheme', 'set solver.maxIterations to try'])}`,
  );
}
