import type { Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

export const jumpPenalty: Experiment = {
  id: 'jump-penalty',
  topic: 'Discretisation',
  question: 'How firmly should cells be glued?',
  teaser: 'Too little, and they turn against each other. Too much, and the mesh locks again.',
  sketch: ['M4 6C30 6 36 40 60 40C84 40 90 20 116 20', 'M4 5C30 5 36 41 60 41L116 38'],
  story: [
    'Crouzeix–Raviart displacements are linear, and meet only at the middle of each edge. That freedom prevents locking, but each edge is now a hinge, and cells can turn without straining. A penalty on the jumps stops them:',
    { equation: '2\\mu\\eta \\sum_e \\frac{1}{h_e} \\int_e [u] \\cdot [v]' },
    'As $\\eta$ grows the jumps vanish, and what is left is the continuous linear element, which locks as $\\nu \\to 1/2$.',
  ],
  scenario: {
    preset: 'curl',
    mesh: { cells: [16, 16] },
    material: { networks: [{ k: 1 }] },
    method: { scheme: 'cr-rt0-p0' },
    solver: { type: 'direct' },
  },
  slider: {
    label: 'Penalty',
    symbol: 'η',
    paths: ['method.penalty'],
    scale: 'log',
    values: logRange(1e-3, 1e5, 9),
    ticks: logRange(1e-3, 1e5, 5),
  },
  variants: {
    label: 'Solid',
    options: {
      incompressible: { title: 'ν = 0.4999', changes: { 'material.nu': 0.4999 } },
      compressible: { title: 'ν = 0.3', changes: { 'material.nu': 0.3 } },
    },
  },
  start: { value: 1, variant: 'incompressible' },
  fields: { names: ['u'], peak: 0.0125 },
  curve: { title: 'Relative H¹ error of u', measures: ['displacementError'] },
  claims: [
    {
      text: 'At η = 1 the error is below 15 % for either ν.',
      checks: [
        { value: 1, variant: 'incompressible', is: [0, 0.15] },
        { value: 1, variant: 'compressible', is: [0, 0.15] },
      ],
    },
    {
      text: 'At η = 10⁻³ the cells turn, and the error is several times the solution.',
      checks: [{ value: 1e-3, variant: 'incompressible', is: [5, 10] }],
    },
    {
      text: 'At η = 10⁵ the nearly incompressible solid locks, and the other does not.',
      checks: [
        { value: 1e5, variant: 'incompressible', is: [0.95, 1] },
        { value: 1e5, variant: 'compressible', is: [0, 0.2] },
      ],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
