import type { Experiment } from '../../studies/experiment.ts';

const sizes = [8, 16, 24, 32];

export const tearing: Experiment = {
  id: 'tearing',
  topic: 'Preconditioning',
  question: 'How fast does a tear close?',
  teaser: 'Cut a reservoir from its cap rock, solve them apart, and pull the gap shut.',
  sketch: ['M4 26L42 17L80 10L116 5', 'M4 34L42 29L80 25L116 22', 'M4 43H116'],
  story: [
    'The lower half is porous; the grey upper half is elastic and holds no fluid. Finite element tearing and interconnecting (FETI) solves each alone, under forces $\\Lambda$ on the cut. With the wrong forces the two edges do not meet. Conjugate gradients correct $\\Lambda$, and their residual is that gap:',
    {
      equation: '\\text{gap} = \\sum_D H_D K_D^{-1} \\bigl(b_D - H_D^{\\mathsf T} \\Lambda\\bigr)',
    },
    'A preconditioner guesses which forces would close a gap. The lumped one moves the nodes on the cut and holds all others, so it takes a long, smooth gap to be far stiffer than it is. The Dirichlet one lets each region follow, for one more solve in each, and is about right at every wavelength.',
  ],
  scenario: {
    preset: 'pay-zone',
    time: { step: 0.01, steps: 1 },
    solver: { norm: 'euclidean', start: 'random-error' },
  },
  slider: {
    label: 'Cells across',
    symbol: '1/h',
    paths: [],
    also: (cells) => ({ 'mesh.cells': [cells, cells] }),
    scale: 'log',
    values: sizes,
    ticks: sizes,
  },
  variants: {
    label: 'Preconditioner',
    options: {
      none: { title: 'None', changes: { 'solver.preconditioner': 'none' } },
      lumped: { title: 'Lumped', changes: { 'solver.preconditioner': 'lumped' } },
      dirichlet: { title: 'Dirichlet', changes: { 'solver.preconditioner': 'dirichlet' } },
    },
  },
  start: { value: 16, variant: 'lumped' },
  fields: { names: ['p1'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'The Dirichlet preconditioner shrinks a random gap by 10⁸ in about six iterations, on coarse and fine meshes.',
      checks: [
        { value: 32, variant: 'dirichlet', is: [5, 7] },
        { value: 8, variant: 'dirichlet', is: [5, 7] },
      ],
    },
    {
      text: 'With four times the cells across, the lumped one needs about twice the iterations.',
      checks: [
        { value: 32, variant: 'lumped', over: { value: 8, variant: 'lumped' }, is: [1.7, 2.3] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
