import type { Experiment } from '../../studies/experiment.ts';

const K = [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1];
const under = (title: string, name: string) => ({
  title,
  changes: { 'parameters.preconditioner': name },
});

export const sumOfInverses: Experiment = {
  id: 'sum-of-inverses',
  topic: 'Preconditioning',
  question: 'Why add two inverses?',
  teaser: 'No single matrix suits the pressure at every conductivity. Two solves, added, do.',
  sketch: ['M4 40H116', 'M4 8C50 8 70 38 116 38'],
  story: [
    'With the flux and the total pressure both as unknowns, the solid is safe from locking and mass balances in every cell. MINRES then needs a preconditioner for the pressure. A mass matrix $M$ suits it while the fluid moves freely. When $K$ and the storage are both small, the pressure acts like the far weaker Laplacian $KL$.',
    'Boon, Kuchta, Mardal and Ruiz-Baier solve with each, keep the coupling $C$ of the two pressures in both, and add the results:',
    { equation: 'P = (M + C)^{-1} + (KL + C)^{-1}' },
    'Here the storage is $c = 0.01$ and $\\lambda = 10^9 \\mu$. The condition number is the ratio of the largest to the smallest eigenvalue, in magnitude. MINRES goes on below the tolerance until the small pressure has converged too.',
  ],
  scenario: {
    model: 'four-field-step',
    mesh: { cells: [4, 4] },
    parameters: { c: 0.01, lambda: 1e9 },
    solver: { maxIterations: 1000 },
  },
  slider: {
    label: 'Conductivity',
    symbol: 'K',
    paths: ['parameters.K'],
    scale: 'log',
    values: K,
    ticks: [1e-8, 1e-6, 1e-4, 1e-2, 1],
  },
  variants: {
    label: 'Preconditioner',
    options: {
      robust: under('Sum of inverses', 'robust'),
      mass: under('Mass matrices', 'b1'),
      scaled: under('Scaled by K', 'b4'),
    },
  },
  start: { value: 1e-8, variant: 'mass' },
  fields: { names: ['u'] },
  curve: { title: 'Condition number', measures: ['conditionNumber'] },
  showsResidual: true,
  claims: [
    {
      text: 'At K = 1, mass matrices are enough: the condition number is below 7.',
      checks: [{ value: 1, variant: 'mass', is: [1, 7] }],
    },
    {
      text: 'At K = 10⁻⁸ it has grown to 153.',
      checks: [{ value: 1e-8, variant: 'mass', is: [152.5, 153.5] }],
    },
    {
      text: 'The sum of inverses keeps it below 8 at both ends.',
      checks: [
        { value: 1e-8, variant: 'robust', is: [1, 8] },
        { value: 1, variant: 'robust', is: [1, 8] },
      ],
    },
  ],
  furtherViews: ['models'],
};
