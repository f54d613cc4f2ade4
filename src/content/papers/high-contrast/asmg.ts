// Kraus, Lymbery and Margenov, Numer. Linear Algebra Appl. 22 (2015).
import {
  atMost,
  bounded,
  grid,
  relative,
  trend,
  type Recipe,
  type Table,
} from '../../../studies/reproduction/table.ts';
import { CELLS, count, DECADES, scenarioOf, SIZES, type Given } from './rows.ts';
import printed from '../values/kraus2015.json' with { type: 'json' };

const fields = {
  'a random field': {},
  layers: { background: 'layers' },
  'islands in a random field': { islands: 'high' },
  'islands in layers': { background: 'layers', islands: 'high' },
} satisfies Record<string, Given>;
type Field = keyof typeof fields;

const transfers = { I: 'diagonal', II: 'exact' } as const;
type Variant = keyof typeof transfers;

const cycleNames = { V: 'V-cycle', W: 'W-cycle', '3V': 'Threefold V-cycle' };

const UNSMOOTHED =
  'Without smoothing the printed counts serve as upper bounds: a constant coefficient takes half as many steps here, for an unknown cause.';
const OTHER_LAYERS =
  'The paper gives no width or direction of its layers. These are one cell thick.';
const BELOW_ONE =
  'Cause unknown. A corner patch alone holds the cells around one node, so its λ is at least 1 if the patches sum to the matrix.';
const FEWER_STEPS =
  'Cause unknown. With the exact transfer a constant coefficient takes fewer steps here.';
const COLOURS = 9;

type Point = { q: number; N: number; m: number };

function asmg(field: Field, variant: Variant, { q, N, m }: Point, more: Given): Recipe {
  const recipe = count({
    ...fields[field],
    transfer: transfers[variant],
    decades: q,
    cells: N,
    sweeps: m,
    ...more,
  });
  if (m === 0) return { ...recipe, agreement: trend(atMost) };
  return q === 0 && variant === 'II' ? { ...recipe, cause: FEWER_STEPS } : recipe;
}

const twoGrid = (id: string, field: Field, values: string[]): Table => ({
  id,
  caption: `Two-grid method, variant I, for ${field}`,
  note: `${SIZES} ${UNSMOOTHED}`,
  rows: grid({
    down: { q: DECADES },
    across: { N: CELLS },
    values,
    row: ({ q, N }) => asmg(field, 'I', { q, N, m: 0 }, { levels: 2 }),
  }),
});

const cycles = (
  id: string,
  [cycle, variant, field]: [keyof typeof cycleNames, Variant, Field],
  values: string[],
  N = CELLS,
): Table => ({
  id,
  caption: `${cycleNames[cycle]} with m sweeps, variant ${variant}, for ${field}`,
  note: `${SIZES} ${cycle === 'V' ? 'So are illegible entries.' : UNSMOOTHED}`,
  rows: grid({
    down: { q: DECADES },
    across: { m: cycle === 'V' ? [1, 2, 3] : [0, 1, 2], N },
    values,
    row: (at) => asmg(field, variant, at, { cycle }),
  }),
});

function estimate(quantity: string, variant: Variant): Recipe {
  const levels = ['max ξ', 'Ξ'].includes(quantity) ? 3 : 2;
  const scenario = scenarioOf({
    cells: 16,
    decades: 4,
    patch: 4,
    sweeps: 0,
    cycle: 'linear-V',
    levels,
    transfer: transfers[variant],
    analysis: quantity === 'c' ? 'spectrum' : 'local',
  });
  const shared = { quantity, scenario, agreement: trend(relative(0.25)) };
  if (quantity === 'c')
    return { ...shared, read: ({ figures }) => figures?.largestEigenvalue, quick: true };
  const factor = quantity.startsWith('max') ? 1 : COLOURS;
  return {
    ...shared,
    read: ({ figures }) => figures && factor * figures.localEigenvalue,
    cause: BELOW_ONE,
    quick: levels === 2 && variant === 'I',
  };
}

export const tables: Table[] = [
  twoGrid('1', 'islands in a random field', printed.tables['1']),
  twoGrid('2', 'islands in layers', printed.tables['2']),
  cycles('3', ['V', 'I', 'a random field'], printed.tables['3'], [16, 64, 128]),
  cycles('4', ['W', 'I', 'a random field'], printed.tables['4']),
  cycles('5', ['3V', 'I', 'a random field'], printed.tables['5']),
  cycles('6', ['V', 'I', 'islands in a random field'], printed.tables['6']),
  cycles('7', ['W', 'I', 'islands in a random field'], printed.tables['7']),
  cycles('8', ['3V', 'I', 'islands in a random field'], printed.tables['8']),
  {
    id: '9',
    caption: 'W-cycle with two sweeps for layers, by variant',
    note: `${SIZES} The heading says V-cycle, but the text and the counts say W.`,
    rows: grid({
      down: { q: [0, 1, 4, 5, 6] },
      across: { variant: ['I', 'II'], N: CELLS },
      values: printed.tables['9'],
      row: ({ variant, q, N }) => ({
        ...asmg('layers', variant, { q, N, m: 2 }, { cycle: 'W' }),
        ...(q > 0 && variant === 'I' && { cause: OTHER_LAYERS }),
      }),
    }),
  },
  cycles('10', ['V', 'II', 'islands in layers'], printed.tables['10']),
  {
    ...cycles('11', ['W', 'II', 'islands in layers'], printed.tables['11']),
    trends: [bounded('q', 2.5)],
  },
  {
    id: 'example-3',
    caption: 'The norm c of the projection and its local bounds, at contrast 1e4 on 16 × 16 cells',
    note: 'Patches have 4 × 4 cells and nine colours. ξ and Ξ are for three levels.',
    rows: grid({
      down: { quantity: ['max λ', 'max ξ', 'c', 'Λ', 'Ξ'] },
      across: { variant: ['I', 'II'] },
      values: printed.tables['example-3'],
      row: ({ quantity, variant }) => estimate(quantity, variant),
    }),
  },
];
