// A splitting of a system with a total pressure adds α²/λ to the flow, which stalls it as λ nears zero.
import { largest, mapAllCells } from '../../fem/cell-values.ts';
import { boundingBox } from '../../mesh/geometry.ts';
import { splitLambda } from '../../physics/poroelasticity/parts/total-pressure.ts';
import type { Prepared } from '../posed.ts';
import { holdOnPressure } from './pressure-hold.ts';
import { firstStep } from '../../time/time-steps.ts';

/** At best a sweep shrinks the smoothest mode by 1/(1 + λ/2μ + hold), taken in the best cell. */
export function fewestSweeps({ scenario, problem }: Prepared): number {
  const { min, max } = boundingBox(problem.mesh);
  const laplacian = max.reduce((sum, top, a) => sum + (Math.PI / (top - min[a])) ** 2, 0);
  const { inPressure } = splitLambda(problem);
  const hold = holdOnPressure(problem, firstStep(scenario), laplacian, inPressure);
  const [gain] = mapAllCells([inPressure, problem.mu, hold], ([lambda, mu, hold]) => [
    lambda / (2 * mu) + hold,
  ]);
  return -Math.log(scenario.solver.tolerance) / Math.log1p(largest(gain));
}
