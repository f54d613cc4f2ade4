import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  atMost,
  digits,
  figure,
  grid,
  relative,
  withinFactor,
  type Agreement,
  type Recipe,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/boon2021.json' with { type: 'json' };

const MESHES = [4, 8, 16, 32];
const COARSER = [4, 8, 16];
const CONDUCTIVITIES = [1e-8, 1e-6, 1e-4, 1e-2, 1, 1e2, 1e4, 1e6, 1e8];
const BIOT = { K: [1e-8, 1e-4, 1], λ: [1, 1e3, 1e9] };

const onSquare = (model: string, n: number, parameters: object): ScenarioInput => ({
  model,
  mesh: { cells: [n, n] },
  parameters: { ...parameters },
  solver: { type: 'direct' },
  spectrum: true,
});

const halfPercent = relative(0.005);

/** The paper cuts whole numbers short, as in 545 for 545.6, and gives large ones a single digit. */
const asPrinted: Agreement = {
  ...halfPercent,
  text: 'within 0.5%, or to the digits of a whole number',
  holds: (computed, published) =>
    halfPercent.holds(computed, published) ||
    (!published.includes('.') && digits.holds(computed, published)),
};

const conditionNumber = (scenario: ScenarioInput, quick: boolean): Recipe => ({
  quantity: 'Condition number',
  scenario,
  read: figure('conditionNumber'),
  agreement: asPrinted,
  quick,
});

/** The largest condition number of (4.4) over λ and α. */
function worstRobust(n: number, K: number, c: number): Recipe {
  const scenarios = [1, 1e4, 1e16].flatMap((lambda) =>
    [0, 1].map((alpha) => onSquare('four-field-step', n, { K, c, lambda, alpha })),
  );
  return {
    quantity: 'Largest condition number',
    scenario: scenarios.at(-1),
    async compute(lab) {
      const found: number[] = [];
      for (const scenario of scenarios)
        found.push((await lab.solve(scenario)).figures!.conditionNumber);
      return Math.max(...found);
    },
    agreement: atMost,
    quick: n === 4 && K === 1e-12 && c === 0,
  };
}

const footing = (n: number, blocks: string): ScenarioInput => ({
  preset: 'footing',
  mesh: { cells: [n, n, n] },
  material: { E: 3e4, nu: 0.45, networks: [{ k: 1e-6, alpha: 0.5, storage: 0.5 }] },
  time: { step: 0.1, steps: 5 },
  method: { scheme: 'four-field' },
  solver: {
    type: 'block',
    shape: 'diagonal',
    krylov: 'minres',
    norm: 'preconditioned',
    tolerance: 1e-6,
    start: 'zero',
    maxIterations: 500,
    ...(blocks === 'multigrid' && { inner: 'amg', innerCycles: 1 }),
  },
});

