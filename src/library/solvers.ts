// poroscope/solvers: what a preconditioner, a smoother or a solver is, and what they are made of.
// Each comment below is a heading of the reference.

// Definitions
export type {
  Definition,
  PreconditionerDefinition,
  SmootherDefinition,
  Solver,
  SolverInput,
  SystemOutline,
} from '../solvers/definition.ts';
export { refuse } from '../refusals/errors.ts';
export { withRole } from '../solvers/roles.ts';
export type { LinearSolver, Outcome, Preconditioner, Smoother } from '../solvers/solver.ts';

// Systems
export {
  assembleBlock,
  assembleSystem,
  copyFields,
  termsWithin,
  type DiagonalBlock,
  type System,
  type WeakOperator,
} from '../fem/system.ts';
export { BlockMatrix } from '../linalg/block-matrix.ts';
export { multiplySparse, type SparseMatrix } from '../linalg/sparse.ts';
export { toSparse, type FreeMatrix } from '../linalg/to-sparse.ts';

// Vectors
export { Arena, withArena } from '../kernels/heap.ts';
export { clear, combine, copy, dots, multiplyEntries, norm, scale } from '../linalg/vectors.ts';

// Preconditioners and smoothers
export { amgPreconditioner } from '../solvers/amg/index.ts';
export { invertBlock, type BlockInverse } from '../solvers/blocks/inverses.ts';
export { jacobi } from '../solvers/blocks/jacobi.ts';
export { blockDiagonal, blockSweep } from '../solvers/blocks/sweep.ts';
export { exactInverse } from '../solvers/direct.ts';
export { additiveSchwarz, damped } from '../solvers/vanka/additive.ts';

// Krylov methods
export { cg } from '../solvers/cg.ts';
export { fgmres } from '../solvers/fgmres.ts';
export {
  iteration,
  relativeResidualTest,
  stationary,
  type Accelerator,
} from '../solvers/iterate.ts';
export { minres } from '../solvers/minres.ts';
