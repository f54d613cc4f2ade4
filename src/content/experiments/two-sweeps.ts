import type { Experiment } from '../../studies/experiment.ts';

export const twoSweeps: Experiment = {
  id: 'two-sweeps',
  topic: 'Splitting',
  question: 'Can a splitting be exact?',
  teaser: 'Solve flow and solid in turn. With the right weight, two sweeps are all it takes.',
  sketch: [
    'M8 4C16 26 30 34 38 44C48 32 80 20 116 12',
    'M28 4C38 26 58 34 68 44C78 35 96 28 116 24',
  ],
  story: [
    'A splitting solves the flow with the solid frozen, then the solid, and repeats. The flow step must guess how the solid will yield. Here it uses a lumped mass, $\\gamma L M_l$.',
    'In a stabilised column the solid and the stabilisation add up to a lumped mass too, namely $L M_l / c$, with $c = 3/2$ for P1–P1 and $c = 1$ for MINI. As $k \\to 0$, each sweep multiplies the error by',
    { equation: '1 - \\frac{1}{c\\,\\gamma}' },
    'At $\\gamma = 1/c$ the guess is exact: the first sweep finds the load, and the second the solution. Below half of that, the error grows.',
  ],
  scenario: {
    preset: 'terzaghi-1d',
    material: { networks: [{ k: 1e-10 }] },
    time: { step: 0.1, steps: 1 },
    solver: { type: 'split', splitting: 'one-parameter', maxIterations: 100 },
  },
  slider: {
    label: 'Weight',
    symbol: 'γ',
    paths: ['solver.gamma'],
    scale: 'linear',
    values: [0.3, 0.4, 0.45, 0.5, 0.6, 0.65, 2 / 3, 0.7, 0.8, 0.9, 0.97, 1, 1.03, 1.2, 1.5, 2],
    ticks: [0.5, 1, 1.5, 2],
  },
  variants: {
    label: 'Scheme',
    options: {
      linear: { title: 'P1–P1', changes: { 'method.scheme': 'p1-p1' } },
      mini: { title: 'MINI', changes: { 'method.scheme': 'mini' } },
    },
  },
  start: { value: 1.5, variant: 'linear' },
  fields: { names: ['p1'] },
  curve: { title: 'Sweeps', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'At γ = 2/3, P1–P1 is solved in two sweeps.',
      checks: [{ value: 2 / 3, variant: 'linear', is: [2, 2] }],
    },
    {
      text: 'MINI needs γ = 1 for that, where P1–P1 takes more than ten.',
      checks: [
        { value: 1, variant: 'mini', is: [2, 2] },
        { value: 1, variant: 'linear', is: [11, 100] },
      ],
    },
    {
      text: 'At γ = 0.3 both diverge.',
      checks: [
        { value: 0.3, variant: 'linear', is: 'not converged' },
        { value: 0.3, variant: 'mini', is: 'not converged' },
      ],
    },
  ],
  furtherViews: ['solution'],
};
