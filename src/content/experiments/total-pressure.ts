import type { Check, Experiment } from '../../studies/experiment.ts';
import { poissonSlider } from '../../studies/sliders.ts';

export const totalPressure: Experiment = {
  id: 'total-pressure',
  topic: 'Discretisation',
  question: 'Do quadratic elements cure locking?',
  teaser: 'Taylor–Hood still loses an order. One more unknown gives it back.',
  sketch: ['M4 40H116', 'M4 39C50 39 56 14 116 12'],
  story: [
    'A clamped square with two fluid networks is stirred. Its displacement is quadratic and its pressures are linear, but $\\lambda$ still multiplies a divergence that the mesh cannot make vanish. The cure is to give that product a name, the total pressure,',
    { equation: '\\xi = \\sum_i \\alpha_i p_i - \\lambda \\operatorname{div} u' },
    'and to solve for it too. Its definition is divided by $\\lambda$, and holds only on average:',
    {
      equation:
        '(\\operatorname{div} u, \\eta) + \\tfrac{1}{\\lambda}\\,(\\xi - \\textstyle\\sum_i \\alpha_i p_i, \\eta) = 0',
    },
    'As $\\lambda$ grows, what is left is a Stokes problem, for which these elements are stable.',
  ],
  scenario: { preset: 'two-network-swirl', solver: { type: 'direct' } },
  slider: poissonSlider,
  variants: {
    label: 'Method',
    options: {
      total: { title: 'Total pressure', changes: {} },
      standard: { title: 'Two fields', changes: { 'method.scheme': 'taylor-hood' } },
    },
  },
  start: { value: 0.49999, variant: 'standard' },
  fields: { names: ['u'] },
  curve: { title: 'Relative H¹ error of u', measures: ['displacementError'] },
  claims: [
    {
      text: 'At ν = 0.3 the two schemes are within 10 % of each other.',
      checks: [
        { value: 0.3, variant: 'standard', over: { value: 0.3, variant: 'total' }, is: [0.9, 1.1] },
      ],
    },
    {
      text: 'At ν = 0.49999 the two-field error is over nine times as large.',
      checks: [
        {
          value: 0.49999,
          variant: 'standard',
          over: { value: 0.49999, variant: 'total' },
          is: [9, 10],
        },
      ],
    },
    {
      text: 'With the total pressure it stays near 1.1 %.',
      checks: [0.49999, 0.49, 0.3].map((value): Check => ({
        value,
        variant: 'total',
        is: [0.01, 0.012],
      })) as [Check, ...Check[]],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
