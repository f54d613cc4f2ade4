import { engineeringConstants } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { BUBBLE, minres, square, SWIRL } from './conservative/problems.ts';
import {
  absolute,
  atMost,
  displacementError,
  figure,
  flat,
  grid,
  iterations,
  order,
  orderBetween,
  pressureError,
  withinFactor,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/hong2022.json' with { type: 'json' };

const method = { scheme: 'biot-brinkman', penalty: 5 };
const rollers = [{ on: '*', normalDisplacement: 0 }];
const stars = { inner: 'vertex-star', levels: 3 } as const;

/** The paper's unknown counts show that its mesh of size h has 2/h cells a side. */
const meshOf = (log2h: number) => square(2 ** (1 - log2h));

/** The paper's ν is 2 · viscosity · k. */
const network = (k: number, nu: number, alpha: number, storage: number) => ({
  k,
  viscosity: nu / (2 * k),
  alpha,
  storage,
});

/** The second network has no storage, and β = 10⁻⁶. */
const twoNetworks = (k: number, nu: number) => ({
  ...engineeringConstants(1, 1),
  networks: [network(1, 1, 1, 1), network(k, nu, 1, 0)],
  transfer: [
    [0, 1e-6],
    [1e-6, 0],
  ],
});

/** §5.1, growing linearly up to τ = 0.1. The fluid's weight makes the flux the gradient of the bubble's square. */
function manufactured(n: number, { λ = 1, ν = 1, K = 1 }): ScenarioInput {
  const slopes = [`-(${SWIRL[1]})`, SWIRL[0]];
  const fluidWeight = slopes.map(
    (slope, a) => `10*t * (2 * ${BUBBLE} * ${slope} / ${K} ${'+-'[a]} pi * cos(pi*(x-y)))`,
  );
  return {
    mesh: square(n),
    material: {
      ...engineeringConstants(1, λ),
      networks: [{ ...network(K, ν, 1e-3, 1e-2), fluidWeight }],
    },
    exact: { displacement: SWIRL.map((u) => `10*t * ${u}`), pressure: '10*t * sin(pi*(x-y))' },
    boundary: [{ on: '*', displacement: [0, 0] }],
    time: { step: 0.1 },
    method,
  };
}

const extremes = {
  'all 1': {},
  'λ = 10⁸': { λ: 1e8 },
  'ν = 10⁻⁸': { ν: 1e-8 },
  'K = 10⁻⁸': { K: 1e-8 },
};

const START =
  'Cause unknown. On fine meshes the counts here stay level or fall by one, and the printed ones rise ' +
  'by two. The paper does not describe its start.';

export const tables: Table[] = [
  {
    id: '1',
    caption: 'MINRES for two viscous networks, with exact and with multigrid blocks',
    note:
      'The paper gives no start, tolerance or damping. Here the start is random with no mean ' +
      'pressures, the reduction is 10⁸ and ω = 1/3. On three levels the F- and W-cycles coincide.',
    rows: grid({
      down: { 'ν₂': [1e-9, 1e-6, 1e-3, 1] },
      across: { Blocks: ['exact', 'multigrid'], 'log₂ h': [-3, -4, -5, -6] },
      values: printed.tables['1'],
      row: ({ 'ν₂': nu, Blocks, 'log₂ h': size }) => ({
        quantity: 'MINRES iterations',
        scenario: {
          mesh: meshOf(size),
          material: twoNetworks(1e-3, nu),
          boundary: rollers,
          method,
          solver: { ...minres, start: 'random-centred', ...(Blocks === 'multigrid' && stars) },
        },
        read: iterations,
        agreement: Blocks === 'exact' ? absolute(3) : withinFactor(1.5),
        ...(Blocks === 'exact' && size <= -5 && { cause: START }),
        quick:
          size === -3
            ? Blocks === 'exact' || nu === 1
            : size === -5 && Blocks === 'exact' && nu === 1e-9,
      }),
    }),
    trends: [flat('log₂ h', 1.25)],
  },
  {
    id: '2',
    caption: 'CG iterations for the displacement block with vertex-star F(2,2)-cycles',
    note:
      'The paper gives no load or damping. Here the body force is (sin 3πy, x²) and ω = 1/3, and ' +
      'the scaled residual is reduced by 10⁸ in place of the preconditioned one.',
    rows: grid({
      down: { λ: [1, 1e3, 1e6, 1e9, 1e12] },
      across: { 'log₂ h': [-3, -4, -5, -6, -7, -8] },
      values: printed.tables['2'],
      row: ({ λ, 'log₂ h': size }) => ({
        quantity: 'CG iterations',
        scenario: {
          mesh: meshOf(size),
          material: { ...engineeringConstants(1, λ), networks: [{ k: 1, alpha: 0, storage: 1 }] },
          bodyForce: ['sin(3*pi*y)', 'x^2'],
          boundary: rollers,
          method: { ...method, scheme: 'bdm-rt-p' },
          solver: { type: 'split', passes: 1, ...stars, cycle: 'F', innerTolerance: 1e-8 },
        },
        read: ({ innerIterations }) => innerIterations?.u,
        agreement: withinFactor(2),
        quick: size === -3,
      }),
    }),
    trends: [flat('log₂ h', 1.5)],
  },
  {
    id: 'orders',
    caption: 'First-order convergence for extreme parameters, between 1/h = 8 and 16 (§5.1)',
    rows: grid({
      down: { Parameters: Object.keys(extremes) as (keyof typeof extremes)[] },
      across: { quantity: ['Order of u in H¹', 'Order of p in L²'] },
      values: Array<string>(4).fill('1 1'),
      row: ({ Parameters, quantity }) => {
        const [coarse, fine] = [8, 16].map((n) => manufactured(n, extremes[Parameters]));
        const read = quantity.includes('H¹') ? displacementError : pressureError;
        const compute = orderBetween(coarse, fine, read);
        return { quantity, scenario: fine, compute, agreement: order(), quick: true };
      },
    }),
  },
  {
    id: 'conditioning',
    caption: 'The worst condition number of §5.2, at c₂ = 0, λ = 1 and β = 10⁻⁶, as a bound',
    rows: grid({
      down: { 'ν₂': [1e-9, 1] },
      across: { 'K₂': [1e-9, 1e-3, 1] },
      values: Array<string>(2).fill('8.5 8.5 8.5'),
      row: ({ 'ν₂': nu, 'K₂': k }) => ({
        quantity: 'Condition number',
        scenario: {
          mesh: square(4),
          material: twoNetworks(k, nu),
          boundary: [
            { on: ['left', 'right'], displacement: [0, 0] },
            { on: ['bottom', 'top'], pressure: 0 },
          ],
          method,
          spectrum: true,
        },
        read: figure('conditionNumber'),
        agreement: atMost,
        quick: k === 1e-3,
      }),
    }),
  },
];
