import type { Space } from '../../../fem/space.ts';

/** A step of backward Euler that has been solved. */
export interface SolvedStep {
  space: Space;
  x: Float64Array;
  /** The state before the step. */
  previous: Float64Array;
  time: number;
}

/** What a scheme can tell of its own error. */
export interface Estimate {
  /** The squared indicator of each cell. */
  squares: Float64Array;
  /** `estimator`, and with an exact solution the `energyError` that it estimates. */
  figures: { estimator: number } & Record<string, number>;
}