export const tables: Table[] = [
  {
    id: '6.1',
    caption:
      'Mixed reaction–diffusion with α = 1 under the preconditioner (6.1), which is not robust',
    rows: grid({
      down: { K: CONDUCTIVITIES },
      across: { '1/h': MESHES },
      values: printed.tables['6.1'],
      row: ({ K, '1/h': n }) =>
        conditionNumber(
          onSquare('reaction-diffusion', n, { K, preconditioner: 'scaled' }),
          n === 4,
        ),
    }),
  },
  {
    id: '6.2',
    caption: 'Mixed reaction–diffusion under (3.8) with α = 100, which is outside its theory',
    note:
      'The table does not follow from (3.8) as printed, for a reason that is unknown. At 1/h = 4 an ' +
      'independent implementation also finds 12.8 for K = 0.01 and 101 for K = 1e8.',
    rows: grid({
      down: { K: CONDUCTIVITIES },
      across: { '1/h': MESHES },
      values: printed.tables['6.2'],
      row: ({ K, '1/h': n }) => ({
        ...conditionNumber(onSquare('reaction-diffusion', n, { K, alpha: 100 }), n === 4),
        agreement: withinFactor(2),
      }),
    }),
  },
  {
    id: '6.3',
    caption: 'Mixed reaction–diffusion with K = 1 in a sealed square, under (3.14)',
    rows: grid({
      down: { α: [0, 1e-8, 1e-6, 1e-4, 1e-2, 1] },
      across: { '1/h': MESHES },
      values: printed.tables['6.3'],
      row({ α: alpha, '1/h': n }) {
        const parameters = { alpha, boundary: 'flux', preconditioner: 'scaled' };
        return conditionNumber(
          onSquare('reaction-diffusion', n, parameters),
          n === 4 || (n === 16 && alpha === 0),
        );
      },
    }),
  },
  {
    id: '6.4',
    caption: 'MINRES iterations for a footing in 3D under (4.4), with exact or multigrid blocks',
    note:
      'The paper gives neither load nor moduli, so a footing with E = 3e4, ν = 0.45 and k = 1e-6 ' +
      'stands in, on a quarter as many cells per side. Each step starts from zero, and each multigrid ' +
      'block is one algebraic cycle.',
    rows: grid({
      down: { blocks: ['exact', 'multigrid'], '1/h': [16, 32, 48] },
      across: { step: [1, 2, 3, 4, 5] },
      values: printed.tables['6.4'],
      row: ({ blocks, '1/h': n, step }) => ({
        quantity: 'Iterations',
        scenario: footing(n / 4, blocks),
        read: ({ iterations }) => iterations[step - 1],
        agreement: withinFactor(2),
        quick: n === 16,
        ...(blocks === 'multigrid' &&
          step <= 2 && {
            cause:
              'Cause unknown. The published counts fall by more than half after two steps, and those of the stand-in, under a constant load, do not change.',
          }),
      }),
    }),
  },
  {
    id: 'bound',
    caption: 'Four-field Biot under (4.4): the worst of λ = 1, 1e4, 1e16 and α = 0, 1',
    note: 'The paper plots these, and states that they stay at or below 8.',
    rows: grid({
      down: { c: [0, 1], K: [1e-12, 1e-4, 1] },
      across: { '1/h': COARSER },
      values: Array<string>(6).fill('8 8 8'),
      row: ({ c, K, '1/h': n }) => worstRobust(n, K, c),
    }),
  },
  {
    id: 'B.1',
    caption: 'Four-field Biot with α = μ = τ = 1 under B1',
    rows: grid({
      down: { c: [1, 0.01], K: BIOT.K },
      across: { λ: BIOT.λ, '1/h': COARSER },
      values: printed.tables['B.1'],
      row({ c, K, λ: lambda, '1/h': n }) {
        const scenario = onSquare('four-field-step', n, { c, K, lambda, preconditioner: 'b1' });
        return conditionNumber(scenario, n === 4 && K === 1e-8 && lambda !== 1e3);
      },
    }),
  },
  {
    id: 'B.2',
    caption: 'Four-field Biot with c = α = μ = τ = 1 under B2, B3 and B4',
    rows: grid({
      down: { preconditioner: ['B2', 'B3', 'B4'], K: BIOT.K },
      across: { λ: BIOT.λ, '1/h': COARSER },
      values: printed.tables['B.2'],
      row({ preconditioner, K, λ: lambda, '1/h': n }) {
        const parameters = { c: 1, K, lambda, preconditioner: preconditioner.toLowerCase() };
        const quick = n === 4 && lambda === 1 && K !== 1e-4;
        return conditionNumber(onSquare('four-field-step', n, parameters), quick);
      },
    }),
  },
  {
    id: 'C.1',
    caption: 'Herrmann elasticity under (C.1)',
    note: 'The paper names no element. Taylor–Hood gives its numbers; P2–P0 does not.',
    rows: grid({
      down: { μ: [1e-6, 1e-4, 1e-2, 1, 1e2, 1e4, 1e8, 1e10] },
      across: { λ: [1, 1e2, 1e4, 1e8], '1/h': COARSER },
      values: printed.tables['C.1'],
      row: ({ λ: lambda, μ: mu, '1/h': n }) =>
        conditionNumber(onSquare('herrmann', n, { lambda, mu }), n === 4 && lambda === 1),
    }),
  },
];
