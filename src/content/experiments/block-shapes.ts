import type { Experiment } from '../../studies/experiment.ts';
import { mobilitySlider } from '../../studies/sliders.ts';
import { logRange } from '../../studies/values.ts';

const mobilities = logRange(1e-12, 1, 7);

export const blockShapes: Experiment = {
  id: 'block-shapes',
  topic: 'Preconditioning',
  question: 'Is a triangle worth more than a diagonal?',
  teaser: 'Keep half of the couplings between the blocks, and half of the iterations go.',
  sketch: ['M4 12L26 18H46L66 8H84L100 16H116', 'M4 38H46L66 32H116'],
  story: [
    'Soil in a rigid box is loaded on its drained top, and sinks as far as water can leave. A block preconditioner solves for displacement, pressure and flux separately. Each block is the energy in which that field is naturally measured, so the count stays bounded whatever $k$ is:',
    {
      equation:
        'A_u, \\qquad c\\,M_p, \\qquad \\tau M_w + \\frac{\\tau^2}{c} \\operatorname{div}^{\\mathsf T} \\operatorname{div}',
    },
    'Here $c$ is the storage plus $\\alpha^2/(\\lambda + 2\\mu/d)$, the fluid that the solid makes room for. The diagonal form solves the three blocks independently. A triangular form solves them in turn and hands each result to the next, for the price of two more products with the matrix.',
  ],
  scenario: {
    preset: 'loaded-square',
    mesh: { cells: [16, 16] },
    time: { step: 0.01, steps: 1 },
    solver: { type: 'block' },
  },
  slider: mobilitySlider(mobilities, logRange(1e-12, 1, 4)),
  variants: {
    label: 'Shape',
    options: {
      diagonal: { title: 'Diagonal', changes: { 'solver.shape': 'diagonal' } },
      lower: { title: 'Lower', changes: { 'solver.shape': 'lower' } },
      upper: { title: 'Upper', changes: { 'solver.shape': 'upper' } },
    },
  },
  start: { value: 1e-2, variant: 'diagonal' },
  fields: { names: ['u'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'At k = 10⁻⁶ either triangle needs about half the iterations of the diagonal.',
      checks: [
        {
          value: 1e-6,
          variant: 'upper',
          over: { value: 1e-6, variant: 'diagonal' },
          is: [0.4, 0.6],
        },
        {
          value: 1e-6,
          variant: 'lower',
          over: { value: 1e-6, variant: 'diagonal' },
          is: [0.4, 0.6],
        },
      ],
    },
    {
      text: 'From k = 10⁻¹² to k = 1, the upper triangle’s count grows by less than half.',
      checks: [
        { value: 1, variant: 'upper', over: { value: 1e-12, variant: 'upper' }, is: [0.67, 1.5] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
