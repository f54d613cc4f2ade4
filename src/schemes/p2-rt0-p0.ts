// Quadratic displacement, lowest-order Raviart–Thomas fluxes and a constant pressure per cell.
import { lagrange } from '../fem/elements/lagrange.ts';
import { p0 } from '../fem/elements/p0.ts';
import { rt0 } from '../fem/elements/rt0.ts';
import { cellMean, div, inner, strain } from '../fem/forms.ts';
import { biotCoupling, fluidData, storageAndTransfer } from './parts/fluid.ts';
import { mixedDarcy } from './parts/mixed-darcy.ts';
import { compose, hintsFor, perNetwork, times } from './parts/part.ts';
import { restingPressure } from './parts/resting-state.ts';
import { solidConditions, solidLoads } from './parts/solid.ts';
import type { Scheme } from './scheme.ts';
import { fixedStress, threeFieldBlocks, threeFieldSplittings } from './three-field-blocks.ts';

const unknowns = (d: number, networks: number) => ({
  u: { name: 'u', element: lagrange(d, 2, d) },
  w: perNetwork('w', networks, { element: rt0(d) }),
  p: perNetwork('p', networks, { element: p0(d), multiplier: true }),
});

export const p2Rt0P0: Scheme = {
  title: 'P2 – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Quadratic displacement in place of the bubbles. With reduced quadrature it is free of ' +
    'locking. The constant pressure limits it to first order.',
  options: ['integrator', 'reducedQuadrature'],
  weaknesses: ({ reducedQuadrature = true }) => [
    'stretch',
    reducedQuadrature ? 'weight' : 'incompressibility',
  ],
  // P2–P0 has no unknown on the faces of a tetrahedron, which its inf–sup condition needs.
  dimensions: [2],
  solvers: ['auto', 'direct', 'block', 'split'],
  splittings: threeFieldSplittings,
  order: 1,
  fields: (d, networks) => Object.values(unknowns(d, networks)).flat(),

  discretise(problem, tau, { reducedQuadrature = true }) {
    const { mesh, mu, lambda, networks } = problem;
    const { u, w, p } = unknowns(mesh.dimension, networks.length);
    const dilation = reducedQuadrature ? cellMean(div(u)) : div(u);
    return {
      ...compose(
        { form: [inner(times(2, mu), strain(u)), inner(lambda, dilation)] },
        solidLoads(problem, u),
        restingPressure(problem, u),
        solidConditions(problem, u),
        mixedDarcy(problem, tau, w, p),
        biotCoupling(problem, u, p),
        storageAndTransfer(problem, tau, p),
        fluidData(problem, tau, p),
      ),
      fields: [u, ...w, ...p],
      displacement: u,
      fluxes: w,
      pressures: p,
      hints: hintsFor(problem, []),
      blocks: () => threeFieldBlocks(problem, tau, { u, w, p }),
      splitting: (_name, parameters) => fixedStress(problem, { u, w, p }, parameters),
    };
  },
};
