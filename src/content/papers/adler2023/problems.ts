import type { ScenarioInput } from '../../../scenario/schema.ts';

export const poissonRatios = [0, 0.2, 0.4, 0.45, 0.49, 0.499];
export const mobilities = [1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10];

export type Solver = ScenarioInput['solver'];

/** E = 3e4, α = 1, M = 1e6 and τ = 1 are the presets' own. */
export const problem = (preset: string, nu: number, k: number, solver: Solver): ScenarioInput => ({
  preset,
  mesh: { cells: [64, 64] },
  material: { nu, networks: [{ k }] },
  solver,
});

/** The [ω_J, ω] of Table 4.2, by ν and k. The optimum is not unique, so they serve as input. */
// prettier-ignore
const braessSarazinWeights = [
  [[1.1, 0.72], [1.15, 0.68], [1.06, 0.76], [1.26, 0.62], [0.98, 0.88], [0.96, 0.98]],
  [[1.3, 0.6], [1.23, 0.62], [1, 0.71], [0.97, 0.82], [1.14, 0.73], [0.95, 1.07]],
  [[1.27, 0.69], [1.16, 0.74], [1.17, 0.74], [0.94, 0.74], [1.18, 0.77], [0.79, 1.14]],
  [[1.16, 0.72], [1.07, 0.72], [1.1, 0.72], [0.91, 0.72], [1.26, 0.74], [0.76, 1.17]],
  [[1.21, 0.69], [1.27, 0.69], [1.07, 0.69], [1.18, 0.69], [1.29, 0.69], [1.06, 1]],
  [[0.85, 0.68], [1.29, 0.68], [1, 0.68], [0.86, 0.68], [0.85, 0.68], [1.42, 0.73]],
];

export function inexactBraessSarazin(nu: number, k: number): Solver {
  const [omegaJacobi, omega] =
    braessSarazinWeights[poissonRatios.indexOf(nu)][mobilities.indexOf(k)];
  return { smoother: 'bsr-inexact', omega, omegaJacobi };
}
