import { blockBytes } from '../blocks/memory.ts';
import { preconditionerOptions } from '../blocks/options.ts';
import { maxIterations, obstacleToSeed, startOptions } from '../common-options.ts';
import type { Solver } from '../definition.ts';
import { krylovBytes } from '../memory.ts';
import { without } from '../option.ts';
import { withRole } from '../roles.ts';
import { fetiSolver } from './solver.ts';

export const feti: Solver = {
  title: 'FETI',
  description:
    'Factorises porous and elastic regions on separate threads, and finds the forces between ' +
    'them by conjugate gradients.',
  options: { preconditioner: preconditionerOptions.preconditioner, ...startOptions, maxIterations },

  rediscretises: true,

  // Each region is assembled from its own cells, and floats by the rigid motions of its nodes.
  obstacle({ fields }) {
    const [u] = withRole(fields, 'displacement');
    if (u?.element.dofsPerEntity[0] && !u.element.virtual) return undefined;
    return 'It tears a continuous finite element displacement at its nodes, and this is not one.';
  },
  obstacleTo: (key, solver) => key === 'seed' && obstacleToSeed(solver),
  valuesOf: (key) =>
    ({
      preconditioner: { dirichlet: 'Dirichlet', lumped: 'Lumped', none: 'None' },
      // It starts from the forces on the interface, which these two do not give.
      start: without(startOptions.start.choices, 'extrapolated', 'random'),
    })[key],
  defaults: () => ({ start: 'previous' }),
  memory: (plan) => krylovBytes(plan) + blockBytes(plan),
  create: fetiSolver,
};
