import { lockingError, lockingTest, mobilitiesAndErrors } from './low-order/locking-test.ts';
import { grid, type Table } from '../../studies/reproduction/table.ts';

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
      values: `
        0.0209 0.0089 0.0043 0.0022  0.0011
        0.0535 0.0088 0.0015 0.0003 7.38e-5
        0.0477 0.0271 0.0060 0.0022  0.0011
        0.3277 0.3199 0.0763 0.0099  0.0012
        0.0503 0.0497 0.0418 0.0147  0.0019
        0.3553 0.7157 1.1509 0.6537  0.1152
        0.0503 0.0503 0.0501 0.0484  0.0330
        0.3550 0.7271 1.4576 2.7836  3.4508`,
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
      values: `
        0.0151 0.0072 0.0037 0.0019 0.0010
        0.0322 0.0168 0.0104 0.0052 0.0020
        0.0153 0.0073 0.0036 0.0018 0.0009
        0.0349 0.0161 0.0074 0.0032 0.0012
        0.0153 0.0073 0.0036 0.0018 0.0009
        0.0349 0.0162 0.0074 0.0035 0.0017
        0.0153 0.0073 0.0036 0.0018 0.0009
        0.0349 0.0162 0.0075 0.0035 0.0017`,
      row: ({ k, Error: field, '1/h': n }) => ({
        ...lockingError(lockingTest({ bubbles: 'diagonal' }, k, n), field),
        ...(k >= 1e-6 && { cause: OTHER_PRESSURES }),
        ...(field === 'u' && { cause: NOT_THE_ENERGY }),
        quick: n <= 16,
      }),
    }),
  },
];
