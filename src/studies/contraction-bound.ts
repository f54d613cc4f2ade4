import { lame } from '../physics/poroelasticity/problem.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { ScenarioInput } from '../scenario/schema.ts';

/**
 * C* of Cai, Lei, Li, Sun and Wang, (18): each flow-first sweep of the total-pressure scheme
 * shrinks the L² error of ξ by at least this factor. It is proven for one material with λ > 0.
 */
export function contractionBound(input: ScenarioInput): number | undefined {
  const { material, regions } = resolveScenario(input);
  // An expression that varies in space is NaN here, and has no bound.
  const { lambda } = lame(Number(material.E), Number(material.nu));
  if (lambda <= 0 || Object.keys(regions).length > 0) return undefined;
  const coupling = material.networks.reduce((sum, { alpha }) => sum + Number(alpha) ** 2, 0);
  const storage = Math.min(...material.networks.map(({ storage }) => Number(storage)));
  const bound = coupling / (lambda * storage + coupling);
  return Number.isNaN(bound) ? undefined : bound;
}
