import { TYPED } from '../language/options.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { withChanges } from './grid.ts';
import type { Survey } from './survey.ts';
import { withoutRefusedAdaptivity, withScheme } from './with-scheme.ts';

export const lockingRatios = [0, 0.3, 0.4, 0.47, 0.49, 0.497, 0.499, 0.4999, 0.49999, 0.499999];

export const lockingMethods = [
  { title: 'Reduced quadrature', method: { scheme: 'bubble-rt0-p0', reducedQuadrature: true } },
  { title: 'Exact quadrature', method: { scheme: 'bubble-rt0-p0', reducedQuadrature: false } },
  { title: 'No bubbles', method: { scheme: 'p1-rt0-p0' } },
];

/** Those three, and the scenario's own if it is typed. */
export function lockingContestants({ method }: ScenarioInput) {
  if (method?.form === undefined) return lockingMethods;
  return [...lockingMethods, { title: 'Your method', method: { ...method, scheme: TYPED } }];
}

/** Sets ν in every region too. */
export function withPoissonRatio(input: ScenarioInput, nu: number): ScenarioInput {
  const own = Object.entries(resolveScenario(input).regions).filter(
    ([, { nu }]) => nu !== undefined,
  );
  const regions = own.map(([name]) => [name, { ...input.regions?.[name], nu }]);
  const changed = withChanges(input, { 'material.nu': nu });
  if (own.length === 0) return changed;
  return { ...changed, regions: { ...input.regions, ...Object.fromEntries(regions) } };
}

/** The errors of each method in turn, over the Poisson ratios. */
export function lockingSurvey(base: ScenarioInput, ratios = lockingRatios): Survey {
  const problems = ratios.map((nu) => withPoissonRatio(base, nu));
  return {
    scenarios: lockingContestants(base).flatMap(({ method }) =>
      problems.map((problem) => ({
        ...withoutRefusedAdaptivity(problem, method.scheme),
        method,
        // Multigrid stalls on just the methods that lock, and `auto` then factorises.
        solver: { type: 'auto' },
      })),
    ),
    measures: ['displacementError', 'pressureError'],
  };
}

/** The run that tells how far a locked solid should have moved: the same problem, by the default scheme. */
export function lockingReference(input: ScenarioInput): Survey {
  const { integrator } = resolveScenario(input).method;
  const reference = withScheme(input, lockingMethods[0].method.scheme);
  return {
    scenarios: [{ ...reference, method: { scheme: 'auto', ...(integrator && { integrator }) } }],
    measures: ['peakDisplacement'],
  };
}
