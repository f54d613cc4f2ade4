import type { Check, Experiment } from '../../studies/experiment.ts';
import type { Changes } from '../../studies/grid.ts';
import { manufactured } from '../papers/hdg/problems.ts';

const orders = [1, 2, 3, 4];

const variant = (title: string, changes: Changes = {}) => ({ title, changes });

const against = (other: string, value: number, is: Check['is'], own = 'condensed'): Check => ({
  value,
  variant: own,
  over: { value, variant: other },
  is,
});

const ofErrors = (check: Check): Check => ({
  ...check,
  measure: 'displacementError',
  over: check.over && { ...check.over, measure: 'displacementError' },
});

export const hybridisation: Experiment = {
  id: 'hybridisation',
  topic: 'Discretisation',
  question: 'Can more unknowns make a smaller system?',
  teaser: 'Add unknowns on the edges, and everything inside the cells can be eliminated.',
  sketch: ['M4 42C44 38 84 24 116 4', 'M4 40L116 32'],
  story: [
    'The discontinuous Galerkin method (DG) penalises the jumps between cells, so every unknown is tied to those next door. The hybridised method (HDG) adds a displacement $\\hat u$ along each edge, and compares each cell with that instead:',
    {
      equation:
        '\\sum_T \\int_{\\partial T} \\frac{2\\mu\\eta}{h}\\,(\\hat u - u)_t \\cdot (\\hat v - v)_t',
    },
    'A pressure on each edge does the same for the flow. The system grows, but now each cell can eliminate its flux, its pressure and the inside of its displacement. What is left grows like the degree $l$, and not like $l^2$. Projected jumps lower the degree of $\\hat u$ by one more.',
  ],
  scenario: manufactured(2, 96, {}),
  slider: {
    label: 'Degree',
    symbol: 'l',
    paths: ['method.order'],
    scale: 'linear',
    values: orders,
    ticks: orders,
  },
  variants: {
    label: 'Method',
    options: {
      dg: variant('DG', { 'method.scheme': 'bdm-rt-p' }),
      whole: variant('HDG', { 'method.condensation': 'none' }),
      condensed: variant('Condensed'),
      projected: variant('Projected', { 'method.projectedJumps': true }),
    },
  },
  start: { value: 3, variant: 'condensed' },
  fields: { names: ['u'] },
  curve: { title: 'Coupled unknowns', measures: ['unknowns'] },
  claims: [
    {
      text: 'At degree 1, HDG has twice the unknowns of DG, and condensation does not make up for that.',
      checks: [against('dg', 1, [1.9, 2.1], 'whole'), against('dg', 1, [1.1, 2])],
    },
    {
      text: 'At degree 4, condensation leaves under 40 % as many as DG has.',
      checks: [against('dg', 4, [0, 0.4])],
    },
    {
      text: 'At degree 3, the error of u is that of DG within 3 %, with projected jumps too.',
      checks: [
        ofErrors(against('dg', 3, [0.97, 1.03], 'projected')),
        ofErrors(against('dg', 3, [0.97, 1.03])),
      ],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
