import {
  count,
  menu,
  nonNegative,
  positive,
  toggle,
  type OptionValues,
} from '../../../solvers/option.ts';

/** Every key that some scheme takes, in the order of the page's controls. */
export const methodOptions = {
  integrator: menu('Time integrator', {
    'backward-euler': 'Backward Euler',
    'crank-nicolson': 'Crank–Nicolson',
    trapezoidal: 'Trapezoidal',
    bdf2: 'BDF2',
  }),
  order: { label: 'Degree of u', schema: count('The order', 1, 4) },
  reducedQuadrature: toggle('Reduced quadrature'),
  robustLoad: toggle('Pressure-robust load'),
  bubbles: menu('Bubbles', { full: 'Full', diagonal: 'Diagonal', eliminated: 'Eliminated' }),
  fluxElement: menu('Flux element', { rt0: 'RT0 – P0', bdm1: 'BDM1 – P0', rt1: 'RT1 – P1' }),
  fluxStabiliser: menu('Flux stabiliser', { scaled: 'Divided by k', plain: 'Without k' }),
  initialValues: menu('Initial values', { interpolated: 'Interpolated', elliptic: 'Projected' }),
  fluxMass: menu('Flux mass', { lumped: 'Lumped', exact: 'Exact' }),
  penalty: { label: 'Penalty', symbol: 'η', schema: positive('The penalty') },
  beta: { label: 'Over-stabilisation', symbol: 'β', schema: count('β', 0, 2) },
  penaliseFreeSides: toggle('Penalise free sides'),
  projectedJumps: toggle('Projected jumps'),
  condensation: menu('Eliminate', {
    all: 'w, p and bubbles',
    flow: 'w and p',
    flux: 'w',
    none: 'Nothing',
  }),
  walls: menu('Walls', { slip: 'Slip', 'no-slip': 'No slip' }),
  stabilisation: menu('Stabilisation', {
    lumped: 'Lumped mass',
    'lumped-solid': 'Lumped, not storage',
    laplacian: 'Laplacian',
    none: 'None',
  }),
  stabilisationFactor: { label: 'Factor on', symbol: 'L', schema: nonNegative('The factor') },
  delta: { label: 'Laplacian weight', symbol: 'δ', schema: nonNegative('δ') },
};

export type MethodOptions = OptionValues<typeof methodOptions>;
