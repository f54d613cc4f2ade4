import type { Experiment } from '../../studies/experiment.ts';
import { mobilitySlider } from '../../studies/sliders.ts';
import { logRange } from '../../studies/values.ts';

export const diagonalBubbles: Experiment = {
  id: 'diagonal-bubbles',
  topic: 'Discretisation',
  question: 'Can I have bubbles without their unknowns?',
  teaser: 'Decouple the bubbles and eliminate them. The cure survives, at a price.',
  sketch: ['M4 6H44C70 6 84 36 116 42', 'M4 26H60C84 26 94 38 116 43', 'M4 37H80L116 44'],
  story: [
    'A force stirs a clamped, sealed square in which the true pressure is 1 everywhere. At small $k$, linear displacements lock and the pressure breaks into a pattern. Bubbles cure that, but add an unknown to every edge. Replace their block of the matrix by a diagonal one:',
    { equation: 'A_{bb} \\;\\to\\; D = (d+1)\\operatorname{diag} A_{bb}' },
    'Each bubble can now be eliminated on its own. The system is as small as the plain one, and the pressures gain a term that resists jumps:',
    { equation: '\\alpha^2\\, B_b\\, D^{-1} B_b^{\\mathsf T}' },
  ],
  scenario: {
    preset: 'curl',
    mesh: { cells: [16, 16] },
    material: { E: 2.66, nu: 0.33 },
    method: { reducedQuadrature: false },
    solver: { type: 'direct' },
  },
  slider: mobilitySlider(logRange(1e-10, 1e-2, 9), logRange(1e-10, 1e-2, 5)),
  variants: {
    label: 'Bubbles',
    options: {
      plain: { title: 'None', changes: { 'method.scheme': 'p1-rt0-p0' } },
      eliminated: { title: 'Eliminated', changes: { 'method.bubbles': 'eliminated' } },
      full: { title: 'Full', changes: {} },
    },
  },
  start: { value: 1e-8, variant: 'plain' },
  fields: { names: ['p1'], peak: 2 },
  curve: { title: 'Relative L² error of p', measures: ['pressureError'] },
  claims: [
    {
      text: 'At k = 10⁻⁸ and without bubbles, the pressure is wrong by over 70 %.',
      checks: [{ value: 1e-8, variant: 'plain', is: [0.7, 0.73] }],
    },
    {
      text: 'Eliminated bubbles bring that below 2 %, with no more unknowns.',
      checks: [{ value: 1e-8, variant: 'eliminated', is: [0, 0.02] }],
    },
    {
      text: 'Full bubbles are about six times more accurate still.',
      checks: [
        {
          value: 1e-8,
          variant: 'full',
          over: { value: 1e-8, variant: 'eliminated' },
          is: [1 / 6.5, 1 / 5.5],
        },
      ],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
