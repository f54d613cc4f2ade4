// The automatic choice: the direct solver and one iterative solver, in the order that they are expected
// to finish. The others stand by, in case the first does not fit or converge.
import { directFits } from './costs.ts';
import type {
  SolverChoice,
  SolverDefinition,
  SolverSelection,
  SystemOutline,
  Task,
} from './definition.ts';
import { defaultMemory } from './memory.ts';
import { MEMORY_LIMIT } from '../kernels/heap.ts';
import { multigrid, monolithicOptions, shapesCycle } from './multigrid/definition.ts';
import { COMMON_BYTES, USUAL_FILL } from './system-size.ts';

type Solvers = Record<string, SolverDefinition>;

function ranking(solvers: Solvers, task: Task, given: SolverChoice): string[] {
  const costed = Object.entries(solvers).flatMap(([name, solver]) => {
    if (!('create' in solver) || solver.obstacle?.(task.outline)) return [];
    const cost = solver.cost?.(task, given);
    return cost ? { name, isExact: solver.isExact, ...cost } : [];
  });
  const exact = costed.find(({ isExact }) => isExact)!;
  const [first, ...others] = costed.filter(({ isExact }) => !isExact);
  if (!first) return [exact.name];
  const { matrices = 0, own = 0 } = first.bytes ?? {};
  // Factors that turn out too large are noticed before they are made, and the next takes over.
  const leads = exact.time <= first.time && directFits(task.size, matrices, USUAL_FILL);
  const standsBy = leads || directFits(task.size, matrices + own);
  const order = leads && !shapesCycle(given) ? [exact, first] : standsBy ? [first, exact] : [first];
  return [...order, ...others].map(({ name }) => name);
}

export const automatic = (solversOf: (system: SystemOutline) => Solvers): SolverSelection => ({
  title: 'Automatic',
  description:
    'Multigrid or the direct solver, whichever is expected to finish the whole run first. Large ' +
    'systems on which multigrid is not robust get a block preconditioner.',
  options: monolithicOptions,
  obstacleTo(key, solver, system) {
    if (key === 'maxIterations') return undefined;
    return multigrid.obstacle!(system)
      ? 'This option is for monolithic multigrid, which cannot solve this system.'
      : multigrid.obstacleTo!(key, solver, system);
  },
  valuesOf: multigrid.valuesOf,
  nesting: (solver, system) => solver.levels !== undefined && multigrid.nesting!(solver, system),
  remedies: multigrid.remedies,
  candidates: (task, solver) => ranking(solversOf(task.outline), task, solver),
  memory(plan, given) {
    const solvers = solversOf(plan.outline);
    const needs = ranking(solvers, plan, given).map((name) => {
      const solver = solvers[name];
      const settings = ('create' in solver && solver.automatic?.(given, plan)) || given;
      return (solver.memory ?? defaultMemory)(plan, settings);
    });
    const room = MEMORY_LIMIT - COMMON_BYTES * plan.size.unknowns;
    return needs.find((bytes) => bytes <= room) ?? Math.min(...needs);
  },
});
