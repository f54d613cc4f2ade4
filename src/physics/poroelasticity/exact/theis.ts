import { solutionOf, uniaxial, type Medium } from './closed-form.ts';
import type { ExactSolution } from '../problem.ts';

const EULER = 0.5772156649015329;

/** Theis's well function W(ξ) = E₁(ξ): by its series, or for large ξ by its continued fraction. */
export function wellFunction(xi: number): number {
  let sum = 0;
  if (xi > 2) {
    for (let n = 60; n > 0; n--) sum = (n * n) / (xi + 2 * n + 1 - sum);
    return Math.exp(-xi) / (xi + 1 - sum);
  }
  for (let n = 1, term = xi; n < 30; n++, term *= -xi / n) sum += term / n;
  return sum - EULER - Math.log(xi);
}

/** The pressure on the axis itself is infinite, and is taken at this ξ. */
const ON_AXIS = 1e-12;

/**
 * A layer between frictionless, sealed plates, from whose axis `rate` is pumped per unit of height.
 * It holds until the cone of depression reaches the rim, which is sealed and free of traction.
 *
 * As in `cylinder`, M div u = αp + C(t). Then p = −rate W(r²/4ct)/(4πk) − AC: Theis's drawdown, and
 * the undrained response to the uniform C that frees the rim. That vanishes as the radius grows.
 */
export function theis(medium: Medium, radius: number, rate: number): ExactSolution {
  const { mu, alpha, k } = medium;
  const { stiffness, capacity, diffusivity } = uniaxial(medium);
  const amplitude = alpha / (stiffness * capacity);
  const scale = -rate / (4 * Math.PI * k);

  return solutionOf(2, (time) => {
    const spread = 4 * diffusivity * time;
    const meanDrawdown = (scale * spread) / radius ** 2;
    const C = (mu * alpha * meanDrawdown) / (stiffness - mu * (1 - alpha * amplitude));
    /** The pressure, div u, and u/r, which is half the mean of div u within r. */
    const at = (r: number) => {
      const xi = Math.max((r * r) / spread, ON_AXIS);
      const p = time > 0 ? scale * wellFunction(xi) - amplitude * C : 0;
      const mean = time > 0 ? p - (scale * Math.expm1(-xi)) / xi : 0;
      return [p, (alpha * p + C) / stiffness, (alpha * mean + C) / (2 * stiffness)];
    };
    return {
      displacement([r], out) {
        out[0] = r * at(r)[2];
      },
      gradient([r], out) {
        const [, dilation, hoop] = at(r);
        out[0] = dilation - hoop;
      },
      pressure([r], out) {
        out[0] = at(r)[0];
      },
    };
  });
}
