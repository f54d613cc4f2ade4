import type { Experiment } from '../../studies/experiment.ts';

const choose = (title: string, example: string, norms: string) => ({
  title,
  changes: { 'parameters.example': example, 'parameters.norms': norms },
});

export const fittedNorms: Experiment = {
  id: 'fitted-norms',
  topic: 'Preconditioning',
  question: 'In which norms is Biot’s system stable?',
  teaser: 'The same matrix keeps a gap around zero in one pair of norms, and loses it in another.',
  sketch: ['M4 12H116', 'M4 44C50 30 70 14 116 10'],
  story: [
    'The Babuška constant is the distance from zero to the nearest eigenvalue, once the unknowns are measured in chosen norms. Hong, Kraus, Lymbery and Philo choose a seminorm $D$ for the pressures, and fit the rest to the system:',
    { equation: '\\bar Q = D + C, \\qquad \\bar V = A + B^T \\bar Q^{-1} B' },
    'Here the unknowns are the displacement, a solid pressure and the fluid’s pressure, with $\\lambda = 10^8$ and no storage. The solid feels only the sum of the two pressures. A seminorm that measures that sum works; one that measures each pressure does not. MINRES then stalls, and restarts when its estimate parts from the true residual.',
  ],
  scenario: { model: 'stability', parameters: { lambda: 1e8 } },
  slider: {
    label: 'Conductivity',
    symbol: 'κ',
    paths: ['parameters.kappa'],
    scale: 'log',
    values: [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1],
    ticks: [1e-8, 1e-6, 1e-4, 1e-2, 1],
  },
  variants: {
    label: 'Seminorm',
    options: {
      sum: choose('Of the sum', 'solid-pressure', 'fitted'),
      each: choose('Of each pressure', 'separate-pressures', 'fitted'),
    },
  },
  start: { value: 1e-8, variant: 'each' },
  fields: { names: ['u'] },
  curve: { title: 'Babuška constant', measures: ['babuska'] },
  showsResidual: true,
  claims: [
    {
      text: 'With each pressure measured alone, the gap closes: at κ = 10⁻⁸ it is below 10⁻⁶.',
      checks: [{ value: 1e-8, variant: 'each', is: [0, 1e-6] }],
    },
    {
      text: 'With their sum, it stays above 0.1 at both ends.',
      checks: [
        { value: 1e-8, variant: 'sum', is: [0.1, 1] },
        { value: 1, variant: 'sum', is: [0.1, 1] },
      ],
    },
  ],
  furtherViews: ['models'],
};
