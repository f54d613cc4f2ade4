import { lame } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  counting,
  fourMobilities,
  fourNetworks,
  method,
  minres,
  transfers,
  twoMobilities,
  twoNetworks,
} from './conservative/problems.ts';
import {
  flat,
  grid,
  iterations,
  withinFactor,
  type Recipe,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/hong2020-split.json' with { type: 'json' };

const Solver = ['MINRES', 'GMRES', 'Fixed stress'] as const;
const meshes = [16, 32, 64];

const NOTE =
  'The paper gives no penalty, τ or start; here η = 3, τ = 1 and the start is random. The tangential ' +
  'terms are kept on the loaded and free sides, as its equation (4.3) reads and its counts suggest. ' +
  'GMRES has the lower triangle with the signs of the symmetric system.';

const causes = {
  MINRES: 'Cause unknown. The count depends on the start, which the paper does not describe.',
  GMRES:
    'The printed triangle has inconsistent signs. With consistent ones GMRES takes about half the ' +
    'printed iterations, here and in an independent implementation.',
};

/** The fixed-stress split has L = 1/(shift + λ). */
function count(
  problem: ScenarioInput,
  name: (typeof Solver)[number],
  quick: boolean,
  shift = 1,
): Recipe {
  const { lambda } = lame(Number(problem.material!.E), Number(problem.material!.nu));
  const solvers = {
    MINRES: minres,
    GMRES: { type: 'block', shape: 'lower', ...counting },
    'Fixed stress': { type: 'split', L: 1 / (shift + lambda), ...counting },
  } as const;
  return {
    quantity: 'Iterations',
    scenario: { ...problem, method: { ...method, penaliseFreeSides: true }, solver: solvers[name] },
    read: iterations,
    agreement: withinFactor(2),
    quick,
    ...(name !== 'Fixed stress' && { cause: causes[name] }),
  };
}

const isBase = (at: { '1/h': number; β: number; 'K₁ ×': number; 'K₂ ×': number }) =>
  at['1/h'] === 16 &&
  at.β === transfers[0] &&
  (at['K₁ ×'] === 1 ? at['K₂ ×'] <= 100 : at['K₁ ×'] === 0.01 && at['K₂ ×'] === 1);

const threeSolvers = (id: string, caption: string, factor: number, values: string[]): Table => ({
  id,
  caption,
  note: NOTE,
  rows: grid({
    down: { Solver, '1/h': meshes, β: transfers },
    across: twoMobilities,
    values,
    row: (at) => count(twoNetworks({ ...at, 'λ ×': factor }), at.Solver, isBase(at)),
  }),
  trends: [flat('K₂ ×', 1.5, { where: { Solver: 'Fixed stress' } })],
});

export const tables: Table[] = [
  threeSolvers('2', 'Three solvers for the cantilever with two networks', 1, printed.tables['2']),
  threeSolvers('3', 'The same with λ divided by 100', 0.01, printed.tables['3']),
  threeSolvers('4', 'The same with λ multiplied by 100', 100, printed.tables['4']),
  {
    id: '5',
    caption: 'Fixed-stress sweeps with L = 1/(shift + λ)',
    note: NOTE,
    rows: grid({
      down: { shift: [0.1, 0.5, 1], '1/h': meshes, β: transfers },
      across: twoMobilities,
      values: printed.tables['5'],
      row: (at) => count(twoNetworks(at), 'Fixed stress', isBase(at), at.shift),
    }),
  },
  {
    id: '8',
    caption: 'MINRES and the fixed-stress split for the cantilever with four networks',
    note: NOTE,
    rows: grid({
      down: { Solver: ['MINRES', 'Fixed stress'], '1/h': meshes, 'λ ×': [1, 1e4, 1e8] },
      across: fourMobilities,
      values: printed.tables['8'],
      row: (at) =>
        count(
          fourNetworks(at),
          at.Solver,
          at['1/h'] === 16 && at['K ×'] === 1 && at['K₃ ×'] === 0.01,
        ),
    }),
  },
];
