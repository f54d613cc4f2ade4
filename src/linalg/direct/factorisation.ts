import { type Refinement } from './refinement.ts';

/** In both methods, b and x may be the same array. */
export interface Factorisation {
  /** One forward and one backward substitution. Allocates nothing. */
  solve(b: Float64Array, x: Float64Array): void;
  /** Returns `solve` for longer vectors, whose entry indices[i] belongs to row i. */
  solveWithin(indices: Int32Array): Factorisation['solve'];
  /** Its pivots are so small that a small residual proves little, and every solve should be refined. */
  isIllConditioned: boolean;
  /** Adds iterative refinement, for which the matrix must still hold the values factorised. */
  solveRefined(b: Float64Array, x: Float64Array): Refinement;
}
