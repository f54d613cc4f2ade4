import type { Experiment } from '../../studies/experiment.ts';

export const sawtooth: Experiment = {
  id: 'sawtooth',
  topic: 'Discretisation',
  question: 'How much stabilisation is enough?',
  teaser: 'One term flattens a sawtooth, at a weight that can be worked out in advance.',
  sketch: [
    'M4 44L12 24H116',
    'M4 44l8-40 8 38 8-35 8 32 8-29 8 26 8-23 8 20 8-17 8 14 8-11 8 8 8-6 8 4',
  ],
  story: [
    'A unit load meets a tight column that drains at $x = 0$. After one short step the pressure is 1, except in a layer far thinner than a cell. A continuous pressure cannot follow, and overshoots.',
    'The culprit is the mass matrix $M$, which the solid adds to the flow equation. It couples neighbours with the wrong sign. Its lumped form $M_l$ does not, so add the difference:',
    { equation: 'f L\\,(M_l - M)\\,(p^n - p^{n-1})' },
    'In one dimension this cancels the coupling exactly when $f = 1$ and',
    { equation: 'L = c\\,\\frac{\\alpha^2}{\\lambda + 2\\mu}' },
    'with $c = 3/2$ for the linear elements P1–P1, and $c = 1$ for MINI, which adds a bubble to each cell. A smaller $f$ leaves an overshoot, and a larger one smears the layer.',
  ],
  scenario: {
    preset: 'terzaghi-1d',
    material: { networks: [{ k: 1e-6 }] },
    time: { step: 0.1, steps: 1 },
    solver: { type: 'direct' },
  },
  slider: {
    label: 'Factor',
    symbol: 'f',
    paths: ['method.stabilisationFactor'],
    scale: 'linear',
    values: [0, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 1, 1.5, 2],
    ticks: [0, 0.5, 1, 1.5, 2],
  },
  variants: {
    label: 'Scheme',
    options: {
      linear: { title: 'P1–P1', changes: { 'method.scheme': 'p1-p1' } },
      mini: { title: 'MINI', changes: { 'method.scheme': 'mini' } },
    },
  },
  start: { value: 0, variant: 'linear' },
  fields: { names: ['p1'], peak: 2 },
  curve: { title: 'Highest pressure', measures: ['peakPressure1'] },
  claims: [
    {
      text: 'Unstabilised, P1–P1 reaches 1.966 times the load.',
      checks: [{ value: 0, variant: 'linear', is: [1.9655, 1.9665] }],
    },
    {
      text: 'MINI is inf–sup stable, and still reaches 1.268.',
      checks: [{ value: 0, variant: 'mini', is: [1.2675, 1.2685] }],
    },
    {
      text: 'At f = 0.9, an overshoot of 2.6 % is left.',
      checks: [{ value: 0.9, variant: 'linear', is: [1.0255, 1.0265] }],
    },
    {
      text: 'At f = 1 it is gone, in both schemes.',
      checks: [
        { value: 1, variant: 'linear', is: [0.999999, 1.000001] },
        { value: 1, variant: 'mini', is: [0.999999, 1.000001] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
