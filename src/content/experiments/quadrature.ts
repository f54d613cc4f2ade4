import type { Experiment } from '../../studies/experiment.ts';
import { poissonSlider } from '../../studies/sliders.ts';

export const quadrature: Experiment = {
  id: 'quadrature',
  topic: 'Multigrid',
  question: 'Why does reduced quadrature rescue multigrid?',
  teaser: 'One change to one integral turns a stalling solver into a fast one.',
  sketch: ['M4 6L56 44', 'M4 6C20 16 40 17 116 20'],
  story: [
    'For large $\\lambda$, the errors that are hard to remove are those without divergence. Vanka relaxation solves small problems round each vertex, so it can reach them only if they split into local pieces:',
    { equation: 'u = \\sum_i u_i, \\qquad \\operatorname{div} u_i = 0' },
    'With exact quadrature no such pieces fit in a patch, and neither relaxation nor the coarse mesh removes those errors. Reduced quadrature asks only for a zero mean in each cell $T$, which three functions at every vertex satisfy:',
    { equation: '\\int_T \\operatorname{div} u_i \\,\\mathrm{d}x = 0' },
  ],
  scenario: {
    preset: 'curl',
    mesh: { cells: [32, 32] },
    solver: { type: 'multigrid', maxIterations: 100 },
  },
  slider: poissonSlider,
  variants: {
    label: 'Quadrature',
    options: {
      reduced: { title: 'Reduced quadrature', changes: {} },
      exact: { title: 'Exact quadrature', changes: { 'method.reducedQuadrature': false } },
    },
  },
  start: { value: 0.499, variant: 'exact' },
  fields: { names: ['u'], peak: 0.0125 },
  curve: { title: 'FGMRES iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'At ν = 0.3 exact quadrature does no harm: at most 12 iterations.',
      checks: [{ value: 0.3, variant: 'exact', is: [1, 12] }],
    },
    {
      text: 'At ν = 0.49999 it does not converge in 100.',
      checks: [{ value: 0.49999, variant: 'exact', is: 'not converged' }],
    },
    {
      text: 'With reduced quadrature, 20 are enough.',
      checks: [{ value: 0.49999, variant: 'reduced', is: [1, 20] }],
    },
  ],
  furtherViews: ['errors', 'solution'],
};
