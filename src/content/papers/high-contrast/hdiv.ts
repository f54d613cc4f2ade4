// Kraus, Lazarov, Lymbery, Margenov and Zikatanov, SIAM J. Sci. Comput. 38 (2016).
import {
  atMost,
  bounded,
  figure,
  grid,
  iterations,
  relative,
  trend,
  withinFactor,
  type Read,
  type Recipe,
  type Table,
} from '../../../studies/reproduction/table.ts';
import { CELLS, count, DECADES, PERHAPS_FIELD, scenarioOf, SIZES, type Given } from './rows.ts';
import printed from '../values/kraus2016-hdiv.json' with { type: 'json' };

const TOLERANCE = 1e-8;
const STAND_IN =
  'Generated channels of the same contrast stand in for the paper’s slices of the SPE10 reservoir.';
const OTHER_SMOOTHER =
  'Cause unknown. The paper seems to smooth in the two-level basis, and its start is not given.';
const OTHER_NORM =
  'Inner solves here stop in the preconditioner’s norm, which sees more of the error.';
const LOWER_LIMIT = 'Cause unknown. Under refinement the norm tends to 1.137 here, and not 1.150.';

const rock = (field: 'a' | 'b', decades: number): Given => ({
  background: field === 'a' ? 'uniform' : 'random',
  islands: 'low',
  decades,
});
const reservoir = (slice: number): Given => ({
  background: 'channels',
  decades: slice === 54 ? 6 : 7,
  seed: slice,
});

const readers: Record<string, [title: string, Read]> = {
  ρ: ['Mean factor', figure('meanFactor')],
  'ρ in energy': ['Factor in energy', ({ figures }) => figures && figures.largestEigenvalue - 1],
  'steps in energy': ['Iterations by the energy error', iterations],
  'inner steps': ['Most inner steps', figure('innerSteps')],
};

function measured(quantity: string, given: Given): Recipe {
  const { background, decades, cells } = given;
  const isReservoir = background === 'channels';
  const recipe = {
    ...count({ equation: 'hdiv', ...given }, TOLERANCE),
    cause: isReservoir ? STAND_IN : decades === 0 ? OTHER_SMOOTHER : PERHAPS_FIELD,
    ...(isReservoir && { quick: cells === 32 && given.sweeps === 0 }),
  };
  if (quantity === 'cycles') return recipe;
  const [title, read] = readers[quantity];
  return { ...recipe, quantity: title, read, agreement: withinFactor(2) };
}

function mixed(quantity: string, given: Given): Recipe {
  const scenario = scenarioOf({ equation: 'darcy', ...reservoir(44), ...given }, TOLERANCE);
  const shared = { scenario, quick: given.cells === 32 && given.load === 'none' };
  return quantity === 'cycles'
    ? {
        ...shared,
        quantity: 'Most cycles for a flux',
        read: figure('fluxSteps'),
        agreement: withinFactor(2),
        cause: `${STAND_IN} ${OTHER_NORM}`,
      }
    : { ...shared, quantity, read: iterations, agreement: trend(atMost) };
}

function projectionNorm({ field, q, N }: { field: 'a' | 'b'; q: number; N: number }): Recipe {
  const twoGrid = { levels: 2, sweeps: 0, transfer: 'exact', analysis: 'spectrum' } as const;
  return {
    quantity: 'c_Π',
    scenario: scenarioOf({ ...rock(field, q), equation: 'hdiv', cells: N, ...twoGrid }),
    read: figure('largestEigenvalue'),
    agreement: q === 0 ? relative(0.01) : withinFactor(1.5),
    quick: field === 'a' ? q === 0 && N <= 32 : q === 3 && N === 16,
    ...(q > 0 ? { cause: PERHAPS_FIELD } : N === 128 && { cause: LOWER_LIMIT }),
  };
}

