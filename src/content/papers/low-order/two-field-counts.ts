// Tables 1 and 2 of Rodrigo et al. (2023): FGMRES on the 3D footing with Laplacian-stabilised P1–P1.
import type { ScenarioInput } from '../../../scenario/schema.ts';
import {
  absolute,
  bounded,
  grid,
  iterations,
  trend,
  type Recipe,
  type Table,
} from '../../../studies/reproduction/table.ts';
import printed from '../values/rodrigo2023.json' with { type: 'json' };

const blocks = {
  Blocks: ['exact', 'inexact'],
  Shape: ['diagonal', 'lower', 'upper'],
} as const;

interface Case {
  Blocks: (typeof blocks.Blocks)[number];
  Shape: (typeof blocks.Shape)[number];
  '1/h'?: number;
  τ?: number;
  k?: number;
  ν?: number;
}

const UNKNOWN_DELTA =
  'The count depends on δ, which the paper does not give: the diagonal preconditioner needs 19, 16, ' +
  '13 and 10 iterations at 1/h = 16 for δ = 1/4, 1, 3 and 10.';
const RAW_RESIDUAL =
  'As ν nears 0.5, the raw residual of this load hardly sees the pressure, and the iteration stops ' +
  'early. The paper does not say how it scales the equations or where it starts.';

function footing(setting: Case, quick: boolean): Recipe {
  const { Blocks, Shape, '1/h': cells = 16, τ = 0.01, k = 1e-6, ν = 0.2 } = setting;
  const scenario: ScenarioInput = {
    mesh: {
      type: 'box',
      size: [64, 64, 64],
      cells: [cells, cells, cells],
      boundaries: { footing: '(max(abs(x - 32), abs(y - 32)) < 16) * (z > 0)' },
    },
    material: { E: 3e4, nu: ν, networks: [{ k }] },
    boundary: [
      { on: 'bottom', displacement: [0, 0, 0] },
      { on: '*', pressure: 0 },
      { on: 'footing', traction: [0, 0, -0.1], flux: 0 },
    ],
    time: { step: τ },
    method: { scheme: 'p1-p1', stabilisation: 'laplacian', delta: 1 },
    solver: {
      type: 'block',
      shape: Shape,
      norm: 'euclidean',
      tolerance: 1e-6,
      start: 'zero',
      ...(Blocks === 'inexact' && { inner: 'iterative', innerTolerance: 1e-2 }),
    },
  };
  const agreement = trend(absolute(5));
  const cause =
    ν >= 0.45 ? RAW_RESIDUAL : Shape === 'diagonal' && cells >= 16 ? UNKNOWN_DELTA : undefined;
  return { quantity: 'FGMRES iterations', scenario, read: iterations, agreement, cause, quick };
}

const note =
  'The paper gives neither δ, on which the counts depend, nor its start or its inner ' +
  'preconditioner. Here δ = 1, h = 64/N in the stabilisation, the start is zero, and inexact ' +
  'blocks are solved to 1e-2 with multigrid.';

export const twoFieldTables: Table[] = [
  {
    id: '1',
    caption: 'FGMRES iterations for the 3D footing with stabilised P1–P1, by mesh and time step',
    note,
    rows: grid({
      down: blocks,
      across: { τ: [0.1, 0.01, 0.001, 0.0001], '1/h': [4, 8, 16, 32] },
      values: printed.tables['1'],
      row: (setting) =>
        footing(
          setting,
          setting['1/h'] === 4 ? setting.τ >= 0.01 : setting['1/h'] === 8 && setting.τ === 0.01,
        ),
    }),
    trends: [bounded('τ', 1.5), bounded('1/h', 2, { cause: UNKNOWN_DELTA })],
  },
  {
    id: '2',
    caption:
      'FGMRES iterations for that footing at 1/h = 16 and τ = 0.01, by mobility and Poisson’s ratio',
    note,
    rows: [
      ...grid({
        down: blocks,
        across: { k: [1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10] },
        values: printed.tables['2, part 1'],
        row: (setting) =>
          footing(
            setting,
            setting.Blocks === 'inexact' && setting.Shape === 'diagonal' && setting.k === 1e-6,
          ),
      }),
      ...grid({
        down: blocks,
        across: { ν: [0.1, 0.2, 0.4, 0.45, 0.49, 0.499] },
        values: printed.tables['2, part 2'],
        row: (setting) => footing(setting, false),
      }),
    ],
  },
];
