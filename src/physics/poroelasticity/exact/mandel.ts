import { solutionOf, uniaxial, type Medium } from './closed-form.ts';
import { gradedTable } from './graded-table.ts';
import { Complex, scaledCosh, scaledSinhc, stepResponse, type Transfer } from './laplace.ts';
import type { ExactSolution } from '../problem.ts';

/**
 * Mandel's slab between rigid plates: the quarter x, y ≥ 0, drained and free at x = width, with a
 * total `force` on its plate from t = 0.
 *
 * With M = λ + 2μ and the uniform vertical strain ε, σₓₓ = 0 gives M ∂ₓuₓ = αp − λε, so
 * ∂ₜ(Sp + 2μαε/M) = k ∂ₓₓp. In the Laplace domain p = Aε (cosh qξ / cosh q − 1) with ξ = x/width and
 * A = 2μα/(MS), and the force fixes ε.
 */
export function mandel(medium: Medium, width: number, force: number): ExactSolution {
  const { mu, lambda, alpha } = medium;
  const { stiffness, capacity, diffusivity } = uniaxial(medium);
  const coupling = (2 * mu * alpha) / stiffness;
  const drainedModulus = (4 * mu * (lambda + mu)) / stiffness;

  /** p, its mean from 0 to ξ, and ε. */
  const transfer: Transfer = (q) => {
    const edge = scaledCosh(q);
    const shape = (hyperbolic: typeof scaledCosh, xi: number) =>
      hyperbolic(q.times(xi))
        .times(q.times(xi - 1).exp())
        .over(edge)
        .plus(-1)
        .times(coupling / capacity);
    const modulus = shape(scaledSinhc, 1).times(-coupling).plus(drainedModulus);
    const strain = new Complex(-force / width).over(modulus);
    return (xi) => [
      shape(scaledCosh, xi).times(strain),
      shape(scaledSinhc, xi).times(strain),
      strain,
    ];
  };

  return solutionOf(2, (time) => {
    const T = (diffusivity * time) / width ** 2;
    const profile = gradedTable(stepResponse(transfer, T), Math.sqrt(T));
    const strain = profile(0)[2];
    const spreading = (p: number) => (alpha * p - lambda * strain) / stiffness;
    return {
      displacement(point, out) {
        out[0] = point[0] * spreading(profile(point[0] / width)[1]);
        out[1] = point[1] * strain;
      },
      gradient(point, out) {
        out[0] = spreading(profile(point[0] / width)[0]);
        out[3] = strain;
      },
      pressure(point, out) {
        out[0] = profile(point[0] / width)[0];
      },
    };
  });
}
