import type { Experiment } from '../../studies/experiment.ts';
import { mobilitySlider } from '../../studies/sliders.ts';
import { logRange } from '../../studies/values.ts';

export const oscillations: Experiment = {
  id: 'oscillations',
  topic: 'Discretisation',
  question: 'Why does my pressure oscillate?',
  teaser: 'Load a tight material quickly, and neighbouring cells start to disagree.',
  sketch: [
    'M4 36C40 32 80 18 116 12',
    'M4 44l11-20 11 19 11-23 11 19 11-23 11 18 12-23 11 18 11-24 12 18',
  ],
  story: [
    'A sealed bracket, clamped on the left, takes a sudden load on top. In one short step $\\tau$ the fluid must balance the change of volume:',
    { equation: '\\alpha \\operatorname{div} u - \\tau \\operatorname{div}(k \\nabla p) = 0' },
    'When $\\tau k$ is small, nothing flows and only the solid determines the pressure. Linear displacements cannot feel a pressure that alternates from cell to cell, so such patterns grow unchecked. A bubble on each edge feels every jump, and gives the inf–sup condition:',
    { equation: '\\sup_v \\frac{(\\operatorname{div} v, q)}{\\|v\\|_1} \\ge \\beta\\,\\|q\\|' },
    'Roughness is the typical jump between cells over the typical pressure, both as root mean squares.',
  ],
  scenario: {
    preset: 'cantilever',
    mesh: { cells: [16, 16] },
    time: { steps: 1 },
    solver: { type: 'direct' },
  },
  slider: mobilitySlider(logRange(1e-11, 1e-3, 9), logRange(1e-11, 1e-3, 5)),
  variants: {
    label: 'Scheme',
    options: {
      bubbles: { title: 'With bubbles', changes: { 'method.scheme': 'bubble-rt0-p0' } },
      plain: { title: 'No bubbles', changes: { 'method.scheme': 'p1-rt0-p0' } },
    },
  },
  start: { value: 1e-7, variant: 'plain' },
  fields: { names: ['p1'] },
  curve: { title: 'Roughness of the pressure', measures: ['roughness'] },
  claims: [
    {
      text: 'At k = 10⁻⁹ and without bubbles, the jumps are larger than the pressure itself.',
      checks: [{ value: 1e-9, variant: 'plain', is: [1, 3] }],
    },
    {
      text: 'Bubbles cut the roughness to less than an eighth.',
      checks: [
        {
          value: 1e-9,
          variant: 'bubbles',
          over: { value: 1e-9, variant: 'plain' },
          is: [0, 1 / 8],
        },
      ],
    },
    {
      text: 'At k = 10⁻³ the flow smooths the pressure in both schemes.',
      checks: [
        { value: 1e-3, variant: 'plain', is: [0, 0.1] },
        { value: 1e-3, variant: 'bubbles', is: [0, 0.1] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
