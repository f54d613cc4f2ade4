// Two-grid convergence factors, predicted by Fourier analysis and measured.
import type { ScenarioInput } from '../../../scenario/schema.ts';
import {
  absolute,
  digits,
  grid,
  rises,
  withinFactor,
  type Lab,
  type Table,
} from '../../../studies/reproduction/table.ts';
import { inexactBraessSarazin, mobilities, poissonRatios, problem } from './problems.ts';
import printed from '../values/adler2023.json' with { type: 'json' };

function twoGrid(scenario: ScenarioInput, name: 'omega' | 'predicted' | 'measured') {
  const analyse = async () =>
    (await import('../../../analysis/fourier/report.ts')).fourierReport(scenario);
  return {
    scenario,
    view: 'fourier',
    compute: async (lab: Lab) => (await lab.once({ fourier: scenario }, analyse))[name],
  };
}

const quantities = { ω: 'omega', 'ρ predicted': 'predicted', 'ρ measured': 'measured' } as const;

/** Two independent measurements from random starts differ by up to 0.015. */
const measurement = absolute(0.02);

const exactQuadrature: Table = {
  id: '2.1',
  caption: 'Measured two-grid factors with exact quadrature and canonical interpolation, k = 1e-6',
  note:
    'The paper states neither weights nor sweeps here, so only the decay towards 1 can be ' +
    'compared. Ours are the optimised weights and the sweeps of Tables 4.1 and 4.2.',
  rows: grid({
    down: { smoother: ['bsr-exact', 'bsr-inexact', 'vanka-additive'] },
    across: { ν: poissonRatios },
    values: printed.tables['2.1'],
    row: ({ smoother, ν }) => ({
      quantity: 'ρ measured',
      ...twoGrid(
        {
          ...problem('curl', ν, 1e-6, { smoother, interpolation: 'canonical' }),
          method: { reducedQuadrature: false },
        },
        'measured',
      ),
      agreement: withinFactor(1.5),
      quick: smoother === 'vanka-additive' ? ν === 0.49 : smoother === 'bsr-exact' && ν === 0,
      ...(smoother === 'bsr-exact' && {
        cause:
          'In this table the paper solves exactly with the Schur complement on the displacement. ' +
          'Our bsr-exact is the method of its §3.2.2, which relaxes the displacement by Vanka.',
      }),
    }),
  }),
  trends: ['bsr-inexact', 'vanka-additive'].map((smoother) => rises('ν', { where: { smoother } })),
};

const vanka: Table = {
  id: '4.1',
  caption: 'Optimal weight and two-grid factors of additive Vanka (2,2), h = 1/64',
  rows: grid({
    down: { ν: poissonRatios, quantity: ['ω', 'ρ predicted', 'ρ measured'] },
    across: { k: mobilities },
    values: printed.tables['4.1'],
    row: ({ ν, k, quantity }) => ({
      quantity,
      ...twoGrid(problem('curl', ν, k, { smoother: 'vanka-additive' }), quantities[quantity]),
      agreement: quantity === 'ρ measured' ? measurement : digits,
      quick: ν === 0.499 && k === 1e-6,
    }),
  }),
};

const unevenMeasurements = [
  [0, 1e-8],
  [0.2, 1e-4],
  [0.49, 1e-8],
];

const braessSarazin: Table = {
  id: '4.2',
  caption: 'Two-grid factors of inexact Braess–Sarazin (1,1) with the paper’s weights, h = 1/64',
  rows: grid({
    down: { ν: poissonRatios, quantity: ['ρ predicted', 'ρ measured'] },
    across: { k: mobilities },
    values: printed.tables['4.2'],
    row: ({ ν, k, quantity }) => ({
      quantity,
      ...twoGrid(problem('curl', ν, k, inexactBraessSarazin(ν, k)), quantities[quantity]),
      agreement: quantity === 'ρ measured' ? measurement : digits,
      quick: ν === 0.49 && k === 1e-8,
      ...(quantity === 'ρ measured' &&
        unevenMeasurements.some((cell) => cell[0] === ν && cell[1] === k) && {
          cause: 'Cause unknown. The prediction for the same weights agrees.',
        }),
    }),
  }),
};

export const factorTables = [exactQuadrature, vanka, braessSarazin];
