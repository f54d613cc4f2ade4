// Linear elements for the displacement, the total pressure ξ and the pressure. Equal orders are not
// inf–sup stable, so the equation of ξ gains the term of Brezzi and Pitkäranta, −δ h²/μ ∇ξ·∇η.
import * as fem from 'poroscope/fem';

const { dx, grad, inverse, lagrange, power, size, sum, test } = fem;

export const equalOrder = fem.defineScheme({
  title: 'Stabilised P1 – P1 – P1',
  description:
    'Linear elements for all fields, with a Laplacian that stabilises the total pressure.',
  options: {
    ...fem.sharedOptions('integrator'),
    weight: { label: 'Stabilisation', symbol: 'δ', schema: fem.nonNegative('δ') },
  },
  spaces: (d) => ({
    displacement: lagrange(d, 1, d),
    totalPressure: lagrange(d, 1),
    pressure: lagrange(d, 1),
  }),
  equations(biot) {
    const { weight = 0.02 } = biot.options;
    // ξ has a piece for each material, since it jumps between them.
    const xi = sum(...biot.xi);
    return [
      fem.elasticity(fem.withoutDilation(biot)),
      fem.totalPressureCoupling(biot),
      fem.storageAndTransfer(biot),
      fem.primalDarcy(biot),
      dx(-weight, power(size('h'), 2), inverse(biot.mu), grad(xi), grad(test(xi))),
    ];
  },
});
