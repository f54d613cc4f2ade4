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
import printed from './values/badia2023.json' with { type: 'json' };

type SchemeName = keyof typeof printed.tables;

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
    values: printed.tables[scheme],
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
