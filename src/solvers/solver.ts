import type { Field } from '../fem/space.ts';

export interface Preconditioner {
  /** z ≈ A⁻¹ r */
  apply(r: Float64Array, z: Float64Array): void;
}

export interface Smoother {
  /** Improves x towards A x = b. */
  smooth(b: Float64Array, x: Float64Array, sweeps: number): void;
}

export interface Outcome {
  /**
   * `rounding`: converged as far as double precision can show, short of the tolerance. `swept`: a
   * splitting made the fixed number of sweeps that it was asked for, whatever the residual.
   */
  status: 'converged' | 'rounding' | 'swept' | 'limit' | 'stalled' | 'diverged' | 'breakdown';
  iterations: number;
  /** The true relative residual. */
  residual: number;
  /** Iterations of inner solvers, by the fields that they solve for. */
  innerIterations?: Record<string, number>;
}

export function hasConverged({ status }: Outcome): boolean {
  return status === 'converged' || status === 'rounding' || status === 'swept';
}

/** Improves x in place, yielding the relative residual of the guess and of each iteration. */
export type Solve = (b: Float64Array, x: Float64Array) => Generator<number, Outcome>;

export interface LinearSolver {
  description: string;
  solve: Solve;
  /**
   * Takes a time step from the previous level in x, where that differs from solving. The fixed
   * entries of x hold the old boundary values less the new.
   */
  advance?: Solve;
}

/** What a scheme tells solvers about its system, beyond the matrix. */
export interface SolverHints {
  /** Fields whose interpolation must keep divergence-free functions so. */
  nearlyIncompressible: readonly Field[];
  /** The multipliers' own block is definite, so that even a sealed patch can be solved. */
  definiteMultipliers: boolean;
  /** How much stiffer the operator is against a change of volume than of shape: λ/μ. */
  stiffnessRatio: number;
  /** The largest λ/μ within one cell, which a contrast between materials does not raise. */
  cellStiffnessRatio?: () => number;
  /** Cells of side 0 and side 1 share only unknowns of this vector field, so FETI can part them. */
  tear?: { sideOf: Uint8Array; fieldName: string };
}
