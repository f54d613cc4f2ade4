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
    values: `
    0.067 0.067 0.067 0.067 0.067 0.067
    0.440 0.471 0.586 0.659 0.790 0.968
    0.515 0.513 0.589 0.659 0.794 0.970`,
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
    values: `
     0.92  0.92  0.92  0.92  0.88  0.76
    0.705 0.705 0.705 0.702 0.490 0.552
    0.722 0.722 0.722 0.722 0.475 0.547
     0.90  0.90  0.90  0.90  0.86  0.76
    0.624 0.624 0.624 0.622 0.474 0.557
    0.610 0.610 0.610 0.611 0.468 0.552
     0.80  0.80  0.80  0.80  0.78  0.76
    0.410 0.410 0.410 0.410 0.436 0.562
    0.403 0.403 0.403 0.404 0.432 0.557
     0.76  0.76  0.76  0.76  0.76  0.76
    0.492 0.492 0.492 0.492 0.498 0.564
    0.489 0.489 0.489 0.489 0.495 0.560
     0.74  0.74  0.74  0.74  0.74  0.76
    0.572 0.572 0.572 0.572 0.572 0.573
    0.569 0.569 0.569 0.570 0.570 0.569
     0.72  0.72  0.72  0.72  0.72  0.74
    0.600 0.600 0.600 0.600 0.600 0.599
    0.596 0.596 0.596 0.596 0.596 0.596`,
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
    values: `
    0.648 0.649 0.656 0.645 0.556 0.417
    0.647 0.646 0.650 0.636 0.535 0.552
    0.660 0.652 0.683 0.647 0.568 0.435
    0.652 0.620 0.682 0.616 0.578 0.418
    0.684 0.663 0.670 0.690 0.659 0.509
    0.680 0.655 0.659 0.654 0.658 0.507
    0.732 0.732 0.732 0.732 0.732 0.570
    0.723 0.723 0.723 0.722 0.731 0.567
    0.772 0.772 0.772 0.772 0.772 0.688
    0.757 0.757 0.757 0.757 0.741 0.681
    0.786 0.786 0.786 0.786 0.786 0.772
    0.783 0.783 0.783 0.783 0.783 0.751`,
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
