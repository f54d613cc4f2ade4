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
      values: `
        3.296e-3 1.794e-2 9.081e-3
        7.835e-4 4.794e-3 2.281e-3
        1.877e-4 1.233e-3 5.746e-4
        4.746e-5 3.080e-4 1.435e-4
        1.194e-5 7.701e-5 3.589e-5
        1.058e-3 1.059e-3 8.369e-4
        7.258e-5 1.063e-4 6.731e-5
        4.553e-6 1.247e-5 6.635e-6
        2.867e-7 1.510e-6 7.625e-7
        1.798e-8 1.857e-7 9.310e-8
        1.165e-3 1.231e-3 8.533e-4
        8.141e-5 8.151e-5 5.673e-5
        5.314e-6 5.314e-6 3.363e-6
        2.998e-7 2.999e-7 2.005e-7
        1.823e-8 1.824e-8 1.222e-8`,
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
      values: `
        2.06 1.96
        3.99 3.09
        3.94 3.94`,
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
      values: `
        2312 1.4e5 4624 5.0e5 4624 3.6e5
        8712 5.7e5 17424 2.0e6 17424 1.4e6
        33800 2.3e6 67600 7.9e6 67600 5.7e6
        133128 9.1e6 266256 3.2e7 266256 2.3e7
        528392 3.7e7 1056784 1.3e8 1056784 9.3e7
        2105352 1.5e8 4210704 5.2e8 4210704 3.8e8`,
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
