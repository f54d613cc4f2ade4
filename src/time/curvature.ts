// The error of a step is judged by κ = τ² ‖y″‖ / scale, where y is a field and its scale is the
// most that it has changed in the stage. An integrator of order p has the error C κ^(p/2).
import type { Sample } from './step-control.ts';

/** The root mean square of Σ weights · lists. */
export function sizeOf(weights: number[], lists: Float64Array[]): number {
  const { length } = lists[0];
  let squares = 0;
  for (let i = 0; i < length; i++) {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * lists[k][i];
    squares += sum * sum;
  }
  return Math.sqrt(squares / length);
}

/** For each field, the size of Σ weights · samples. */
export const sizesOf = (weights: number[], samples: Sample[]) =>
  samples[0].values.map((_, field) =>
    sizeOf(
      weights,
      samples.map(({ values }) => values[field]),
    ),
  );

/** τ² ‖y″‖ for each field, from the parabola through three samples. */
export function bendingOf(samples: Sample[], tau: number): number[] {
  const [a, b, c] = samples.map(({ time }) => (time - samples[1].time) / tau);
  const products = [(a - b) * (a - c), (b - a) * (b - c), (c - a) * (c - b)];
  return sizesOf(
    products.map((product) => 2 / product),
    samples,
  );
}
