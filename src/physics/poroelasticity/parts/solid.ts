// Elasticity, and its coupling to the fluid.
import { div, dt, dx, mean, minus, over, strain, test } from '../../../fem/algebra/index.ts';
import type { Measure, WeakForm } from '../../../fem/algebra/index.ts';
import type { Biot } from '../schemes/unknowns.ts';

/** 2μ ε(u):ε(v) + λ div u div v. Reduced quadrature takes the cell means of the divergences. */
export function elasticity(
  { mu, lambda, u, v }: Pick<Biot, 'mu' | 'lambda' | 'u' | 'v'>,
  isReduced = false,
  rule?: Measure['rule'],
): WeakForm {
  const dilation = isReduced ? mean(div(u)) : div(u);
  return [
    over({ rule })(2, mu, strain(u), strain(v)),
    over({ rule })(lambda, dilation, test(dilation)),
  ];
}

/** The pressures' push on the solid, and the solid's change of volume in each mass balance. */
export const biotCoupling = ({ u, v, networks }: Biot): WeakForm =>
  networks.map(({ alpha, p, q }) => [dx(-1, alpha, p, div(v)), dx(alpha, dt(div(u)), q)]);

/** The fluid that each network stores, and that it passes to the others. */
export const storageAndTransfer = ({ networks }: Biot): WeakForm =>
  networks.map(({ storage, transfer, p, q }, i) => [
    dx(storage, dt(p), q),
    networks.slice(0, i).map((other, j) => dx(transfer[j], minus(p, other.p), minus(q, other.q))),
  ]);
