// The curl problem as Rodrigo et al. (2018) and Niu et al. pose it: λ = 2, μ = 1, M = 1e6, τ = 1.
import { solve } from '../../../run/run.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { digits, type Recipe } from '../../../studies/reproduction/table.ts';

const ENERGY_ERROR = 'Energy error of u';
const PRESSURE_ERROR = 'L² error of p';
export const mobilitiesAndErrors = {
  k: [1e-4, 1e-6, 1e-8, 1e-10],
  Error: ['u', 'p'],
} as const;

/** Both papers integrate the λ term exactly. */
export function lockingTest(method: ScenarioInput['method'], k: number, n: number): ScenarioInput {
  return {
    preset: 'curl',
    mesh: { cells: [n, n] },
    material: { E: 8 / 3, nu: 1 / 3, networks: [{ k }] },
    method: { ...method, reducedQuadrature: false },
    solver: { type: 'direct' },
  };
}

export function lockingError(scenario: ScenarioInput, field: 'u' | 'p'): Recipe {
  return {
    quantity: field === 'u' ? ENERGY_ERROR : PRESSURE_ERROR,
    scenario,
    async compute(lab) {
      const { errors } = await lab.once({ allErrors: scenario }, (options) =>
        solve(scenario, { ...options, allErrors: true }),
      );
      return field === 'u' ? errors?.displacementEnergy : errors?.pressureL2;
    },
    agreement: digits,
  };
}
