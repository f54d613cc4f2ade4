import { engineeringConstants, lame } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { falls, grid, withinFactor, type Table } from '../../studies/reproduction/table.ts';
import { errorOf } from './total-pressure/runs.ts';

const printed = {
  2: `
    3.4464e-5  8.3059e-5  | 4.9157e-6  1.7016e-5  | 1.5306e-6  -          | -          4.8641e-6
    4.4612e-4  5.8174e-5  | 3.0153e-5  1.3567e-5  | -          6.6025e-6  | 1.9107e-6  -
    4.8806e-3  5.9630e-5  | 3.1105e-4  1.3508e-5  | 5.9523e-5  -          | 1.8070e-5  3.2951e-6
    4.7204e-2  1.1970e-4  | 3.0931e-3  1.4237e-5  | 5.9446e-4  5.8680e-6  | 1.8671e-4  3.9846e-6`,
  1: `
    5.4843e-4  1.9126e-3  | 1.7852e-4  6.4009e-4  | 7.6087e-5  2.9777e-4  | -          1.4564e-4
    4.8635e-4  1.9548e-4  | 1.3026e-4  5.5812e-5  | 5.4334e-5  2.0711e-5  | 2.9772e-5  1.1630e-5
    5.7018e-4  1.5800e-4  | 1.4273e-4  3.1721e-5  | 5.7814e-5  1.2862e-5  | 3.2537e-5  6.2831e-6
    1.6353e-3  1.4759e-4  | 1.6725e-4  3.49312e-5 | 6.1010e-5  1.2877e-5  | 3.2578e-5  6.2396e-6`,
};

const LINEAR_PRESSURE =
  'Cause unknown. The paper states neither its outer conditions nor its diagonals, and with linear ' +
  'displacements the error of p is up to nearly three times the printed one.';

/** Table 4.1 has μ = E/(1 + ν), twice the shear modulus, and the printed errors follow it. */
function payZone(order: number, nu: number, cells: number): ScenarioInput {
  const { mu, lambda } = lame(1e4, nu);
  return {
    preset: 'pay-zone',
    mesh: { cells: [cells, cells] },
    material: engineeringConstants(2 * mu, lambda),
    method: { order },
  };
}

const errorTable = (id: string, order: 1 | 2): Table => ({
  id,
  caption: `Errors of FETI with P${order} displacements, for a porous layer under an elastic one`,
  note:
    'The printed solution is multiplied by t, without which no P1 pressure comes near these errors. ' +
    'The errors grow with it, so their maximum over time is taken at the last step. μ is E/(1 + ν), ' +
    'as in Table 4.1. Entries that contradict their printed orders are left out.',
  rows: grid({
    down: { ν: [0.2, 0.49, 0.499, 0.4999] },
    across: { '1/h': [8, 16, 24, 32], quantity: ['L² error of u', 'L² error of p'] },
    values: printed[order],
    row({ ν, '1/h': cells, quantity }) {
      const scenario = payZone(order, ν, cells);
      return {
        quantity,
        scenario,
        compute: errorOf(scenario, quantity),
        agreement: withinFactor(2),
        quick: cells === 8 && (ν === 0.2 || ν === 0.4999),
        ...(order === 1 && quantity === 'L² error of p' && { cause: LINEAR_PRESSURE }),
      };
    },
  }),
  trends: [falls('1/h')],
});

export const tables = [errorTable('4.2', 2), errorTable('4.3', 1)];
