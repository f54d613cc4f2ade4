// Quadratics with a cubic bubble on each triangle, and a scheme that needs them: the bubble makes
// a discontinuous linear total pressure stable.
import * as fem from 'poroscope/fem';

export const quadraticWithBubble = fem.nodalElement({
  dimension: 2,
  order: 2,
  span: [[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [1, 0, 1], [0, 1, 1], [1, 1, 1]], // prettier-ignore
  // Each vertex, the middle of each edge, and the centroid.
  nodes: [[[1]], [[1 / 2, 1 / 2]], [[1 / 3, 1 / 3, 1 / 3]]],
});

export const withBubble = fem.defineScheme({
  title: 'P2 with a bubble – discontinuous P1 – P1',
  description: 'Second order and free of locking, with a total pressure that may jump anywhere.',
  options: fem.sharedOptions('integrator'),
  dimensions: [2],
  spaces: () => ({
    displacement: fem.vectorElement(quadraticWithBubble, 2),
    totalPressure: fem.discontinuous(2, 1),
    pressure: fem.lagrange(2, 1),
  }),
  equations: (biot) => [
    fem.elasticity(fem.withoutDilation(biot)),
    fem.totalPressureCoupling(biot),
    fem.storageAndTransfer(biot),
    fem.primalDarcy(biot),
  ],
});
