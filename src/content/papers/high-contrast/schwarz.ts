// Kraus and Lymbery, Domain Decomposition Methods in Science and Engineering XXII (2016).
import {
  bounded,
  digits,
  figure,
  grid,
  relative,
  trend,
  withinFactor,
  type Recipe,
  type Table,
} from '../../../studies/reproduction/table.ts';
import { count, OTHER_FIELD, scenarioOf, SIZES } from './rows.ts';
import printed from '../values/kraus2016-schwarz.json' with { type: 'json' };

const conditions = {
  unscaled: {
    quantity: 'κ, unscaled Schwarz',
    read: figure('unscaledSchwarz'),
    agreement: withinFactor(10),
  },
  scaled: {
    quantity: 'κ, scaled Schwarz',
    read: figure('scaledSchwarz'),
    agreement: trend(relative(0.1)),
  },
  patches: {
    quantity: 'κ of the scaled patches',
    read: figure('scaledPatches'),
    agreement: digits,
  },
};

const cycles =
  (islands: 'random' | 'high') =>
  ({ q, N, cycle, variant }: { q: number; N: number; cycle: 'V' | 'W'; variant: string }): Recipe =>
    count({
      background: 'log-uniform',
      islands,
      decades: q,
      cells: N,
      cycle,
      transfer: variant === 'I' ? 'diagonal' : 'schwarz',
    });

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Condition numbers of the fine block under additive Schwarz',
    note: `${SIZES} ${OTHER_FIELD}`,
    rows: grid({
      down: { q: [1, 2, 3, 4, 5, 6] },
      across: { quantity: ['unscaled', 'scaled', 'patches'], N: [16, 32, 64] },
      values: printed.tables['1'],
      row: ({ q, N, quantity }) => ({
        ...conditions[quantity],
        scenario: scenarioOf({
          background: 'log-uniform',
          decades: q,
          cells: N,
          analysis: 'schwarz',
        }),
        quick: N === 16 && (q === 1 || q === 6),
      }),
    }),
  },
  {
    id: '2',
    caption: 'Iterations with inclusions of random permeability',
    note: `${SIZES} One forward sweep precedes each correction, and one backward sweep follows.`,
    rows: grid({
      down: { q: [1, 2, 3, 4, 5, 6] },
      across: { cycle: ['V', 'W'], variant: ['I', 'II'], N: [16, 32, 64, 128] },
      values: printed.tables['2'],
      row: cycles('random'),
    }),
    trends: [bounded('q', 2, { where: { cycle: 'W', variant: 'II' } })],
  },
  {
    id: '3',
    caption: 'Iterations with inclusions of the highest permeability',
    note: `${SIZES} One forward sweep precedes each correction, and one backward sweep follows.`,
    rows: grid({
      down: { q: [1, 2, 3, 4, 5, 6] },
      across: { cycle: ['V', 'W'], variant: ['I', 'II'], N: [16, 32, 64, 128] },
      values: printed.tables['3'],
      row: cycles('high'),
    }),
    trends: [bounded('q', 2, { where: { cycle: 'W', variant: 'II' } })],
  },
];
