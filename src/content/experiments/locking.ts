import type { Check, Experiment } from '../../studies/experiment.ts';
import { poissonSlider } from '../../studies/sliders.ts';

export const locking: Experiment = {
  id: 'locking',
  topic: 'Discretisation',
  question: 'Why does my mesh lock?',
  teaser: 'Make a solid nearly incompressible, and watch a good mesh refuse to move.',
  sketch: ['M4 40H116', 'M4 38C50 38 50 8 116 8'],
  story: [
    'A force stirs a clamped square. The true swirl changes no volume, so it is the same for every $\\nu$. But as $\\nu \\to 1/2$, the resistance $\\lambda$ to a change of volume, $\\operatorname{div} u$, grows without bound, while that to shear, $\\mu$, does not:',
    {
      equation:
        '2\\mu\\,(\\varepsilon(u), \\varepsilon(v)) + \\lambda\\,(\\operatorname{div} u, \\operatorname{div} v)',
    },
    'Hardly any motion of a mesh keeps the volume at every point, so it barely moves: it locks. Reduced quadrature asks only that each whole cell keep its volume. A bubble, one more unknown that lets an edge bulge, makes room for that:',
    {
      equation:
        '\\lambda\\,(\\Pi_0 \\operatorname{div} u, \\Pi_0 \\operatorname{div} v), \\quad \\Pi_0 = \\text{cell mean}',
    },
  ],
  scenario: { preset: 'curl', mesh: { cells: [16, 16] }, solver: { type: 'direct' } },
  slider: poissonSlider,
  variants: {
    label: 'Method',
    options: {
      reduced: { title: 'Reduced quadrature', changes: {} },
      exact: { title: 'Exact quadrature', changes: { 'method.reducedQuadrature': false } },
      plain: { title: 'No bubbles', changes: { 'method.scheme': 'p1-rt0-p0' } },
    },
  },
  start: { value: 0.3, variant: 'exact' },
  fields: { names: ['u'], peak: 0.0125 },
  curve: { title: 'Relative H¹ error of u', measures: ['displacementError'] },
  claims: [
    {
      text: 'Without bubbles, the error at ν = 0.49999 is over 99 %.',
      checks: [{ value: 0.49999, variant: 'plain', is: [0.99, 1] }],
    },
    {
      text: 'Bubbles alone do not help: it is still over 95 %.',
      checks: [{ value: 0.49999, variant: 'exact', is: [0.95, 1] }],
    },
    {
      text: 'With reduced quadrature it is below 10 % for every ν.',
      checks: [
        { value: 0.49999, variant: 'reduced', is: [0, 0.1] },
        ...poissonSlider.values
          .slice(0, -1)
          .map((value): Check => ({ value, variant: 'reduced', is: [0, 0.1] })),
      ],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
