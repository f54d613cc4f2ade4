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
      values: `
        9.76e1 9.47e1 9.35e1   1.25   1.26   1.26   4.73   4.73   4.73
        2.25e2 3.69e2 5.89e2   1.28   1.27   1.29   4.73   4.73   4.73
        6.93e2 2.42e3 3.70e3   1.29   1.32   1.33   4.73   4.73   4.73
        1.93e4 1.97e4 3.77e4   1.33   1.33   1.33   4.73   4.73   4.73
        1.78e5 1.87e5 2.16e5   1.32   1.33   1.33   4.73   4.73   4.73
        3.07e5 1.34e6 2.15e6   1.33   1.33   1.33   4.73   4.73   4.73`,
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
      values: `
        4 5 6 6 5 5 6 6 4 5 5 5 5 5 5 5
        5 5 6 6 5 5 6 6 5 5 5 5 5 5 5 5
        5 6 6 7 5 6 6 7 5 6 6 6 5 5 5 5
        5 6 7 8 5 6 7 8 5 6 6 6 5 6 6 6
        5 7 7 8 5 6 7 8 5 6 6 6 5 6 6 6
        5 7 8 9 5 7 8 8 5 6 6 7 5 6 6 6`,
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
      values: `
        5 5 6 6 5 5 6 6 5 5 5 5 5 5 5 5
        5 5 6 6 5 5 6 6 5 5 5 5 5 5 5 5
        5 5 6 6 5 5 6 6 5 5 5 6 5 5 5 5
        5 6 6 7 5 5 6 7 5 5 6 6 5 6 5 5
        5 6 7 7 5 6 7 7 5 6 6 6 5 6 6 6
        5 6 8 8 5 6 7 8 5 6 6 6 5 6 6 6`,
      row: cycles('high'),
    }),
    trends: [bounded('q', 2, { where: { cycle: 'W', variant: 'II' } })],
  },
];
