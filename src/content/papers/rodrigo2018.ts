import { lockingError, lockingTest, mobilitiesAndErrors } from './low-order/locking-test.ts';
import { grid, type Table } from '../../studies/reproduction/table.ts';
import printed from './values/rodrigo2018.json' with { type: 'json' };

const across = { '1/h': [8, 16, 32, 64, 128] };

const NOT_THE_ENERGY =
  'The printed values are not the energy norm: a locked solution has the error 2/35 = 0.0571, and ' +
  'they stop at 0.0503. Niu, Rui and Hu print the values computed here.';
const OTHER_PRESSURES =
  'Cause unknown. For the same scheme and problem, Niu, Rui and Hu print the values computed here.';

export const tables: Table[] = [
  {
    id: '2.1',
    caption: 'Errors of plain P1–RT0–P0 for the curl problem with λ = 2 and μ = 1',
    rows: grid({
      down: mobilitiesAndErrors,
      across,
      values: printed.tables['2.1'],
      row: ({ k, Error: field, '1/h': n }) => ({
        ...lockingError(lockingTest({ scheme: 'p1-rt0-p0' }, k, n), field),
        ...(field === 'u' && { cause: NOT_THE_ENERGY }),
        quick: n <= 16,
      }),
    }),
  },
  {
    id: '6.1',
    caption: 'Errors with diagonal bubbles for the same problem',
    rows: grid({
      down: mobilitiesAndErrors,
      across,
      values: printed.tables['6.1'],
      row: ({ k, Error: field, '1/h': n }) => ({
        ...lockingError(lockingTest({ bubbles: 'diagonal' }, k, n), field),
        ...(k >= 1e-6 && { cause: OTHER_PRESSURES }),
        ...(field === 'u' && { cause: NOT_THE_ENERGY }),
        quick: n <= 16,
      }),
    }),
  },
];
