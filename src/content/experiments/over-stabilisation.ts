import type { Experiment } from '../../studies/experiment.ts';

const at = (value: number, variant = 'exact') => ({ value, variant });
const steps = (value: number) => ({ ...at(value), measure: 'largestStep' }) as const;

export const overStabilisation: Experiment = {
  id: 'over-stabilisation',
  topic: 'Preconditioning',
  question: 'Can a continuous pressure balance every cell?',
  teaser: 'Give it a step in each cell. The stiffer the steps, the faster the solver.',
  sketch: ['M4 40L32 20V24L60 8V12L88 22V18L116 40'],
  story: [
    'Enriched Galerkin adds one constant per cell to a continuous linear pressure. Testing with that constant balances the cell’s fluid. Lee and Moore penalise the steps between cells by',
    { equation: '\\gamma k \\sum_e h_e^{-1-\\beta} \\langle [p], [q] \\rangle_e' },
    'and precondition the two parts separately. The larger $\\beta$, the less the parts interact, and the better this works. The lower picture shows the steps alone. The displacement, by Mardal, Tai and Winther, has a constant divergence in each cell and does not lock.',
  ],
  scenario: {
    mesh: { type: 'rectangle', size: [1, 1], cells: [16, 16] },
    material: { E: 1000, nu: 0.3, networks: [{ k: 1, storage: 0 }] },
    exact: {
      displacement: ['t/100 * (x*(1-x) * sin(pi*y))^2', 't/100 * (y*(1-y) * sin(pi*x))^2'],
      pressure: '16*t * x*(1-x) * y*(1-y)',
    },
    boundary: [
      { on: '*', pressure: 0 },
      { on: 'left', displacement: [0, 0] },
    ],
    time: { step: 1 },
    method: { scheme: 'enriched-galerkin' },
    solver: { type: 'block', krylov: 'minres', maxIterations: 500 },
  },
  slider: {
    label: 'Over-stabilisation',
    symbol: 'β',
    paths: ['method.beta'],
    scale: 'linear',
    values: [0, 1, 2],
    ticks: [0, 1, 2],
  },
  variants: {
    label: 'Case',
    options: {
      exact: { title: 'Exact blocks', changes: {} },
      jacobi: { title: 'Jacobi on the steps', changes: { 'solver.preconditioner': 'jacobi' } },
      stiff: { title: 'Exact, ν = 0.49999', changes: { 'material.nu': 0.49999 } },
    },
  },
  start: at(0),
  fields: { names: ['p1', 's1'], apart: { s1: 0.008 } },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'Each rise of β flattens the steps by about 1/h = 16.',
      checks: [
        { ...steps(1), over: steps(0), is: [1 / 20, 1 / 12] },
        { ...steps(2), over: steps(1), is: [1 / 20, 1 / 12] },
      ],
    },
    {
      text: 'At β = 2 MINRES needs under a third of the iterations, for the same error.',
      checks: [
        { ...at(2), over: at(0), is: [0, 1 / 3] },
        {
          ...at(2),
          measure: 'pressureError',
          over: { ...at(0), measure: 'pressureError' },
          is: [0.97, 1.03],
        },
      ],
    },
    {
      text: 'As ν nears 0.5, the displacement’s error stays at 10 %.',
      checks: [
        { ...at(1, 'stiff'), measure: 'displacementError', is: [0.095, 0.105] },
        { ...at(1), measure: 'displacementError', is: [0.095, 0.105] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
