import { solutionOf, uniaxial, type Medium } from './closed-form.ts';
import { gradedTable } from './graded-table.ts';
import { Complex, scaledBessel, scaledDiscMean, stepResponse, type Transfer } from './laplace.ts';
import type { ExactSolution } from '../problem.ts';

/** From t = 0: a pressure on the rim, and a uniform strain along the axis from y = 0. */
export interface CylinderLoad {
  load: number;
  axialStrain: number;
}

/**
 * A cylinder between frictionless, sealed ends, that drains at its rim. Without axial strain it is
 * De Leeuw's, and without load it is the unconfined compression of Armstrong, Lai and Mow.
 *
 * With M = λ + 2μ, equilibrium gives M div u = αp + C(t), so ∂ₜ(Sp + αC/M) = kΔp. In the Laplace
 * domain p = AC (I₀(qρ)/I₀(q) − 1) with ρ = r/radius and A = α/(MS). The mean of div u within r is
 * 2u/r + ε, and the radial stress C − 2μ (u/r + ε) at the rim fixes C.
 */
export function cylinder(
  medium: Medium,
  radius: number,
  { load, axialStrain }: CylinderLoad,
): ExactSolution {
  const { mu, alpha } = medium;
  const { stiffness, capacity, diffusivity } = uniaxial(medium);
  const amplitude = alpha / (stiffness * capacity);

  /** p, u/r and ∂u/∂r. */
  const transfer: Transfer = (q) => {
    const atRim = scaledBessel(q);
    const shape = (bessel: typeof scaledBessel, rho: number) =>
      bessel(q.times(rho))
        .times(q.times(rho - 1).exp())
        .over(atRim)
        .plus(-1)
        .times(amplitude);
    const dilationOf = (p: Complex) =>
      p
        .times(alpha)
        .plus(1)
        .times(1 / stiffness);
    const resistance = dilationOf(shape(scaledDiscMean, 1)).times(-mu).plus(1);
    const C = new Complex(mu * axialStrain - load).over(resistance);
    return (rho) => {
      const [p, mean] = [scaledBessel, scaledDiscMean].map((f) => shape(f, rho));
      const hoop = dilationOf(mean).times(C).plus(-axialStrain).times(0.5);
      return [p.times(C), hoop, dilationOf(p).times(C).minus(hoop).plus(-axialStrain)];
    };
  };

  return solutionOf(2, (time) => {
    const T = (diffusivity * time) / radius ** 2;
    const profile = gradedTable(stepResponse(transfer, T), Math.sqrt(T));
    return {
      displacement([r, z], out) {
        out[0] = r * profile(r / radius)[1];
        out[1] = axialStrain * z;
      },
      gradient([r], out) {
        out[0] = profile(r / radius)[2];
        out[3] = axialStrain;
      },
      pressure([r], out) {
        out[0] = profile(r / radius)[0];
      },
    };
  });
}
