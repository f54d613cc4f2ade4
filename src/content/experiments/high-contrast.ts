import type { Experiment } from '../../studies/experiment.ts';

const decades = {
  label: 'Decades of contrast',
  symbol: 'q',
  paths: ['parameters.decades'],
  scale: 'linear',
  values: [0, 2, 4, 6],
  ticks: [0, 2, 4, 6],
} satisfies Experiment['slider'];

export const highContrast: Experiment = {
  id: 'high-contrast',
  topic: 'Preconditioning',
  question: 'Which solver ignores a millionfold jump?',
  teaser: 'Compare preconditioners on rock that you can paint yourself.',
  sketch: ['M4 34C40 28 80 14 116 5', 'M4 43L116 41'],
  story: [
    'The permeability $K$ jumps at random by up to $q$ decades from cell to cell, and the flux solves',
    {
      equation:
        '(K^{-1} u, v) + (\\operatorname{div} u, \\operatorname{div} v) = (f, \\operatorname{div} v)',
    },
    'Both methods factorise small overlapping patches exactly. The incomplete factorisation ILUE adds up the factors. Auxiliary space multigrid adds up the patches’ Schur complements, and gets a coarse problem that knows the rock:',
    {
      equation:
        'Q = \\sum_i R_i^{\\mathsf T} \\left(A_{i,22} - A_{i,21} A_{i,11}^{-1} A_{i,12}\\right) R_i',
    },
    'Go on under Models to paint a rock or load one, and to compare all six preconditioners.',
  ],
  scenario: {
    model: 'high-contrast',
    parameters: { equation: 'hdiv', background: 'random', cells: 16, maxIterations: 1000 },
  },
  slider: decades,
  variants: {
    label: 'Preconditioner',
    options: {
      asmg: { title: 'Auxiliary space', changes: { 'parameters.method': 'asmg' } },
      ilue: { title: 'ILUE', changes: { 'parameters.method': 'ilue' } },
    },
  },
  start: { value: 6, variant: 'asmg' },
  fields: { names: ['K'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'Auxiliary space multigrid needs at most eight iterations, at any of these contrasts.',
      checks: [
        { value: 6, variant: 'asmg', is: [1, 8] },
        { value: 4, variant: 'asmg', is: [1, 8] },
        { value: 2, variant: 'asmg', is: [1, 8] },
        { value: 0, variant: 'asmg', is: [1, 8] },
      ],
    },
    {
      text: 'Six decades nearly double the count of ILUE, which has no coarse problem.',
      checks: [{ value: 6, variant: 'ilue', over: { value: 0, variant: 'ilue' }, is: [1.7, 2] }],
    },
  ],
  furtherViews: ['models'],
};

export const patchWeights: Experiment = {
  id: 'patch-weights',
  topic: 'Preconditioning',
  question: 'How should overlapping patches agree?',
  teaser: 'An average of their values is cheap, but a small solve is robust.',
  sketch: ['M4 38C40 34 80 20 116 8', 'M4 41L116 38'],
  story: [
    'Auxiliary space multigrid gives each patch its own copy of the fine unknowns. The map $R$ adds the copies up, and a weight $\\tilde D$ decides how they merge:',
    { equation: '\\Pi = (R \\tilde D R^{\\mathsf T})^{-1} R \\tilde D' },
    'With diagonal weights this is an average. With the patches’ whole fine blocks it is a solve, for which ten steps of conjugate gradients with scaled additive Schwarz suffice. The rock is a stack of layers, each one cell thick.',
  ],
  scenario: {
    model: 'high-contrast',
    parameters: { method: 'asmg', background: 'layers', cells: 32, sweeps: 2 },
  },
  slider: decades,
  variants: {
    label: 'Transfer',
    options: {
      diagonal: { title: 'Diagonal weights', changes: { 'parameters.transfer': 'diagonal' } },
      schwarz: { title: 'Scaled Schwarz', changes: { 'parameters.transfer': 'schwarz' } },
    },
  },
  start: { value: 6, variant: 'schwarz' },
  fields: { names: ['K'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  claims: [
    {
      text: 'With the solve, a contrast of a million takes at most six iterations.',
      checks: [{ value: 6, variant: 'schwarz', is: [1, 6] }],
    },
    {
      text: 'The average needs at least four times as many.',
      checks: [
        { value: 6, variant: 'diagonal', over: { value: 6, variant: 'schwarz' }, is: [4, 25] },
      ],
    },
  ],
  furtherViews: ['models'],
};
