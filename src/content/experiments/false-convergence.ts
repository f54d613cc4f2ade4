import type { Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

const converged = { value: 1e-12, variant: 'scaled' };

export const falseConvergence: Experiment = {
  id: 'false-convergence',
  topic: 'Preconditioning',
  question: 'Can a small residual hide a wrong pressure?',
  teaser:
    'Two iterations gain eight digits, and the pressure is a hundred thousand times too large.',
  sketch: ['M4 40L30 30L52 12H84L116 5', 'M4 43H116'],
  story: [
    'The cantilever of Niu, Rui and Hu is solved here from a random start. Its equations are in different units: a row of the force balance is of size $E = 10^5$, a row of the mass balance of size $h^2/E$. The plain sum of squares hears only the forces, and falls as soon as they balance, whatever the pressure.',
    'The default norm divides each equation by the root of its diagonal entry, or of its Schur complement’s, which turns all of them into energies:',
    { equation: '\\|r\\|^2 = \\sum_i r_i^2 / d_i' },
    'It also holds each field to its own size, so no choice of units can hide one.',
  ],
  scenario: {
    preset: 'cantilever',
    mesh: { cells: [16, 16] },
    material: { nu: 0.45, networks: [{ storage: 1e-10 }] },
    time: { step: 1e-4, steps: 1 },
    method: { scheme: 'hybrid-bubble-rt0-p0', bubbles: 'eliminated' },
    solver: { type: 'block', start: 'random' },
  },
  slider: {
    label: 'Tolerance',
    symbol: 'ε',
    paths: ['solver.tolerance'],
    scale: 'log',
    values: logRange(1e-14, 1e-4, 6),
    ticks: logRange(1e-14, 1e-4, 6),
  },
  variants: {
    label: 'Norm',
    options: {
      raw: { title: 'Raw residual', changes: { 'solver.norm': 'euclidean' } },
      scaled: { title: 'Scaled by field', changes: { 'solver.norm': 'scaled' } },
    },
  },
  start: { value: 1e-8, variant: 'raw' },
  fields: { names: ['p1'] },
  curve: { title: 'Largest pressure', measures: ['largestPressure'] },
  showsResidual: true,
  claims: [
    {
      text: 'The raw residual meets 10⁻⁸ in two iterations, with a pressure over 10⁴ times too large.',
      checks: [
        { value: 1e-8, variant: 'raw', over: converged, is: [1e4, Infinity] },
        { value: 1e-8, variant: 'raw', measure: 'iterations', is: [2, 2] },
      ],
    },
    {
      text: 'The scaled norm goes on, and at the same tolerance has the peak right to six digits.',
      checks: [{ value: 1e-8, variant: 'scaled', over: converged, is: [1 - 1e-6, 1 + 1e-6] }],
    },
  ],
  furtherViews: ['solution'],
};
