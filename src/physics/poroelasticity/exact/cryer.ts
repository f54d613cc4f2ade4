import { solutionOf, uniaxial, type Medium } from './closed-form.ts';
import { gradedTable } from './graded-table.ts';
import { Complex, scaledBallMean, scaledSinhc, stepResponse, type Transfer } from './laplace.ts';
import type { ExactSolution } from '../problem.ts';

const lengthOf = (x: Float64Array) => Math.sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);

/**
 * Cryer's sphere around the origin, drained at its surface and pressed by `load` from t = 0.
 *
 * With M = λ + 2μ, equilibrium gives M div u = αp + C(t), so ∂ₜ(Sp + αC/M) = kΔp. In the Laplace
 * domain p = AC (sinh qρ / (ρ sinh q) − 1) with ρ = r/radius and A = α/(MS). The mean of div u
 * within r is 3u/r, and the radial stress C − 4μu/r at the surface fixes C.
 */
export function cryer(medium: Medium, radius: number, load: number): ExactSolution {
  const { mu, lambda, alpha } = medium;
  const { stiffness, capacity, diffusivity } = uniaxial(medium);
  const amplitude = alpha / (stiffness * capacity);

  /** p, u/r and ∂u/∂r − u/r. */
  const transfer: Transfer = (q) => {
    const shape = (hyperbolic: typeof scaledSinhc, rho: number) =>
      hyperbolic(q.times(rho))
        .times(q.times(rho - 1).exp())
        .over(scaledSinhc(q))
        .plus(-1)
        .times(amplitude);
    const resistance = shape(scaledBallMean, 1)
      .times(-4 * mu * alpha)
      .plus(3 * lambda + 2 * mu);
    const C = new Complex(-3 * stiffness * load).over(resistance);
    return (rho) => {
      const [p, mean] = [scaledSinhc, scaledBallMean].map((f) => shape(f, rho).times(C));
      return [
        p,
        mean
          .times(alpha)
          .plus(C)
          .times(1 / (3 * stiffness)),
        p.minus(mean).times(alpha / stiffness),
      ];
    };
  };

  return solutionOf(3, (time) => {
    const T = (diffusivity * time) / radius ** 2;
    const profile = gradedTable(stepResponse(transfer, T), Math.sqrt(T));
    return {
      displacement(point, out) {
        const hoop = profile(lengthOf(point) / radius)[1];
        for (let a = 0; a < 3; a++) out[a] = hoop * point[a];
      },
      gradient(point, out) {
        const r = lengthOf(point);
        const values = profile(r / radius);
        const excess = r > 0 ? values[2] / r / r : 0;
        for (let a = 0; a < 3; a++) {
          for (let b = 0; b < 3; b++) out[3 * a + b] = excess * point[a] * point[b];
          out[4 * a] += values[1];
        }
      },
      pressure(point, out) {
        out[0] = profile(lengthOf(point) / radius)[0];
      },
    };
  });
}
