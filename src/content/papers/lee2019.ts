import type { ScenarioInput } from '../../scenario/schema.ts';
import { linearDistance } from '../../studies/vertex-norms.ts';
import { absolute, grid, order, relative } from '../../studies/reproduction/table.ts';
import type { Compute, Row, Table } from '../../studies/reproduction/table.ts';
import { errorOf, inspect, orderOf, type ErrorName } from './total-pressure/runs.ts';
import printed from './values/lee2019.json' with { type: 'json' };

const MESHES = [4, 8, 16, 32, 64];
const DISPLACEMENT = ['L² error of u', 'H¹ error of u'] as const;
const ALL = [...DISPLACEMENT, 'L² error of p₁', 'H¹ error of p₁', 'L² error of ξ'] as const;

interface Case {
  nu?: number;
  network?: { alpha?: number; storage?: number };
  method?: ScenarioInput['method'];
}

const swirl = (n: number, { nu = 0.49999, network = {}, method }: Case = {}): ScenarioInput => ({
  preset: 'two-network-swirl',
  mesh: { cells: [n, n] },
  material: { nu, networks: [network, network] },
  method,
  solver: { type: 'direct' },
});

/** Without storage and coupling, the computed pressure is the Ritz projection of the exact one. */
const ritzDistance =
  (n: number, quantity: string): Compute =>
  async (lab) => {
    const uncoupled = swirl(n, { network: { alpha: 0, storage: 0 } });
    const [computed, projected] = [await inspect(lab, swirl(n)), await inspect(lab, uncoupled)];
    const { L2, H1 } = linearDistance(computed.snapshot, projected.snapshot, 'p1');
    return quantity.startsWith('L²') ? L2 : H1;
  };

function rowsOf<Name extends string>(
  { errors, orders }: { errors: string[]; orders: string[] },
  quantity: readonly Name[],
  given: Case,
  valueOf = (n: number, name: Name) => errorOf(swirl(n, given), name as ErrorName),
): Row[] {
  const ν = [given.nu ?? 0.49999];
  const common = (n: number) => ({ scenario: swirl(n, given), quick: n <= 16 });
  const isCoarseL2 = (n: number, name: Name) => name === 'L² error of u' && n <= 8;
  return [
    ...grid({
      down: { ν, '1/h': MESHES },
      across: { quantity },
      values: errors,
      row: ({ '1/h': n, quantity }) => ({
        ...common(n),
        quantity,
        compute: valueOf(n, quantity),
        agreement: relative(isCoarseL2(n, quantity) ? 0.03 : 0.01),
      }),
    }),
    ...grid({
      down: { ν, '1/h': MESHES.slice(1) },
      across: { quantity },
      values: orders,
      row: ({ '1/h': n, quantity }) => ({
        ...common(n),
        quantity: `Order of the ${quantity}`,
        compute: orderOf(valueOf(n / 2, quantity), valueOf(n, quantity)),
        agreement: absolute(0.03),
      }),
    }),
  ];
}

const cubic: Table = {
  id: 'cubic',
  caption: 'Orders of the P3–P2 total-pressure scheme from 1/h = 8 to 16',
  note: 'The text of §5 calls them optimal and prints no errors.',
  rows: grid({
    down: { ν: [0.1, 0.2, 0.3, 0.4, 0.49999] },
    across: { quantity: ALL },
    values: Array<string>(5).fill('4 3 3 2 3'),
    row({ ν: nu, quantity }) {
      const [coarse, fine] = [8, 16].map((n) => swirl(n, { nu, method: { order: 3 } }));
      return {
        quantity: `Order of the ${quantity}`,
        scenario: fine,
        compute: orderOf(errorOf(coarse, quantity), errorOf(fine, quantity)),
        agreement: order(),
        quick: nu === 0.49999,
      };
    },
  }),
};

const note =
  'H¹ is the full norm, and ξ is the paper’s −p₀. On the two coarsest meshes the L² error of u ' +
  'is up to 3% above the printed one, here and in an independent implementation.';

export const tables: Table[] = [
  {
    id: '1',
    caption: 'The two-field Taylor–Hood scheme loses an order at ν = 0.49999',
    rows: rowsOf(printed.tables[1], DISPLACEMENT, { method: { scheme: 'taylor-hood' } }),
  },
  {
    id: '2',
    caption: 'Errors of the total-pressure scheme at ν = 0.49999',
    note,
    rows: rowsOf(printed.tables[2], ALL, {}),
  },
  {
    id: '3',
    caption: 'Displacement errors of the total-pressure scheme at ν = 0.4 and 0.2',
    note,
    rows: [
      ...rowsOf(printed.tables['3, ν = 0.4'], DISPLACEMENT, { nu: 0.4 }),
      ...rowsOf(printed.tables['3, ν = 0.2'], DISPLACEMENT, { nu: 0.2 }),
    ],
  },
  {
    id: '4',
    caption: 'Errors of the total-pressure scheme without storage',
    note,
    rows: rowsOf(printed.tables[4], ALL, { network: { storage: 0 } }),
  },
  {
    id: '5',
    caption: 'Distance of p₁ from the Ritz projection of the exact pressure',
    note: 'Four H¹ entries are left out, because their exponents contradict the printed orders.',
    rows: rowsOf(printed.tables[5], ['L² distance', 'H¹ distance'], {}, ritzDistance),
  },
  cubic,
];
