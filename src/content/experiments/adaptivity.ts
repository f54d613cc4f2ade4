import type { Experiment } from '../../studies/experiment.ts';

const budgets = [500, 2000, 8000];

export const adaptivity: Experiment = {
  id: 'adaptivity',
  topic: 'Discretisation',
  question: 'Where should the mesh be fine?',
  teaser: 'Let the solution say where it is wrong, and spend the unknowns there.',
  sketch: ['M4 16L60 15L116 6', 'M4 16L60 30L116 43'],
  story: [
    'The solution has a steep peak just outside the corner of the L. A zig-zag interface ends there, between a porous solid and a grey elastic one. Put the computed solution back into the equations, and each cell $K$ tells how badly they are met inside it and across its sides:',
    {
      equation:
        '\\Xi_K^2 = \\frac{h^2}{\\mu} \\lVert b + \\operatorname{div} \\sigma_h \\rVert_K^2 + \\frac{h}{\\mu} \\bigl\\lVert \\tfrac12 [\\sigma_h n] \\bigr\\rVert_{\\partial K}^2 + \\dots',
    },
    'That needs no exact solution. The adaptive run splits the few cells that hold half of $\\sum \\Xi_K^2$, and solves again until the next mesh would exceed its budget. The uniform run splits every cell. Its error even rises at first, as its points of quadrature come near enough to see the peak.',
  ],
  scenario: { preset: 'l-shape', method: { order: 1 }, adapt: { cycles: 30 } },
  slider: {
    label: 'Most unknowns',
    symbol: 'N',
    paths: ['adapt.maxUnknowns'],
    scale: 'log',
    values: budgets,
    ticks: budgets,
  },
  variants: {
    label: 'Refinement',
    options: {
      uniform: { title: 'Uniform', changes: { 'adapt.fraction': 1 } },
      adaptive: { title: 'Adaptive', changes: { 'adapt.fraction': 0.5 } },
    },
  },
  start: { value: 2000, variant: 'adaptive' },
  fields: { names: ['p1'] },
  curve: { title: 'Error in the energy norm', measures: ['energyError'] },
  claims: [
    {
      text: 'Within 2000 unknowns, the adaptive mesh has less than half of the uniform mesh’s error.',
      checks: [
        {
          value: 2000,
          variant: 'adaptive',
          over: { value: 2000, variant: 'uniform' },
          is: [0, 0.5],
        },
      ],
    },
    {
      text: 'Four times the unknowns, spread evenly, gain nothing yet: the cells are still far wider than the peak.',
      checks: [
        { value: 2000, variant: 'uniform', over: { value: 500, variant: 'uniform' }, is: [0.9, 2] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
