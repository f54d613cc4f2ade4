import type { ScenarioInput } from '../../scenario/schema.ts';
import { peakOf } from '../../studies/vertex-norms.ts';
import {
  absolute,
  flat,
  grid,
  relative,
  trend,
  withinFactor,
} from '../../studies/reproduction/table.ts';
import type { Row, Table } from '../../studies/reproduction/table.ts';
import { errorOf, inspect, orderOf } from './total-pressure/runs.ts';
import printed from './values/ju2019.json' with { type: 'json' };

const TRIANGLES = [596, 2384, 9536];
const quantity = [
  'H¹ error of u',
  'L² error of ξ',
  'H¹ error of ξ',
  'L² error of p',
  'H¹ error of p',
] as const;

const MESH_DEPENDENT =
  'At this λ the error of u depends much on the mesh. An independent implementation on this grid ' +
  'also lies five times below the printed value.';

interface Case {
  table: 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  nu: number;
  k: number;
}

/** §3: u and p are given at x = 0 and 1, the traction and the flux at y = 0 and 1. */
function manufactured({ nu, k }: Case, triangles: number, isCoupled: boolean): ScenarioInput {
  const stress = 'exp(-t) * (2*mu*cos(y) + lambda*(cos(x) + cos(y)) - sin(x+y))';
  const natural = (on: string, normal: number) => ({
    on,
    traction: [0, `${normal} * ${stress}`],
    flux: `${-normal * k} * exp(-t) * cos(x+y)`,
  });
  const cells = 17 * 2 ** TRIANGLES.indexOf(triangles);
  return {
    mesh: { type: 'rectangle', size: [1, 1], cells: [cells, cells] },
    material: { E: 1000, nu, networks: [{ k, alpha: 1, storage: 1 }] },
    exact: {
      displacement: ['exp(-t) * sin(x)', 'exp(-t) * sin(y)'],
      pressure: 'exp(-t) * sin(x+y)',
    },
    boundary: [
      { on: ['left', 'right'], displacement: 'exact', pressure: 'exact' },
      natural('bottom', -1),
      natural('top', 1),
    ],
    initial: { displacement: 'exact', pressure: 'exact' },
    time: isCoupled ? { step: 1e-5, steps: 100 } : { step: 1e-6, steps: 1000 },
    method: { scheme: 'total-pressure' },
    solver: isCoupled
      ? { type: 'direct' }
      : { type: 'split', splitting: 'mechanics-first', passes: 1 },
  };
}

function errorRows(given: Case, isCoupled: boolean): Row[] {
  const meshes = TRIANGLES.slice(0, isCoupled ? 3 : 2);
  const at = (triangles: number) => manufactured(given, triangles, isCoupled);
  const down = { ν: [given.nu], K: [given.k] };
  return [
    ...grid({
      down: { ...down, triangles: meshes },
      across: { quantity },
      values: printed.tables[given.table].errors,
      row: ({ triangles, quantity }) => ({
        quantity,
        scenario: at(triangles),
        compute: errorOf(at(triangles), quantity),
        agreement: withinFactor(2),
        quick: triangles === 596 && given.k === 1 && (isCoupled || given.nu === 0.499),
        ...(given.nu === 0.499 && quantity === 'H¹ error of u' && { cause: MESH_DEPENDENT }),
      }),
    }),
    ...grid({
      down: { ...down, triangles: meshes.slice(1) },
      across: { quantity },
      values: printed.tables[given.table].orders,
      row: ({ triangles, quantity }) => ({
        quantity: `Order of the ${quantity}`,
        scenario: at(triangles),
        compute: orderOf(errorOf(at(triangles / 4), quantity), errorOf(at(triangles), quantity)),
        agreement: absolute(0.15),
      }),
    }),
  ];
}

const materials = [
  { nu: 0.3, k: 1 },
  { nu: 0.499, k: 1 },
  { nu: 0.3, k: 1e-2 },
  { nu: 0.3, k: 1e-6 },
];

const errorTable = (id: string, caption: string, numbers: Case['table'][]): Table => ({
  id,
  caption: `${caption} (Tables ${numbers.join(', ')})`,
  note: 'The paper’s mesh of 596 triangles is unstructured and not published; this one is a grid of 578. The finest rows are left out.',
  rows: numbers.flatMap((table, n) => errorRows({ table, ...materials[n] }, id === 'coupled')),
});

const FLUID_VISCOSITY = 1.48e-5;

/** One step, far longer than any diffusion, gives the steady state. */
const steadyEdema = (E: number, nu: number, permeability: number): ScenarioInput => ({
  preset: 'edema',
  material: { E, nu, networks: [{ k: permeability / FLUID_VISCOSITY }] },
  initial: { state: 'given' },
  time: { step: 1e12, steps: 1 },
});

const edemaRows = (E: number[], ν: number[], κ: number[], values: string[]) =>
  grid({
    down: { E, ν, κ },
    across: { quantity: ['Peak pressure', 'Peak displacement'] },
    values,
    row({ E, ν, κ, quantity }) {
      const scenario = steadyEdema(E, ν, κ);
      const isPressure = quantity === 'Peak pressure';
      return {
        quantity,
        scenario,
        compute: async (lab) =>
          peakOf((await inspect(lab, scenario)).snapshot, isPressure ? 'p1' : 'u'),
        agreement: isPressure ? trend(relative(0.1)) : withinFactor(2),
        quick: E < 9e4 && κ < 1e-8,
      };
    },
  });

const note =
  'In Pa and mm, on an ellipse in place of the paper’s MRI slice. The size of the injury was ' +
  'fitted to the printed pressures, so their agreement is a calibration.';
const where = { quantity: 'Peak pressure' };

export const tables: Table[] = [
  errorTable('coupled', 'Errors of the coupled algorithm, τ = 1e-5', [2, 3, 6, 7]),
  errorTable('decoupled', 'Errors of the one-pass algorithm, τ = 1e-6', [4, 5, 8, 9]),
  {
    id: '11',
    caption: 'Steady edema against Young’s modulus',
    note,
    rows: edemaRows([1802, 9010, 90100], [0.35], [1.4e-9], printed.tables['11']),
    trends: [flat('E', 1.001, { where })],
  },
  {
    id: '12',
    caption: 'Steady edema against the Poisson ratio',
    note,
    rows: edemaRows([9010], [0.3, 0.499], [1.4e-9], printed.tables['12']),
    trends: [flat('ν', 1.001, { where })],
  },
  {
    id: '13',
    caption: 'Steady edema against the permeability',
    note,
    rows: edemaRows([9010], [0.35], [1.4e-10, 1.4e-8], printed.tables['13']),
  },
];
