// The solvers as menus and validation see them. Their code is in sequence.ts, and loads apart.
import type { SolverSettings } from './solver.ts';

export interface SolverDefinition {
  title: string;
  description: string;
  /** The keys of `solver` that it takes, beyond `tolerance` and `norm`. */
  options: string[];
  /** What a scheme that does not offer it lacks, after "has no". */
  needs?: string;
  /** Where its solves start by default, if not from an extrapolation of the last steps. */
  start?: SolverSettings['start'];
  /** Its default limit, if not DEFAULT_MAX_ITERATIONS. */
  maxIterations?: number;
}

export const DEFAULT_MAX_ITERATIONS = 200;

const multigridOptions = [
  'maxIterations',
  'smoother',
  'sweeps',
  'cycle',
  'levels',
  'omega',
  'omegaJacobi',
  'interpolation',
  'krylov',
];

const startOptions = ['start', 'seed'];
const blockOptions = [
  'maxIterations',
  'krylov',
  'inner',
  'innerTolerance',
  'innerCycles',
  'aggregation',
  'cycle',
  'sweeps',
  'levels',
  'omega',
  ...startOptions,
];

export const solvers: Record<string, SolverDefinition> = {
  auto: {
    title: 'Automatic',
    description:
      'Multigrid or the direct solver, whichever is expected to finish the whole run first. Large ' +
      'systems that multigrid cannot solve get a block preconditioner.',
    options: multigridOptions,
  },
  direct: {
    title: 'Direct',
    description: 'Sparse LDLᵀ with equilibration and iterative refinement.',
    options: [],
    start: 'zero',
  },
  multigrid: {
    title: 'Monolithic multigrid',
    description: 'FGMRES preconditioned by one multigrid cycle on all fields at once.',
    options: [...multigridOptions, ...startOptions],
    needs: 'smoother and transfers for all its fields at once',
  },
  block: {
    title: 'Block preconditioner',
    description:
      'FGMRES or MINRES with a block diagonal or triangular preconditioner, whose blocks are ' +
      'factorised or solved by multigrid.',
    options: ['preconditioner', 'shape', ...blockOptions],
    needs: 'blocks to precondition with',
  },
  split: {
    title: 'Splitting',
    description:
      'Solves flow and mechanics in turn: until they agree, a fixed number of times, or to ' +
      'precondition FGMRES.',
    options: ['splitting', 'gamma', 'gamma2', 'L', 'passes', ...blockOptions],
    needs: 'splitting of flow from mechanics',
    start: 'previous',
    maxIterations: 1000,
  },
  feti: {
    title: 'FETI',
    description:
      'Factorises porous and elastic regions on separate threads, and finds the forces between ' +
      'them by conjugate gradients.',
    options: ['preconditioner', 'maxIterations', ...startOptions],
    needs: 'way to tear porous and elastic regions apart',
    start: 'previous',
  },
};
