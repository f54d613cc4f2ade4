import type { Experiment } from '../../studies/experiment.ts';

export const stokesBubbles: Experiment = {
  id: 'stokes-bubbles',
  topic: 'Discretisation',
  question: 'What does it cost to eliminate the bubbles?',
  teaser: 'In Stokes flow, cheaper bubbles keep the order of convergence, but not the constant.',
  sketch: ['M4 6L116 30', 'M4 20L116 44'],
  story: [
    'As $k \\to 0$, poroelasticity becomes Stokes flow, here of viscosity $\\nu$, so a stable scheme for one must suit the other:',
    {
      equation:
        '-\\operatorname{div} 2\\nu\\,\\varepsilon(u) + \\nabla p = f, \\qquad \\operatorname{div} u = 0',
    },
    'A bubble on each edge makes linear velocities stable, at the price of more unknowns. Replace the bubbles’ own block by a multiple of its diagonal, and they can be eliminated one by one:',
    { equation: 'A_{bb} \\;\\to\\; 3 \\operatorname{diag}(A_{bb})' },
    'The system is then as small as without bubbles. The true pressure here is $1/2 - x$.',
  ],
  scenario: { model: 'stokes', mesh: { cells: [8, 8] }, solver: { type: 'direct' } },
  slider: {
    label: 'Cells per side',
    symbol: 'N',
    paths: ['mesh.cells.0', 'mesh.cells.1'],
    scale: 'log',
    values: [4, 6, 8, 12, 16, 24, 32],
    ticks: [4, 8, 16, 32],
  },
  variants: {
    label: 'Bubbles',
    options: {
      enriched: { title: 'Full bubbles', changes: {} },
      condensed: { title: 'Eliminated bubbles', changes: { 'parameters.bubbles': 'condensed' } },
    },
  },
  start: { value: 8, variant: 'condensed' },
  fields: { names: ['p'] },
  curve: { title: 'L² error of p', measures: ['stokesPressureError'] },
  claims: [
    {
      text: 'Eliminating the bubbles makes the pressure’s error seven to eight times larger.',
      checks: [
        { value: 8, variant: 'condensed', over: { value: 8, variant: 'enriched' }, is: [7, 8] },
      ],
    },
    {
      text: 'It still halves when the cells do.',
      checks: [
        {
          value: 16,
          variant: 'condensed',
          over: { value: 8, variant: 'condensed' },
          is: [0.4, 0.55],
        },
      ],
    },
    {
      text: 'So does the error with full bubbles.',
      checks: [
        {
          value: 16,
          variant: 'enriched',
          over: { value: 8, variant: 'enriched' },
          is: [0.45, 0.55],
        },
      ],
    },
  ],
  furtherViews: ['models'],
};