const islands = (
  id: string,
  [cycle, sweeps, field]: ['V' | 'W', number, 'a' | 'b'],
  values: string[],
): Table => ({
  id,
  caption: `${cycle}(${sweeps},${sweeps})-cycle for tight islands in ${rock(field, 0).background} rock`,
  note: SIZES,
  rows: grid({
    down: { q: DECADES },
    across: { N: CELLS, quantity: ['cycles', 'ρ'] },
    values,
    row: ({ q, N, quantity }) => measured(quantity, { ...rock(field, q), cells: N, cycle, sweeps }),
  }),
});

const byLevels = (slice: number, values: string[]) =>
  grid({
    down: { slice: [slice], N: [256], cycle: ['V', 'W'], levels: [3, 4, 5, 6, 7] },
    across: { m: [0, 1], quantity: ['cycles', 'ρ', 'inner steps'] },
    values,
    row: ({ N, cycle, levels, m, quantity }) =>
      measured(quantity, { ...reservoir(slice), cells: N, levels, cycle, sweeps: m }),
  });

export const tables: Table[] = [
  {
    id: '1',
    caption: 'The norm of the projection, for tight islands in uniform (a) and random (b) rock',
    note: SIZES,
    rows: grid({
      down: { q: DECADES },
      across: { field: ['a', 'b'], N: CELLS },
      values: printed.tables['1'],
      row: projectionNorm,
    }),
  },
  {
    id: '2',
    caption: 'Linear V-cycle without smoothing, for a reservoir',
    note: STAND_IN,
    rows: grid({
      down: { N: [32, 64, 128] },
      across: { quantity: ['ρ in energy', 'steps in energy', 'ρ', 'cycles'] },
      values: printed.tables['2'],
      row: ({ N, quantity }) =>
        measured(quantity, {
          ...reservoir(44),
          ...{ cells: N, cycle: 'linear-V', sweeps: 0, transfer: 'exact' },
          ...(quantity === 'steps in energy' ? { stop: 'energy' } : { analysis: 'spectrum' }),
        }),
    }),
  },
  {
    id: '3-8-9-10',
    caption: 'Nonlinear cycles with m sweeps for a reservoir, by the grid and by the levels',
    note: STAND_IN,
    rows: [
      ...grid({
        down: { slice: [44], cycle: ['V'], N: [32, 64, 128] },
        across: { m: [0, 1, 2], quantity: ['cycles', 'ρ'] },
        values: printed.tables['3'],
        row: ({ slice, cycle, N, m, quantity }) =>
          measured(quantity, { ...reservoir(slice), cells: N, cycle, sweeps: m }),
      }),
      ...byLevels(44, printed.tables['8']),
      ...byLevels(54, printed.tables['9']),
      ...byLevels(74, printed.tables['10']),
    ],
  },
  islands('4', ['V', 2, 'a'], printed.tables['4']),
  islands('5', ['V', 0, 'b'], printed.tables['5']),
  islands('6', ['V', 2, 'b'], printed.tables['6']),
  {
    ...islands('7', ['W', 1, 'b'], printed.tables['7']),
    trends: [bounded('q', 2, { where: { quantity: 'Iterations' } })],
  },
  {
    id: '11-12',
    caption: 'MINRES for mixed flow, by the inner reduction and under refinement',
    note: STAND_IN,
    rows: [
      ...grid({
        down: { N: [256], levels: [3, 4, 5, 6, 7] },
        across: { reduction: ['1e6', '1e8', '1e10'], quantity: ['MINRES steps', 'cycles'] },
        values: printed.tables['11'],
        row: ({ N, levels, reduction, quantity }) =>
          mixed(quantity, { cells: N, levels, innerTolerance: 1 / Number(reduction) }),
      }),
      ...grid({
        down: { N: [32, 64, 128] },
        across: { load: ['none', 'wells'], quantity: ['MINRES steps', 'cycles'] },
        values: printed.tables['12'],
        row: ({ N, load, quantity }) => mixed(quantity, { cells: N, load }),
      }),
    ],
  },
];
