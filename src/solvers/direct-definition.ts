import { directTime } from './costs.ts';
import type { Solver } from './definition.ts';
import { directSolver } from './direct-solver.ts';
import { directBytes } from './system-size.ts';

export const direct: Solver = {
  title: 'Direct',
  subject: 'The direct solver',
  description: 'Sparse LDLᵀ with equilibration and iterative refinement.',
  options: {},
  isExact: true,
  defaults: () => ({ start: 'zero' }),
  memory: ({ matrices, size, fill }) => matrices.bytes + directBytes(size, fill),
  cost: (task) => ({ time: directTime(task.size, task) }),
  create: (input, _settings, convergence, arena) => directSolver(input, convergence, arena),
};
