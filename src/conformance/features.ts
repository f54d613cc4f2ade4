// A scheme treats each kind of condition and load as the default scheme does, or refuses it.
import { features, type Limits } from '../physics/poroelasticity/schemes/limits.ts';
import { ScenarioError } from '../refusals/errors.ts';
import type { RunResult } from '../run/events.ts';
import type { RunOptions } from '../run/options.ts';
import { CENTRAL_SCHEME, type ScenarioInput } from '../scenario/schema.ts';
import { demand, demandNear, demandSameProbes, type Check } from './check.ts';
import { centroids, divisionsWithin, irregularBox, solveOnCube, type Subject } from './cube.ts';
import { featured } from './problems.ts';

const MOST_UNKNOWNS = 1600;
/** Two schemes on these coarse meshes agree to this share. A missing or mistaken term is far larger. */
const AGREEMENT = 0.06;

function solveFeatured(
  feature: string,
  method: ScenarioInput['method'],
  refine: number,
  options: RunOptions = {},
) {
  // Centroids of the coarse cells are centroids after any refinement, where constants are accurate.
  const settings = { method, solver: { type: 'direct' }, probes: centroids(irregularBox(2, 2)) };
  const cube = { dimension: 2, divisions: 2, refine };
  return solveOnCube({ ...featured[feature], ...settings }, cube, options);
}

const references: Record<string, Promise<RunResult>> = {};

export function featureChecks(subject: Subject): Check[] {
  const { scheme, method, options } = subject;
  async function treats(feature: string) {
    const refine = Math.log2(divisionsWithin(subject, MOST_UNKNOWNS, [4, 8]) / 2);
    const result = await solveFeatured(feature, method, refine, options);
    references[feature] ??= solveFeatured(feature, { scheme: CENTRAL_SCHEME }, 3);
    demandSameProbes(result, await references[feature], AGREEMENT);
    const { injected, stored, drained } = result.balance!;
    demandNear('Stored or drained, against injected', [stored + drained], [injected], 1e-9, 1);
  }
  async function refuses(feature: keyof Limits) {
    const outcome = await solveFeatured(feature, method, 0, options).catch((error) => error);
    const issue = outcome instanceof ScenarioError ? outcome.issues[0] : undefined;
    const isLimit = issue?.path === features[feature].path && issue.code === 'unsupported-feature';
    demand(isLimit, `Its limits name ${feature}, but it is not refused as that.`);
  }
  return Object.keys(featured).map((feature) =>
    feature in (scheme.limits ?? {})
      ? { name: `refuses ${feature}`, run: () => refuses(feature as keyof Limits) }
      : { name: `treats ${feature}`, run: () => treats(feature) },
  );
}
