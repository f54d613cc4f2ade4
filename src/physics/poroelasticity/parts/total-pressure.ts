import {
  div,
  dt,
  dx,
  inverse,
  minus,
  sum,
  test,
  times,
  type WeakForm,
} from '../../../fem/algebra/index.ts';
import { mapAllCells } from '../../../fem/cell-values.ts';
import type { Problem } from '../problem.ts';
import type { Biot } from '../schemes/unknowns.ts';

/** The least λ that is divided by, as a share of the bulk modulus. It is reached at ν = 0.0033. */
const LEAST_LAMBDA = 0.01;

/**
 * λ = inPressure + rest. The rest is zero unless λ is nearly zero or negative; then it stays in the
 * momentum balance as a term in div u, where it cannot lock.
 */
export function splitLambda({ mu, lambda }: Pick<Problem, 'mu' | 'lambda'>) {
  const [inPressure, rest] = mapAllCells([mu, lambda], ([mu, lambda]) => {
    const kept = Math.max(lambda, LEAST_LAMBDA * (lambda + (2 * mu) / 3));
    return [kept, lambda - kept];
  });
  return { inPressure, rest };
}

/** The problem whose elasticity goes with a total pressure. */
export const withoutDilation = (biot: Biot): Biot => ({ ...biot, lambda: splitLambda(biot).rest });

/** Σ αᵢ pᵢ */
export const feltPressure = ({ networks }: Biot) =>
  sum(...networks.map(({ alpha, p }) => times(alpha, p)));

/** The coupling of solid and fluid through the total pressure ξ = Σ αᵢ pᵢ − λ div u. */
export function totalPressureCoupling(biot: Biot): WeakForm {
  const [{ u, v }, xi, felt] = [biot, sum(...biot.xi), feltPressure(biot)];
  const dilation = times(inverse(splitLambda(biot).inPressure), minus(felt, xi));
  return [dx(-1, xi, div(v)), dx(minus(dilation, div(u)), test(xi)), dx(dt(dilation), test(felt))];
}
