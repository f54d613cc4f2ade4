import { engineeringConstants, lame } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { falls, grid, withinFactor, type Table } from '../../studies/reproduction/table.ts';
import { errorOf } from './total-pressure/runs.ts';
import printed from './values/ge2025.json' with { type: 'json' };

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
    values: printed.tables[`order ${order}`],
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
