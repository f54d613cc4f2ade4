import type { Experiment } from '../../studies/experiment.ts';

export const fixedStress: Experiment = {
  id: 'fixed-stress',
  topic: 'Splitting',
  question: 'Can I solve flow and mechanics in turn?',
  teaser:
    'Yes, if the flow step guesses how the solid will give way. Guess too low and it diverges.',
  sketch: ['M22 4C24 20 27 32 34 32C56 28 90 16 116 6', 'M4 38C14 43 40 44 116 42'],
  story: [
    'A splitting solves for the flow with the displacement frozen, then for the displacement, and repeats. The fixed-stress split lets the flow step anticipate the change of volume that its new pressure will cause:',
    {
      equation:
        '\\alpha \\operatorname{div} u^{i} \\approx \\alpha \\operatorname{div} u^{i-1} + \\frac{\\gamma\\,\\alpha^2}{\\lambda + 2\\mu/d}\\,(p^{i} - p^{i-1})',
    },
    'The added term vanishes as the sweeps converge, so $\\gamma$ decides the speed and never the answer. With $\\gamma = 1$ the guess is that of a body free to swell in all directions. This soil, loaded from above in a rigid box, is held back by its walls, so a smaller $\\gamma$ is faster, until each sweep overshoots by more than it corrects. In this short step only the top row of cells drains.',
  ],
  scenario: {
    preset: 'loaded-square',
    mesh: { cells: [16, 16] },
    time: { step: 0.01, steps: 1 },
    solver: { type: 'split' },
  },
  slider: {
    label: 'Splitting weight',
    symbol: 'γ',
    paths: ['solver.gamma'],
    scale: 'linear',
    values: [0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2],
    ticks: [0.5, 1, 1.5, 2],
  },
  variants: {
    label: 'Acceleration',
    options: {
      plain: { title: 'Plain sweeps', changes: { 'solver.krylov': 'none' } },
      fgmres: { title: 'With FGMRES', changes: { 'solver.krylov': 'fgmres' } },
    },
  },
  start: { value: 1, variant: 'plain' },
  fields: { names: ['p1'] },
  curve: { title: 'Sweeps', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'γ = 0.6 saves over a third of the sweeps that γ = 1 needs.',
      checks: [
        { value: 0.6, variant: 'plain', over: { value: 1, variant: 'plain' }, is: [0, 2 / 3] },
      ],
    },
    {
      text: 'At γ = 0.4 the sweeps diverge, and the solver stops.',
      checks: [{ value: 0.4, variant: 'plain', is: 'not converged' }],
    },
    {
      text: 'FGMRES turns the same sweeps into at most 20 iterations.',
      checks: [{ value: 0.4, variant: 'fgmres', is: [1, 20] }],
    },
  ],
  furtherViews: ['solution'],
};
