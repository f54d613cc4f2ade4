// The three-field virtual elements of Tang, Liu, Zhang and Feng (2020), (4.1)–(4.3) and
// (4.48)–(4.50). The weak form is that of three-field.ts, read through each polygon's projections,
// with a stabilising term for the displacement and one for each flux.
import { inverse, named, over, test } from '../../../../fem/algebra/index.ts';
import type { Element } from '../../../../fem/element.ts';
import { bdm } from '../../../../fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../../../../fem/elements/lagrange.ts';
import { p1Bubble } from '../../../../fem/elements/p1-bubble.ts';
import { rt0 } from '../../../../fem/elements/rt0.ts';
import {
  polygonwise,
  virtualBubbles,
  virtualFlux,
  virtualLagrange,
} from '../../../../fem/virtual/elements.ts';
import { defineScheme } from '../define.ts';
import type { SchemeDefinition } from '../scheme.ts';
import { menu } from '../../../../solvers/option.ts';
import { sharedOptions } from '../options.ts';
import { ellipticStart } from './elliptic-start.ts';
import { mixedDarcy } from '../../parts/darcy.ts';
import { biotCoupling, elasticity, storageAndTransfer } from '../../parts/solid.ts';
import type { Spaces } from '../unknowns.ts';

const ownOptions = {
  fluxStabiliser: menu('Flux stabiliser', { scaled: 'Divided by k', plain: 'Without k' }),
};
type Own = typeof ownOptions;

const stabiliser = over({ rule: 'unknowns' });

function virtualScheme(order: 1 | 2, displacement: () => Element) {
  // Made once, since the projections of a mesh are kept by element.
  let spaces: Spaces | undefined;
  return {
    family: 'Virtual elements',
    options: { ...sharedOptions('integrator', 'initialValues'), ...ownOptions },
    dimensions: [2],
    polygons: true,
    limits: {
      axisymmetry: 'Its projections onto polynomials know nothing of the radius.',
      elasticRegion: 'Its pressure fills every polygon, unlike that of the other schemes.',
    },
    spaces: () =>
      (spaces ??= {
        displacement: displacement(),
        flux: virtualFlux(order === 1 ? rt0(2) : bdm(2, 1)),
        pressure: polygonwise(discontinuous(2, order - 1)),
      }),
    equations(biot) {
      const { mu, u, v, w, networks, options } = biot;
      return [
        [elasticity(biot, order === 1), stabiliser(2, mu, u, v)],
        [biotCoupling(biot), storageAndTransfer(biot), mixedDarcy(biot)],
        networks.map(({ k }, i) =>
          stabiliser(
            options.fluxStabiliser === 'plain' ? named('s', 1, 'Pa*s/m^2') : inverse(k),
            w[i],
            test(w[i]),
          ),
        ),
      ];
    },
    amend: (step, derived) => ellipticStart(step, derived),
  } satisfies Partial<SchemeDefinition<Own>>;
}

export const virtual1 = defineScheme({
  title: 'Virtual elements, k = 1',
  description:
    'Vertex displacements, edge fluxes and constant pressures on any polygons. On triangles it ' +
    'locks and its pressure oscillates.',
  weaknesses: (_, problem) => [
    'stretch',
    'incompressibility',
    ...(problem?.mesh.polygonOf ? [] : ['spurious-pressures' as const]),
  ],
  ...virtualScheme(1, () => virtualLagrange(lagrange(2, 1, 2))),
});

export const virtual2 = defineScheme({
  title: 'Virtual elements, k = 2',
  description:
    'Second order in displacement, flux and pressure on any polygons, and free of locking.',
  ...virtualScheme(2, () => virtualLagrange(lagrange(2, 2, 2))),
});

export const virtualBubble = defineScheme({
  title: 'Virtual elements with bubbles',
  description:
    'Virtual elements of first order with a normal bubble on each edge, which frees them of ' +
    'locking on triangles too.',
  weaknesses: () => ['stretch', 'weight', 'rest'],
  ...virtualScheme(1, () => virtualBubbles(p1Bubble(2))),
});
