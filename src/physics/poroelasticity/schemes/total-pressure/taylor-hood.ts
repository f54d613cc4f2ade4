// Lee, Piersanti, Mardal and Rognes, SIAM J. Sci. Comput. 41 (2019), (3.5). The total pressure
// ξ = Σ αᵢ pᵢ − λ div u, their −p₀, is an unknown of its own, so that only 1/λ enters the system.
import { lagrange } from '../../../../fem/elements/lagrange.ts';
import { defineScheme } from '../define.ts';
import { degreeOfU, sharedOptions } from '../options.ts';
import { primalDarcy } from '../../parts/darcy.ts';
import { elasticity, storageAndTransfer } from '../../parts/solid.ts';
import { totalPressureCoupling, withoutDilation } from '../../parts/total-pressure.ts';

export const totalPressure = defineScheme({
  title: 'Total pressure',
  family: 'Total pressure',
  description:
    'Taylor–Hood elements for the displacement and the total pressure, and a continuous pressure ' +
    'for each network. It does not lock, for any ν and any storage.',
  options: {
    order: degreeOfU(2, 4, 'Give 2 for P2–P1, 3 for P3–P2, or 4 for P4–P3.'),
    ...sharedOptions('integrator'),
  },
  variants: [{ order: 3 }],
  preconditioners: { joint: 'All pressures in one block', separate: 'Total pressure apart' },
  spaces(d, { order = 2 }) {
    const pressure = lagrange(d, Math.max(1, order - 1));
    return { displacement: lagrange(d, order, d), totalPressure: pressure, pressure };
  },
  equations(biot) {
    return [
      elasticity(withoutDilation(biot)),
      totalPressureCoupling(biot),
      storageAndTransfer(biot),
      primalDarcy(biot),
    ];
  },
});
