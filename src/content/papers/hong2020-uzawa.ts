import { drainedCantilever } from '../../scenario/presets/conservative.ts';
import { counting, method, scaledMaterial, square } from './conservative/problems.ts';
import { absolute, flat, grid, iterations, type Table } from '../../studies/reproduction/table.ts';
import printed from './values/hong2020-uzawa.json' with { type: 'json' };

export const tables: Table[] = [
  {
    id: 'networks',
    caption: 'Iterations for 1 to 8 networks, with λ = 10³, R⁻¹ = 10⁴ and α_p = 10⁻⁴ (§5.4)',
    note: 'The paper gives no penalty, and η = 3 is used. Its other counts appear only in figures.',
    rows: grid({
      down: { Solver: ['Uzawa', 'GMRES'] },
      across: { Networks: [1, 2, 4, 8] },
      values: printed.tables['networks'],
      row: ({ Solver, Networks: n }) => ({
        quantity: 'Iterations',
        scenario: {
          ...drainedCantilever(new Array<number>(n).fill(10)),
          mesh: square(32),
          material: scaledMaterial({ lambda: 1e3, resistance: 1e4, storage: 1e-4 }, n),
          method,
          solver: {
            type: 'split',
            splitting: 'uzawa',
            krylov: Solver === 'GMRES' ? 'fgmres' : 'none',
            ...counting,
          },
        },
        read: iterations,
        agreement: absolute(1),
        quick: n <= 2,
      }),
    }),
    trends: [flat('Networks', 1.5)],
  },
];
