import { blockBytes } from '../blocks/memory.ts';
import { preconditionerOptions } from '../blocks/options.ts';
import { maxIterations, obstacleToSeed, startOptions } from '../common-options.ts';
import type { Solver } from '../definition.ts';
import { krylovBytes } from '../memory.ts';
import { without } from '../option.ts';
import { hasRole } from '../roles.ts';
import { fetiSolver } from './solver.ts';

export const feti: Solver = {
  title: 'FETI',
  description:
    'Factorises porous and elastic regions on separate threads, and finds the forces between ' +
    'them by conjugate gradients.',
  options: { preconditioner: preconditionerOptions.preconditioner, ...startOptions, maxIterations },

  obstacle: ({ fields }) =>
    hasRole(fields, 'content') ? undefined : 'Its porous and elastic regions cannot be torn apart.',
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
