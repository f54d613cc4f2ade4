// Quadratic displacement, lowest-order Raviart–Thomas fluxes and a constant pressure per cell.
import { div, dx, mean, strain, test } from '../../../../fem/algebra/index.ts';
import { lagrange } from '../../../../fem/elements/lagrange.ts';
import { p0 } from '../../../../fem/elements/p0.ts';
import { rt0 } from '../../../../fem/elements/rt0.ts';
import { defineScheme } from '../define.ts';
import { sharedOptions } from '../options.ts';
import { mixedDarcy } from '../../parts/darcy.ts';
import { restingPressure } from '../../parts/resting-state.ts';
import { biotCoupling, storageAndTransfer } from '../../parts/solid.ts';

export const p2Rt0P0 = defineScheme({
  title: 'P2 – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Quadratic displacement in place of the bubbles. With reduced quadrature it is free of ' +
    'locking. The constant pressure limits it to first order.',
  options: sharedOptions('integrator', 'reducedQuadrature'),
  weaknesses: ({ reducedQuadrature = true }) => [
    'stretch',
    reducedQuadrature ? 'weight' : 'incompressibility',
  ],
  // P2–P0 has no unknown on the faces of a tetrahedron, which its inf–sup condition needs.
  dimensions: [1, 2],
  spaces: (d) => ({ displacement: lagrange(d, 2, d), flux: rt0(d), pressure: p0(d) }),

  equations(biot) {
    const { mu, lambda, u, v, options } = biot;
    const dilation = options.reducedQuadrature === false ? div(u) : mean(div(u));
    return [
      dx(2, mu, strain(u), strain(v)),
      dx(lambda, dilation, test(dilation)),
      biotCoupling(biot),
      storageAndTransfer(biot),
      mixedDarcy(biot),
      restingPressure(biot),
    ];
  },
});
