// Linear displacements with unstabilised pressures are not inf–sup stable: the solid does not feel
// some modes of the pressure, and only storage and flow hold them. Every iteration slows down as
// that hold weakens.
import { mapAllCells, smallest } from '../../fem/cell-values.ts';
import { meshMeasure } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { factorial } from '../../mesh/simplex.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { integratorOf } from '../../time/integrators.ts';
import { schemeOf } from '../../scenario/registry.ts';
import type { Prepared } from '../posed.ts';
import type { Solver } from '../../solvers/definition.ts';
import { holdOnPressure } from './pressure-hold.ts';
import { startingLength } from '../../physics/poroelasticity/starting-length.ts';
import { firstStep } from '../../time/time-steps.ts';

/** The Laplacian of a chequerboard is about this many times its value over h². */
const CHEQUERBOARD = 20;

/** The least hold on a chequerboard of `mesh`, against the bulk modulus λ + 2μ/d. */
function holdOnSpuriousPressures(problem: Problem, tau: number, mesh: Mesh) {
  const { dimension: d, cellCount } = mesh;
  const hSquared = ((factorial(d) * meshMeasure(mesh)) / cellCount) ** (2 / d);
  const [bulk] = mapAllCells([problem.mu, problem.lambda], ([mu, lambda]) => [
    lambda + (2 * mu) / d,
  ]);
  return smallest(holdOnPressure(problem, tau, CHEQUERBOARD / hSquared, bulk));
}

/** The iterations that the solver is expected to need, if the scheme has spurious pressures. */
export function iterationsOnUnstablePair(prepared: Prepared, solver: Solver): number | undefined {
  const { scenario, meshes, problem, discretisation } = prepared;
  const weaknesses = schemeOf(scenario).weaknesses?.(scenario.method, problem);
  if (!weaknesses?.includes('spurious-pressures')) return undefined;
  const shortest = Math.min(firstStep(scenario), startingLength(scenario, problem) ?? Infinity);
  const tau = shortest * integratorOf(scenario.method).implicitShare;
  const hold = (mesh: Mesh) => holdOnSpuriousPressures(problem, tau, mesh);
  const input = { meshes, hints: discretisation.hints };
  const iterations = solver.iterationsWithSpuriousPressures?.(hold, scenario.solver, input);
  return iterations && (-Math.log10(scenario.solver.tolerance) / 8) * iterations;
}
