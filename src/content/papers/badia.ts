import { Space } from '../../fem/space.ts';
import { unsupportedDofs } from '../../fem/support.ts';
import { prepare } from '../../run/prepare.ts';
import { solve } from '../../run/run.ts';
import type { RunResult } from '../../run/events.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  absolute,
  atMost,
  figure,
  grid,
  relative,
  withinFactor,
  type Agreement,
  type Compute,
  type Read,
  type Table,
} from '../../studies/reproduction/table.ts';

const printed = {
  interface: `
    81       5.84e3   2.61e2   1.22e0   8.24e3   1.35e-1
    296      2.63e3   7.84e1   4.30e-1  3.71e3   1.22e-1
    1134     1.28e3   2.51e1   1.91e-1  1.81e3   1.19e-1
    4442     6.36e2   6.94e0   9.25e-2  8.98e2   1.18e-1
    17586    3.17e2   2.90e0   4.59e-2  4.48e2   1.18e-1
    69986    1.59e2   -        2.29e-2  2.24e2   1.18e-1
    204      1.36e3   6.05e1   3.36e-1  1.92e3   6.60e-2
    774      3.45e2   3.15e1   8.67e-2  4.86e2   6.92e-2
    3018     8.85e1   8.51e0   2.15e-2  1.24e2   6.96e-2
    11922    2.22e1   2.04e0   5.38e-3  3.13e1   6.97e-2
    47394    5.57e0   4.95e-1  1.35e-3  7.84e0   6.98e-2
    188994   1.40e0   1.23e-1  3.37e-4  1.96e0   6.99e-2
    383      2.75e2   5.29e1   3.58e-2  3.81e2   5.85e-2
    1476     3.25e1   6.35e0   3.09e-3  4.50e1   4.32e-2
    5798     3.73e0   4.37e-1  3.74e-4  5.22e0   3.96e-2
    22986    4.52e-1  2.93e-2  4.65e-5  6.38e-1  3.85e-2
    91538    5.61e-2  1.92e-3  5.81e-6  7.92e-2  3.82e-2
    365346   7.02e-3  2.20e-4  7.26e-7  9.90e-3  3.83e-2`,
  'interface-dg': `
    97       5.84e3   2.61e2   6.94e-1  8.24e3   1.25e-1
    369      2.63e3   7.84e1   3.57e-1  3.71e3   1.22e-1
    1441     1.28e3   2.51e1   1.81e-1  1.81e3   1.19e-1
    5697     6.36e2   6.94e0   9.14e-2  8.98e2   1.18e-1
    22657    3.17e2   2.90e0   4.66e-2  4.48e2   1.18e-1
    229      1.36e3   6.06e1   1.48e-1  1.92e3   6.60e-2
    889      3.45e2   3.15e1   4.19e-2  4.85e2   6.93e-2
    3505     8.85e1   8.51e0   1.09e-2  1.24e2   6.97e-2
    13921    2.22e1   2.03e0   2.79e-3  3.13e1   6.98e-2
    55489    5.57e0   4.95e-1  7.43e-4  7.84e0   6.98e-2
    417      2.73e2   5.29e1   2.46e-2  3.78e2   4.06e-2
    1633     3.24e1   6.35e0   2.94e-3  4.49e1   4.02e-2
    6465     3.72e0   4.37e-1  3.69e-4  5.22e0   3.95e-2
    25729    4.52e-1  2.94e-2  4.84e-5  6.37e-1  3.85e-2
    102657   5.63e-2  -        -        -        3.84e-2`,
};

type SchemeName = keyof typeof printed;

const smoothSolution = (scheme: SchemeName, k: number, n: number): ScenarioInput => ({
  preset: 'interface',
  mesh: { cells: [n, n] },
  method: { scheme, order: k + 1, penalty: 2.5 * 10 ** (2 * k + 1) },
});

/** The paper counts the unknowns that conditions fix, and one multiplier for the mean of φ. */
const countUnknowns =
  (scenario: ScenarioInput): Compute =>
  async () => {
    const { problem, discretisation } = await prepare(scenario);
    const space = new Space(problem.mesh, discretisation.fields);
    return space.size - unsupportedDofs(space).length + 1;
  };

/** (c₀ + α²/λ) ‖e‖ + k ‖∇e‖ */
const continuousPressureError = ({ errors }: RunResult) =>
  (1 + 1 / 2e4) * errors!.pressureL2 + errors!.pressureH1!;

const readers = (scheme: SchemeName): Record<string, Read> => ({
  'Total error': figure('energyError'),
  'e(u)': figure('energyErrorOfU'),
  'e(p)': scheme === 'interface' ? continuousPressureError : figure('energyErrorOfP'),
  'e(φ)': figure('energyErrorOfXi'),
  Effectivity: figure('effectivity'),
});

function agreementOf(quantity: string, k: number, n: number): Agreement {
  if (quantity === 'Effectivity') return withinFactor(1.25);
  return k === 0 && n >= 16 && quantity !== 'e(u)' ? relative(0.01) : atMost;
}

function causeOf(scheme: SchemeName, quantity: string, k: number, n: number): string | undefined {
  if (quantity === 'Effectivity' && scheme === 'interface' && n === 2 && k !== 1)
    return 'Cause unknown. The printed index is not yet constant on the coarsest mesh, whereas this one is.';
  if (quantity === 'e(u)' && k === 2 && (n === 2 || n >= 16))
    return 'Cause unknown. The error of u is above the printed one here, although the total error is below.';
  if (quantity === 'e(p)' && scheme === 'interface-dg' && k === 0 && (n === 4 || n === 8))
    return 'Cause unknown. The error of p is about 1% or less above the printed one.';
  return undefined;
}

const errorTable = (id: string, scheme: SchemeName, sizes: number[]): Table => ({
  id,
  caption: `Errors and effectivity across an interface, with a ${scheme === 'interface' ? 'continuous' : 'discontinuous'} fluid pressure`,
  note:
    'The meshes are n × n criss-cross squares, which gives every printed count. e(φ) is ‖φ − φₕ‖/√μ, ' +
    'as tabulated, not as defined in the text. Except for k = 0 on fine meshes, most printed errors exceed ' +
    'those of this and of an independent implementation, for no known reason, and serve as bounds. The ' +
    'printed effectivity is the total error over the cells’ momentum residual alone; here it is over ' +
    'the whole estimator. Entries that contradict their printed rates are left out.',
  rows: grid({
    down: { k: [0, 1, 2], n: sizes },
    across: { quantity: ['Unknowns', 'Total error', 'e(u)', 'e(p)', 'e(φ)', 'Effectivity'] },
    values: printed[scheme],
    row({ k, n, quantity }) {
      const scenario = smoothSolution(scheme, k, n);
      if (quantity === 'Unknowns') {
        const compute = countUnknowns(scenario);
        return { quantity, scenario, compute, agreement: absolute(0), quick: n <= 16 };
      }
      const compute: Compute = async (lab) =>
        readers(scheme)[quantity](
          await lab.once({ allErrors: scenario }, (options) =>
            solve(scenario, { ...options, allErrors: true }),
          ),
        );
      const quick = n === (k === 0 ? 16 : 4);
      const [agreement, cause] = [agreementOf(quantity, k, n), causeOf(scheme, quantity, k, n)];
      return { quantity, scenario, compute, agreement, quick, ...(cause && { cause }) };
    },
  }),
});

export const tables = [
  errorTable('7.1', 'interface', [2, 4, 8, 16, 32, 64]),
  errorTable('7.2', 'interface-dg', [2, 4, 8, 16, 32]),
];
