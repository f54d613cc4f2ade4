import type { Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

export const conservation: Experiment = {
  id: 'conservation',
  topic: 'Discretisation',
  question: 'What does exact conservation buy?',
  teaser: 'A displacement that stays right however large the pressure beside it.',
  sketch: ['M4 36H116', 'M4 4L78 32C90 36 100 37 116 37'],
  story: [
    'A tight, saturated square swirls without changing its volume. The same force also builds a pressure, which should move nothing. The softer the solid, the more that pressure outweighs the elastic stress.',
    'Taylor–Hood leaves a mass defect in each cell. The bubbles balance each cell, but only on average. In both, the error of the pressure leaks into the displacement. In BDM–RT–P the divergences of $u$ and $w$ lie in the space of the pressure, and',
    {
      equation:
        '\\partial_t (s\\,p_h + \\alpha \\operatorname{div} u_h) + \\operatorname{div} w_h = 0',
    },
    'holds at every point that has no source. The price is a displacement whose tangential part jumps between cells, and a penalty to keep those jumps small.',
  ],
  scenario: {
    preset: 'curl',
    mesh: { cells: [16, 16] },
    material: { nu: 0.3, networks: [{ k: 1e-12, storage: 1e-9 }] },
    exact: { pressure: 't * (x^3 + y^3 - 0.5)' },
    initial: { pressure: 0 },
    solver: { type: 'direct' },
  },
  slider: {
    label: 'Young’s modulus',
    symbol: 'E',
    paths: ['material.E'],
    scale: 'log',
    values: logRange(1e-4, 100, 7),
    ticks: logRange(1e-4, 100, 4),
  },
  variants: {
    label: 'Scheme',
    options: {
      conservative: { title: 'BDM–RT–P', changes: { 'method.scheme': 'bdm-rt-p' } },
      bubbles: { title: 'P1 with bubbles', changes: { 'method.scheme': 'bubble-rt0-p0' } },
      continuous: { title: 'Taylor–Hood', changes: { 'method.scheme': 'taylor-hood' } },
    },
  },
  start: { value: 0.01, variant: 'conservative' },
  fields: { names: ['u', 'massDefect'] },
  curve: { title: 'Relative H¹ error of u', measures: ['displacementError'] },
  claims: [
    {
      text: 'The conservative error is the same at E = 10⁻⁴ as at E = 100, within 0.1 %.',
      checks: [
        {
          value: 1e-4,
          variant: 'conservative',
          over: { value: 100, variant: 'conservative' },
          is: [0.999, 1.001],
        },
      ],
    },
    {
      text: 'With bubbles, the error at E = 10⁻⁴ is over 100 times the solution.',
      checks: [{ value: 1e-4, variant: 'bubbles', is: [100, 1e6] }],
    },
    {
      text: 'Only Taylor–Hood has a mass defect above rounding.',
      checks: [
        { value: 100, variant: 'continuous', measure: 'massDefect', is: [1e-5, 1] },
        { value: 100, variant: 'bubbles', measure: 'massDefect', is: [0, 1e-12] },
        { value: 100, variant: 'conservative', measure: 'massDefect', is: [0, 1e-12] },
      ],
    },
    {
      text: 'In a stiff solid the bubbles beat BDM–RT–P.',
      checks: [
        {
          value: 100,
          variant: 'bubbles',
          over: { value: 100, variant: 'conservative' },
          is: [0, 1],
        },
      ],
    },
  ],
  furtherViews: ['solution'],
};
