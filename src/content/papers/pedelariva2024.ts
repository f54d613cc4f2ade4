// Sweeps of the one-parameter splitting at its recommended γ, from a zero state. E = 1e5, α = 1.
import { lame } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  absolute,
  bounded,
  falls,
  grid,
  iterations,
  trend,
  withinFactor,
  type Recipe,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/pedelariva2024.json' with { type: 'json' };

type SchemeName = 'p1-p1' | 'mini';
type Case = { ν: number; k: number; '1/h': number };

const E = 1e5;
const splitting = { type: 'split', splitting: 'one-parameter', start: 'zero' } as const;

const TINY_SOLUTION =
  'From a zero start the changes here begin close to the absolute tolerance. The published counts ' +
  'do not fall with k, which points to another start or norm; the paper states neither.';

function barryMercer(scheme: SchemeName, { ν, k, '1/h': cells }: Case): Recipe {
  const { mu, lambda } = lame(E, ν);
  const frequency = (lambda + 2 * mu) * k;
  const scenario: ScenarioInput = {
    mesh: { type: 'rectangle', cells: [cells, cells] },
    material: { E, nu: ν, networks: [{ k, storage: 1e-8 }] },
    boundary: [{ on: '*', tangentialDisplacement: 0, pressure: 0 }],
    pointSources: [{ at: [0.25, 0.25], rate: `${2 * frequency} * sin(${frequency} * t)` }],
    method: { scheme, stabilisation: 'lumped-solid' },
    solver: { ...splitting, norm: 'increment' },
  };
  const quick = cells === 16 || (cells === 32 && ν === 0.4);
  const cause = scheme === 'mini' && (k < 1e-10 || ν < 0.3) ? TINY_SOLUTION : undefined;
  return {
    quantity: 'Sweeps',
    scenario,
    read: iterations,
    agreement: withinFactor(1.5),
    cause,
    quick,
  };
}

function footing(scheme: SchemeName, { ν, k, '1/h': cells }: Case): Recipe {
  const scenario: ScenarioInput = {
    preset: 'footing',
    mesh: { cells: [cells, cells, cells] },
    material: { nu: ν, networks: [{ k }] },
    time: { step: 1, steps: 1 },
    method: { scheme, stabilisation: 'lumped-solid' },
    solver: { ...splitting, norm: 'euclidean' },
  };
  const quick = cells === 4 || (cells === 8 && ν === 0.4 && k === 1e-10);
  return { quantity: 'Sweeps', scenario, read: iterations, agreement: trend(absolute(2)), quick };
}

const PLANE_NOTE =
  'The paper does not state its time step; this is one step of τ = 1. Sweeps end when the ' +
  'Euclidean changes of u and p add up to less than 1e-8. That tolerance is absolute and the source ' +
  'shrinks like K², so the counts at small k reflect a tiny solution.';
const SOLID_NOTE =
  'The paper does not state its time step; this is one step of τ = 1, with the E = 1e5 of its ' +
  'captions. Its stated rule on the changes would need up to 47 sweeps, so here they end when the ' +
  'Euclidean residual is below 1e-8 of the load.';

const PLANE = { '1/h': [16, 32, 64, 128] };
const SOLID = { '1/h': [4, 8, 16] };
const trends = [bounded('1/h', 1.6), falls('ν')];

export const tables: Table[] = [
  {
    id: '1',
    caption: 'Sweeps for Barry and Mercer’s source with stabilised P1–P1, γ = 2/3',
    note: PLANE_NOTE,
    rows: [
      ...grid({
        down: { ν: [0.4], k: [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12] },
        across: PLANE,
        values: printed.tables['1, part 1'],
        row: (setting) => barryMercer('p1-p1', setting),
      }),
      ...grid({
        down: { ν: [0.3, 0.49], k: [1e-10] },
        across: PLANE,
        values: printed.tables['1, part 2'],
        row: (setting) => barryMercer('p1-p1', setting),
      }),
    ],
    trends: [bounded('1/h', 1.6)],
  },
  {
    id: '2',
    caption: 'Sweeps for Barry and Mercer’s source with stabilised MINI, γ = 1',
    note: PLANE_NOTE,
    rows: [
      ...grid({
        down: { ν: [0.1, 0.2, 0.3, 0.4, 0.49], k: [1e-10] },
        across: PLANE,
        values: printed.tables['2, part 1'],
        row: (setting) => barryMercer('mini', setting),
      }),
      ...grid({
        down: { ν: [0.4], k: [1e-2, 1e-6, 1e-8, 1e-12] },
        across: PLANE,
        values: printed.tables['2, part 2'],
        row: (setting) => barryMercer('mini', setting),
      }),
    ],
    trends,
  },
  {
    id: '3',
    caption: 'Sweeps for the 3D footing with stabilised P1–P1, γ = 2/3',
    note: SOLID_NOTE,
    rows: [
      ...grid({
        down: { ν: [0.1, 0.2, 0.3, 0.4, 0.49], k: [1e-10] },
        across: SOLID,
        values: printed.tables['3, part 1'],
        row: (setting) => footing('p1-p1', setting),
      }),
      ...grid({
        down: { ν: [0.4], k: [1e-2, 1e-4, 1e-6, 1e-12] },
        across: SOLID,
        values: printed.tables['3, part 2'],
        row: (setting) => footing('p1-p1', setting),
      }),
    ],
    trends,
  },
  {
    id: '4',
    caption: 'Sweeps for the 3D footing with stabilised MINI, γ = 1',
    note: SOLID_NOTE,
    rows: [
      ...grid({
        down: { ν: [0.4], k: [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12] },
        across: SOLID,
        values: printed.tables['4, part 1'],
        row: (setting) => footing('mini', setting),
      }),
      ...grid({
        down: { ν: [0.49], k: [1e-10] },
        across: SOLID,
        values: printed.tables['4, part 2'],
        row: (setting) => footing('mini', setting),
      }),
    ],
    trends,
  },
  {
    id: 'terzaghi',
    caption: 'Sweeps for Terzaghi’s column at the recommended γ, with k = 1e-10 and h = 1/32',
    rows: grid({
      down: { Scheme: ['p1-p1', 'mini'] },
      across: { k: [1e-10] },
      values: printed.tables['terzaghi'],
      row: ({ Scheme, k }) => ({
        quantity: 'Sweeps',
        scenario: {
          preset: 'terzaghi-1d',
          material: { networks: [{ k }] },
          time: { steps: 1 },
          method: { scheme: Scheme },
          solver: { ...splitting, norm: 'euclidean' },
        },
        read: iterations,
        agreement: absolute(0),
        quick: true,
      }),
    }),
  },
];
