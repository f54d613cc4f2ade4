// A method locks if its error grows with λ under bounded loads. A manufactured displacement that
// keeps changing volume needs a load ∇(λ div u) that grows too, and then every error may.
import { BATCH } from '../fem/point-function.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { RunOptions } from '../run/options.ts';
import { prepare } from '../run/prepare.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { lockingRatios, withPoissonRatio } from './locking.ts';
import { firstStep } from '../time/time-steps.ts';

/** At the study's last ν, λ/μ is 500,000. Bounded loads leave |div u| / |∇u| near its inverse. */
const LEAST_DILATION = 1e-3;

/** Whether the exact solution still changes volume at the locking study's largest ν. */
export async function loadsGrowWithLambda(input: ScenarioInput, options: RunOptions = {}) {
  const stiffest = withPoissonRatio(input, lockingRatios.at(-1)!);
  const { scenario, problem } = await prepare(stiffest, options);
  if (!scenario.exact || !problem.exact) return false;
  const { dimension: d, cellCount } = problem.mesh;
  const count = Math.min(cellCount, BATCH);
  const cell = new CellGeometry(problem.mesh);
  const centroids = Array.from({ length: d }, () => new Float64Array(count));
  for (let n = 0; n < count; n++) {
    const { corners } = cell.moveTo(Math.floor((n * cellCount) / count));
    corners.forEach((x, at) => (centroids[at % d][n] += x / (d + 1)));
  }
  const gradient = problem.exact.displacementGradient.evaluate(
    centroids,
    count,
    firstStep(scenario),
  );
  let [dilation, steepness] = [0, 0];
  for (let n = 0; n < count; n++) {
    dilation += centroids.reduce((sum, _, a) => sum + gradient[a * d + a][n], 0) ** 2;
    steepness += gradient.reduce((sum, entry) => sum + entry[n] ** 2, 0);
  }
  return dilation > LEAST_DILATION ** 2 * steepness;
}
