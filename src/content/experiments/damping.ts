import type { Experiment } from '../../studies/experiment.ts';

export const damping: Experiment = {
  id: 'damping',
  topic: 'Multigrid',
  question: 'How should I choose ω?',
  teaser: 'Small steps crawl and large ones diverge. The best lies close to the edge.',
  sketch: ['M4 8C30 30 60 39 84 41C94 41 98 24 100 4'],
  story: [
    'Additive Vanka solves all vertex patches at once and averages their corrections. Even that average can overshoot, so the step is damped by $\\omega$:',
    { equation: 'x \\leftarrow x + \\omega\\, M^{-1} (b - A x)' },
    'Each sweep multiplies an error mode by $1 - \\omega\\sigma$, where $\\sigma$ is its eigenvalue of $M^{-1}A$. A small $\\omega$ hardly touches the slow modes. A large one amplifies the fast ones, unless',
    { equation: '|1 - \\omega\\sigma| < 1' },
    'Here two grids cycle at $\\nu = 0.499$. Fourier analysis finds the best $\\omega$ for plain cycles without solving anything.',
  ],
  scenario: {
    preset: 'curl',
    mesh: { cells: [16, 16] },
    solver: { type: 'multigrid', smoother: 'vanka-additive', levels: 2, maxIterations: 100 },
  },
  slider: {
    label: 'Damping',
    symbol: 'ω',
    paths: ['solver.omega'],
    scale: 'linear',
    values: [0.3, 0.4, 0.5, 0.6, 0.66, 0.72, 0.76, 0.8, 0.84, 0.9],
    ticks: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
  },
  variants: {
    label: 'Acceleration',
    options: {
      plain: { title: 'Plain cycles', changes: { 'solver.krylov': 'none' } },
      fgmres: { title: 'With FGMRES', changes: { 'solver.krylov': 'fgmres' } },
    },
  },
  start: { value: 0.5, variant: 'plain' },
  fields: { names: ['u'], peak: 0.0125 },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'At ω = 0.72, plain cycles need less than half as many iterations as at 0.3.',
      checks: [
        { value: 0.72, variant: 'plain', over: { value: 0.3, variant: 'plain' }, is: [0, 0.5] },
      ],
    },
    {
      text: 'At ω = 0.8 they no longer converge.',
      checks: [{ value: 0.8, variant: 'plain', is: 'not converged' }],
    },
    {
      text: 'FGMRES forgives that choice, and needs at most 30 iterations.',
      checks: [{ value: 0.8, variant: 'fgmres', is: [1, 30] }],
    },
  ],
  furtherViews: ['errors', 'fourier', 'solution'],
};
