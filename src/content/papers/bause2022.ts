import { PlateGrid } from '../../physics/plate/grid.ts';
import {
  absolute,
  figure,
  grid,
  order,
  orderBetween,
  relative,
  trend,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/bause2022.json' with { type: 'json' };

/** The paper's step system has so many unknown vectors, and so many blocks that are not zero. */
const methods = {
  'cGP(1)': { integrator: 'cgp1', vectors: 2, blocks: 4 },
  'cGP(2)': { integrator: 'cgp2', vectors: 4, blocks: 14 },
  'cGP-C¹(3)': { integrator: 'cgp-c1', vectors: 4, blocks: 10 },
};
const method = Object.keys(methods) as (keyof typeof methods)[];

const norms = {
  'L² error, largest after a step': 'nodalError',
  'L² error, largest at any time': 'largestError',
  'L² error in space and time': 'spaceTimeError',
};
const quantity = Object.keys(norms) as (keyof typeof norms)[];

const manufactured = (name: keyof typeof methods, cells: number) => ({
  model: 'plate',
  parameters: {
    problem: 'manufactured',
    integrator: methods[name].integrator,
    cells,
    steps: 2 * cells,
  },
});

const agreements = {
  'cGP(1)': relative(0.01),
  'cGP(2)': relative(0.03),
  'cGP-C¹(3)': trend(relative(0.2)),
};

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Errors of the clamped plate with an exact solution, for τ = 1/(2N)',
    note:
      'The paper does not state its quadrature of the load in time. It is taken as trapezoidal for ' +
      'cGP(1), Simpson’s for cGP(2) and Hermite’s for cGP-C¹(3). The errors of the last are up to ' +
      '18% below the printed ones, for an unknown cause; an independent implementation gives the same.',
    rows: grid({
      down: { method, N: [5, 10, 20, 40, 80] },
      across: { quantity },
      values: printed.tables['1'],
      row: ({ method, N, quantity }) => ({
        quantity,
        scenario: manufactured(method, N),
        read: figure(norms[quantity]),
        agreement: agreements[method],
        quick: N <= 20,
      }),
    }),
  },
  {
    id: 'orders',
    caption: 'Orders of the largest error, between N = 10 and N = 20',
    rows: grid({
      down: { method },
      across: { quantity: [quantity[0], quantity[1]] },
      values: printed.tables['orders'],
      row: ({ method, quantity }) => {
        const [coarse, fine] = [10, 20].map((cells) => manufactured(method, cells));
        const compute = orderBetween(coarse, fine, figure(norms[quantity]));
        return { quantity, scenario: fine, compute, agreement: order(), quick: true };
      },
    }),
  },
  {
    id: '2',
    caption: 'Sizes of the system of one time step',
    note:
      'These are counted on the grid for the paper’s formulation, with the constrained unknowns. ' +
      'Poroscope eliminates those, and half of the vectors. How the paper counts the entries of ' +
      'constrained rows is not stated.',
    rows: grid({
      down: { N: [16, 32, 64, 128, 256, 512] },
      across: { method, quantity: ['Unknowns', 'Nonzeros'] },
      values: printed.tables['2'],
      row: ({ N, method, quantity }) => ({
        quantity,
        async compute() {
          const { size, couplings } = new PlateGrid([-1, -1, 1, 1], N);
          const { vectors, blocks } = methods[method];
          return quantity === 'Unknowns' ? vectors * size : blocks * couplings;
        },
        agreement: quantity === 'Unknowns' ? absolute(0) : trend(relative(0.1)),
        quick: true,
      }),
    }),
  },
];
