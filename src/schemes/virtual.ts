// The three-field virtual elements of Tang, Liu, Zhang and Feng (2020), (4.1)–(4.3) and
// (4.48)–(4.50). The weak form is that of three-field.ts, read through each polygon's projections,
// with a stabilising term for the displacement and one for each flux.
import { mapCells } from '../fem/cell-values.ts';
import type { Element } from '../fem/element.ts';
import { bdm } from '../fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../fem/elements/lagrange.ts';
import { p1Bubble } from '../fem/elements/p1-bubble.ts';
import { rt0 } from '../fem/elements/rt0.ts';
import { stabiliser } from '../fem/forms.ts';
import {
  polygonwise,
  virtualBubbles,
  virtualFlux,
  virtualLagrange,
} from '../fem/virtual/elements.ts';
import { ellipticStart } from './elliptic-start.ts';
import { mixedDarcy } from './parts/mixed-darcy.ts';
import { compose, perNetwork, times } from './parts/part.ts';
import { elasticity } from './parts/solid.ts';
import type { Scheme } from './scheme.ts';
import { threeFieldSplittings } from './three-field-blocks.ts';
import { inOrder, threeFieldDiscretisation, type ThreeFields } from './three-field.ts';

function virtualScheme(order: 1 | 2, displacement: () => Element) {
  // Made once, since the projections of a mesh are kept by element.
  let elements: Element[] | undefined;
  const unknownsFor = (networks: number): ThreeFields => {
    const [u, w, p] = (elements ??= [
      displacement(),
      virtualFlux(order === 1 ? rt0(2) : bdm(2, 1)),
      polygonwise(discontinuous(2, order - 1)),
    ]);
    return {
      u: { name: 'u', element: u },
      w: perNetwork('w', networks, { element: w }),
      p: perNetwork('p', networks, { element: p, multiplier: true }),
    };
  };
  return {
    family: 'Virtual elements',
    options: ['integrator', 'fluxStabiliser', 'initialValues'],
    dimensions: [2],
    polygons: true,
    solvers: ['auto', 'direct', 'block', 'split'],
    splittings: threeFieldSplittings,
    order,
    fields: (_dimension, networks) => inOrder(unknownsFor(networks)),
    discretise(problem, tau, { fluxStabiliser = 'scaled', initialValues = 'interpolated' }) {
      const unknowns = unknownsFor(problem.networks.length);
      const { u, w, p } = unknowns;
      const solid = compose(elasticity(problem, u, order === 1), {
        form: [stabiliser(times(2, problem.mu), u)],
      });
      const flow = compose(mixedDarcy(problem, tau, w, p), {
        form: problem.networks.map(({ k }, i) =>
          stabiliser(fluxStabiliser === 'scaled' ? mapCells(k, (v) => tau / v) : tau, w[i]),
        ),
      });
      const discretisation = threeFieldDiscretisation(problem, tau, unknowns, solid, flow);
      return initialValues === 'elliptic' ? ellipticStart(problem, discretisation) : discretisation;
    },
  } satisfies Partial<Scheme>;
}

export const virtual1: Scheme = {
  title: 'Virtual elements, k = 1',
  description:
    'Vertex displacements, edge fluxes and constant pressures on any polygons. On triangles it ' +
    'locks and its pressure oscillates.',
  weaknesses: () => ['stretch', 'incompressibility'],
  ...virtualScheme(1, () => virtualLagrange(lagrange(2, 1, 2))),
};

export const virtual2: Scheme = {
  title: 'Virtual elements, k = 2',
  description:
    'Second order in displacement, flux and pressure on any polygons, and free of locking.',
  ...virtualScheme(2, () => virtualLagrange(lagrange(2, 2, 2))),
};

export const virtualBubble: Scheme = {
  title: 'Virtual elements with bubbles',
  description:
    'Virtual elements of first order with a normal bubble on each edge, which frees them of ' +
    'locking on triangles too.',
  weaknesses: () => ['stretch', 'weight', 'rest'],
  ...virtualScheme(1, () => virtualBubbles(p1Bubble(2))),
};
