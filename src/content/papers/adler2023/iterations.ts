// FGMRES iterations. The paper's timings are left out.
import { lame } from '../../../physics/poroelasticity/problem.ts';
import {
  flat,
  grid,
  iterations,
  withinFactor,
  type Table,
} from '../../../studies/reproduction/table.ts';
import { inexactBraessSarazin, mobilities, poissonRatios, problem } from './problems.ts';
import type { Solver } from './problems.ts';
import printed from '../values/adler2023.json' with { type: 'json' };

const euclidean = { norm: 'euclidean', tolerance: 1e-6 } as const;
const multigrid = { ...euclidean, type: 'multigrid', levels: 4 } as const;
const vanka: Solver = { ...multigrid, smoother: 'vanka-additive' };

const preconditioners = {
  Vanka: () => vanka,
  'Braess–Sarazin': (nu, k) => ({ ...multigrid, ...inexactBraessSarazin(nu, k) }),
  Block: () => ({ ...euclidean, type: 'block', inner: 'iterative' }),
} satisfies Record<string, (nu: number, k: number) => Solver>;

const note =
  'A Euclidean residual depends on the scaling of the basis and on how boundary rows are kept, ' +
  'which the paper does not fix. Only the size of the counts and their pattern can be compared.';

const firstStepNote =
  `${note} Ours is the first step’s count: later steps start from a guess built from the ` +
  'earlier solutions, and need few iterations or none.';

const counted = { quantity: 'Iterations', read: iterations, agreement: withinFactor(2) };

const tooStrong =
  'The paper’s two-grid weight ω_J is too large here for four levels, and FGMRES stalls. With ' +
  'ω_J = 1 it does not. The paper’s counts of 452 and 299 show such a stall too.';

const lessWork =
  'Our counts fall as ν grows, where the paper’s are flat. The Euclidean residual of this ' +
  'problem is nearly all momentum, which the first block removes, and the inner solvers differ.';

function exception(preconditioner: string, nu: number, k: number) {
  if (preconditioner === 'Block' && nu >= 0.45) return { cause: lessWork };
  const stalls = (nu === 0.4 && k === 1e-4) || ((nu === 0.45 || nu === 0.49) && k === 1e-8);
  return preconditioner === 'Braess–Sarazin' && stalls ? { cause: tooStrong, mayStall: true } : {};
}

const steady: Table = {
  id: '5.1',
  caption: 'FGMRES iterations for the curl problem, h = 1/64',
  note,
  rows: grid({
    down: { preconditioner: ['Vanka', 'Braess–Sarazin', 'Block'], ν: poissonRatios },
    across: { k: mobilities },
    values: printed.tables['5.1'],
    row: ({ preconditioner, ν, k }) => ({
      ...counted,
      scenario: problem('curl', ν, k, preconditioners[preconditioner](ν, k)),
      ...exception(preconditioner, ν, k),
      quick: ν === 0.45 && (k === 1e-6 || (preconditioner === 'Vanka' && k === 1)),
    }),
  }),
  trends: [flat('k', 2, { where: { preconditioner: 'Vanka' } })],
};

const smooth: Table = {
  id: '5.2',
  caption: 'Mean iterations with Vanka over 64 steps of the smooth problem, τ = 1/128, h = 1/64',
  note: firstStepNote,
  rows: grid({
    down: { ν: poissonRatios.slice(2) },
    across: { k: mobilities },
    values: printed.tables['5.2'],
    row: ({ ν, k }) => ({
      ...counted,
      scenario: {
        ...problem('smooth', ν, k, { ...vanka, tolerance: 1e-10 }),
        time: { step: 1 / 128, steps: 1 },
      },
      quick: ν === 0.45 && k === 1e-6,
    }),
  }),
};

/** A hundredth of the time in which the slowest mode decays by e. */
function consolidationStep(nu: number, k: number): number {
  const { mu, lambda } = lame(3e4, nu);
  return 0.01 / (0.25 * Math.PI ** 2 * k * (lambda + 2 * mu));
}

const terzaghi: Table = {
  id: '5.3',
  caption: 'Mean iterations with Vanka over 10 steps of Terzaghi’s problem, h = 1/64',
  note: firstStepNote,
  rows: grid({
    down: { ν: poissonRatios.slice(2) },
    across: { k: mobilities.slice(2) },
    values: printed.tables['5.3'],
    row: ({ ν, k }) => ({
      ...counted,
      scenario: {
        ...problem('terzaghi', ν, k, vanka),
        time: { step: consolidationStep(ν, k), steps: 1 },
      },
      quick: ν === 0.45 && k === 1e-6,
    }),
  }),
};

export const iterationTables = [steady, smooth, terzaghi];
