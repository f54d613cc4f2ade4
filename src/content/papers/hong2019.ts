import type { ScenarioInput } from '../../scenario/schema.ts';
import { errorsInNorms, manufactured } from './conservative/norms.ts';
import {
  fourMobilities,
  fourNetworks,
  minres,
  sealedSquare,
  transfers,
  twoMobilities,
  twoNetworks,
  type Scaled,
} from './conservative/problems.ts';
import {
  digits,
  grid,
  iterations,
  withinFactor,
  type Recipe,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/hong2019.json' with { type: 'json' };

const Norm = ['P', 'V', 'U'] as const;
const across = { '1/h': [8, 16, 32, 64, 128, 256] };

const ERRORS =
  'The norms weigh by the largest of α_p, R and 1/λ, as the printed values do; the text has their ' +
  'sum. The paper gives no penalty, and η = 3 is used. A trace of storage stands in for α_p = 0.';
const COUNTS =
  'Counts depend on the random start, on the penalty and on τ, none of which is given. Here η = 3 ' +
  'and τ = 1.';

const PENALTY =
  'This error depends on the penalty, which the paper does not give. For the U norm at h = 1/8 an ' +
  'independent implementation also finds 0.090.';
const STAGNATION =
  'Cause unknown. The error levels off here as it does in Table 2 at λ = 1, and the printed one does not.';
const START =
  'Cause unknown. At these extremes one field holds nearly all of the initial residual, so the count ' +
  'depends on how the random start is scaled.';
const ROUNDING =
  'Transfer is 10¹³ times the storage, and rounding can keep the true residual above the tolerance.';

function error(scaled: Scaled, n: number, norm: (typeof Norm)[number]): Recipe {
  return {
    quantity: `Error in the ${norm} norm`,
    scenario: manufactured(scaled, n),
    async compute(lab) {
      const key = { hong2019: scaled, n };
      return (await lab.once(key, (options) => errorsInNorms(scaled, n, options)))?.[norm];
    },
    agreement: digits,
    ...(norm === 'U' && n === 8 && { cause: PENALTY, instead: '9.0e-2' }),
    ...(norm === 'V' && scaled.resistance >= 1e8 && scaled.lambda <= 1e4 && { cause: PENALTY }),
    ...(norm === 'V' && scaled.resistance === 1e16 && { cause: STAGNATION }),
    quick: n === 8,
  };
}

const count = (
  scenario: ScenarioInput,
  quick: boolean,
  known?: Partial<Pick<Recipe, 'cause' | 'mayStall'>>,
): Recipe => ({
  quantity: 'MINRES iterations',
  scenario: { solver: minres, ...scenario },
  read: iterations,
  agreement: withinFactor(2),
  quick,
  ...known,
});

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Errors of BDM1–RT0–P0 for λ = 10⁴ and α_p = 10⁻⁴',
    note: ERRORS,
    rows: grid({
      down: { 'R⁻¹': [1, 1e2, 1e4, 1e8, 1e16], Norm },
      across,
      values: printed.tables['1'],
      row: ({ 'R⁻¹': resistance, Norm, '1/h': n }) =>
        error({ lambda: 1e4, resistance, storage: 1e-4 }, n, Norm),
    }),
  },
  {
    id: '2',
    caption: 'The same for R⁻¹ = 10⁸ and α_p = 0',
    note: ERRORS,
    rows: grid({
      down: { λ: [1, 1e4, 1e8], Norm },
      across,
      values: printed.tables['2'],
      row: ({ λ, Norm, '1/h': n }) => error({ lambda: λ, resistance: 1e8, storage: 0 }, n, Norm),
    }),
  },
  {
    id: '3',
    caption: 'The same for λ = 1 and R⁻¹ = 10⁴',
    note: ERRORS,
    rows: grid({
      down: { α_p: [1, 1e-4, 0], Norm },
      across,
      values: printed.tables['3'],
      row: ({ α_p, Norm, '1/h': n }) =>
        error({ lambda: 1, resistance: 1e4, storage: α_p }, n, Norm),
    }),
  },
  {
    id: '4',
    caption: 'Preconditioned MINRES for one network in the clamped, sealed square',
    note: `${COUNTS} The start has no mean pressure, and the load is zero.`,
    rows: grid({
      down: { '1/h': [16, 64, 256], α_p: [1, 1e-4, 1e-8, 0] },
      across: { λ: [1, 1e4, 1e8], 'R⁻¹': [1, 1e2, 1e3, 1e4, 1e8, 1e16] },
      values: printed.tables['4'],
      row: ({ '1/h': n, α_p: storage, λ: lambda, 'R⁻¹': resistance }) =>
        count(
          {
            ...sealedSquare({ lambda, resistance, storage }, n, 1e-10),
            solver: { ...minres, start: 'random-centred' },
          },
          n === 16 && storage === 1 && lambda <= 1e4,
          resistance === 1e16 ? { cause: START } : {},
        ),
    }),
  },
  {
    id: '6',
    caption: 'Preconditioned MINRES for the cantilever with two networks',
    note: COUNTS,
    rows: grid({
      down: { '1/h': [16, 64, 256], β: transfers },
      across: twoMobilities,
      values: printed.tables['6'],
      row: (at) => count(twoNetworks(at), at['1/h'] === 16 && at.β < 1e-9 && at['K₁ ×'] === 1),
    }),
  },
  {
    id: '7',
    caption: 'The same for large transfer coefficients',
    note: `${COUNTS} The paper names no mesh; h = 1/32 is used.`,
    rows: grid({
      down: { 'K₂ ×': [1e-3, 1, 1e3] },
      across: { 'K₁ ×': [1e-3, 1, 1e3, 1e6], β: [1e-6, 1e-3, 1, 1e3, 1e6] },
      values: printed.tables['7'],
      row: (at) =>
        count(
          twoNetworks({ ...at, '1/h': 32 }),
          at['K₁ ×'] === 1 && at['K₂ ×'] === 1e3 && at.β >= 1e3,
          at.β === 1e6 ? { cause: ROUNDING, mayStall: true } : {},
        ),
    }),
  },
  {
    id: '9',
    caption: 'Preconditioned MINRES for the cantilever with four networks',
    note: COUNTS,
    rows: grid({
      down: { '1/h': [32, 64, 128], 'λ ×': [1, 1e4, 1e8] },
      across: fourMobilities,
      values: printed.tables['9'],
      row: (at) =>
        count(
          fourNetworks(at),
          at['1/h'] === 32 && at['K ×'] === 100 && at['K₃ ×'] === 1e10,
          at['λ ×'] === 1e8 ? { cause: START } : {},
        ),
    }),
  },
];
