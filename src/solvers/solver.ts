import type { Field } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Convergence, Goal } from './convergence.ts';
import type { SolverRegistry } from './definition.ts';
import type { SolverOptions } from './options.ts';
import type { RunCache } from './run-cache.ts';

/** A scenario's `solver`. */
export type SolverChoice = { type: string } & Goal & SolverOptions;
/** The same, with its limit and the scheme's default names filled in. */
export type SolverSettings = SolverChoice & { maxIterations: number };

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

export interface SolverInput {
  system: System;
  /** Successive refinements, ending in the system's own mesh. */
  meshes: readonly Mesh[];
  hints: SolverHints;
  /** Default: the built-in one. */
  registry?: SolverRegistry;
  /** Absent for a system that is solved on its own. */
  cache?: RunCache;
  /** How many loads the matrix is expected to meet. Default: 1. */
  solves?: number;
  /** Takes the place of the solver that the settings name. */
  external?: ExternalSolver;
}

export type SolverConstructor = (
  input: SolverInput,
  settings: SolverSettings,
  convergence: Convergence,
  arena: Arena,
) => LinearSolver;

/** A solver that the host of a run supplies, as the command line does with PETSc. */
export interface ExternalSolver {
  /** Names it in events and results. */
  id: string;
  /** Its name in a message, and what to do if it does not converge. */
  title?: string;
  advice?: string;
  create: SolverConstructor;
}
