export interface Factors {
  /** x = A⁻¹ b; they may be the same array. */
  solve(b: Float64Array, x: Float64Array): void;
  /** Of the equilibrated matrix, whose largest entries are 1. */
  smallestPivot: number;
}
