import {
  displacementError,
  grid,
  order,
  orderBetween,
  pressureError,
} from '../../../studies/reproduction/table.ts';
import type { Table } from '../../../studies/reproduction/table.ts';
import { problem } from './problems.ts';
import printed from '../values/adler2023.json' with { type: 'json' };

const errors = { 'H¹ error of u': displacementError, 'L² error of p': pressureError };

const smooth = (nu: number, cells: number) => ({
  ...problem('smooth', nu, 1e-6, {}),
  mesh: { cells: [cells, cells] },
  time: { step: 1 / cells, steps: cells / 2 },
});

export const orders: Table = {
  id: 'orders',
  caption: 'Orders of convergence for the smooth problem with τ = h, from the mesh of size 2h',
  note: 'The paper plots the errors in its Figure 5.4, and states that both are O(h + τ).',
  rows: grid({
    down: { ν: [0.4, 0.499], quantity: ['H¹ error of u', 'L² error of p'] },
    across: { '1/h': [16, 32, 64, 128] },
    values: printed.tables['orders'],
    row: ({ ν, quantity, '1/h': cells }) => ({
      quantity,
      scenario: smooth(ν, cells),
      compute: orderBetween(smooth(ν, cells / 2), smooth(ν, cells), errors[quantity]),
      agreement: order(),
      quick: cells === 16,
    }),
  }),
};
