import { schemes } from '../scenario/registry.ts';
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
    scenarios: lockingMethods.flatMap(({ method }) =>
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

/** Below this ν, λ is under 4μ, and a stiff answer is the mesh's fault and not that of λ. */
const LEAST_LOCKING_RATIO = 0.4;

/**
 * The run that tells whether a displacement is locked: the same problem with bubbles and reduced
 * quadrature. There is none where nothing can lock.
 */
export function lockingReference(input: ScenarioInput, dimension: number): Survey | undefined {
  const { method, material, regions } = resolveScenario(input);
  const ratios = [material, ...Object.values(regions)].map(({ nu = 0 }) => nu);
  const canLock = schemes[method.scheme].weaknesses?.(method).includes('incompressibility');
  if (!canLock || dimension < 2 || Math.max(...ratios) < LEAST_LOCKING_RATIO) return undefined;
  const reference = withScheme(input, lockingMethods[0].method.scheme);
  const { integrator } = method;
  return {
    scenarios: [{ ...reference, method: { scheme: 'auto', ...(integrator && { integrator }) } }],
    measures: ['peakDisplacement'],
  };
}
