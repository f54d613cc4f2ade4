import type { Experiment } from '../../studies/experiment.ts';

const [FINE, COARSE] = [0.02, 0.08];
const byAmg = (title: string, aggregation: string) => ({
  title,
  changes: { 'solver.inner': 'amg', 'solver.innerCycles': 1, 'solver.aggregation': aggregation },
});
const growth = (variant: string) => ({ value: FINE, variant, over: { value: COARSE, variant } });

export const aggregation: Experiment = {
  id: 'aggregation',
  topic: 'Multigrid',
  question: 'What if my mesh has no coarser one?',
  teaser: 'The matrix can supply its own coarse grids, but their functions must be smooth.',
  sketch: ['M4 6C30 16 70 26 116 30', 'M4 34L116 37', 'M4 43H116'],
  story: [
    'This embankment is meshed afresh at every size, so there is no hierarchy. Algebraic multigrid gathers strongly coupled vertices into aggregates, and lets each move as a rigid body and carry one pressure. That is the coarse space $Q$.',
    'Its functions jump between aggregates, and jumps cost energy that the true error does not have. One Jacobi step rounds them off:',
    { equation: 'P = (I - \\omega D^{-1} A)\\, Q, \\qquad A_c = P^{\\mathsf T} A P' },
    'Here each block of the preconditioner gets a single cycle.',
  ],
  scenario: {
    mesh: {
      type: 'polygon',
      points: [
        [0, 0],
        [1.4, 0],
        [1.4, 0.2],
        [1.1, 0.2],
        [0.7, 0.6],
        [0.45, 0.6],
        [0, 0.2],
      ],
      cellSize: 0.04,
    },
    material: { E: 1e3, nu: 0.3, networks: [{ k: 1e-4, alpha: 1, storage: 1e-6 }] },
    boundary: [
      { on: 'side1', displacement: [0, 0] },
      { on: 'side3', pressure: [0] },
      { on: 'side5', traction: [0, -1] },
    ],
    time: { step: 1, steps: 1 },
    method: { scheme: 'p1-p1' },
    solver: { type: 'block' },
  },
  slider: {
    label: 'Cell size',
    symbol: 'h',
    paths: ['mesh.cellSize'],
    scale: 'log',
    values: [0.014, FINE, 0.028, 0.04, 0.056, COARSE],
    ticks: [FINE, 0.04, COARSE],
  },
  variants: {
    label: 'Blocks',
    options: {
      plain: byAmg('Plain aggregates', 'plain'),
      smoothed: byAmg('Smoothed', 'smoothed'),
      exact: { title: 'Factorised', changes: { 'solver.inner': 'exact' } },
    },
  },
  start: { value: 0.04, variant: 'plain' },
  fields: { names: ['p1'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'With plain aggregates, cells a quarter the size take at least 70 % more iterations.',
      checks: [{ ...growth('plain'), is: [1.7, Infinity] }],
    },
    {
      text: 'With smoothed ones the count grows by less than a third.',
      checks: [{ ...growth('smoothed'), is: [0.9, 1.33] }],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
