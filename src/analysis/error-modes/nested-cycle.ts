import type { Field } from '../../fem/space.ts';
import type { Arena } from '../../kernels/heap.ts';
import { exactInverse } from '../../solvers/direct.ts';
import { buildHierarchy, type MultigridSettings } from '../../solvers/multigrid/hierarchy.ts';
import type { SolverInput } from '../../solvers/definition.ts';
import { blockNorms } from './norms.ts';
import { setRandom } from './starts.ts';
import type { PartNorms, WatchedCycle } from './watched-cycle.ts';

/** The cycle of a smoother that works on the system's own unknowns. `parts` names a field of each block. */
export function nestedCycle(
  input: SolverInput,
  settings: MultigridSettings,
  parts: Record<keyof PartNorms, Field | undefined>,
  arena: Arena,
): WatchedCycle {
  const hierarchy = buildHierarchy(input, settings, arena);
  const systems = [...hierarchy.levels.map(({ system }) => system), hierarchy.coarsest];
  const norms = systems.map((system) => blockNorms(system, arena));
  return {
    hierarchy,
    levels: systems.map(({ space, matrix }, level) => ({
      space,
      size: matrix.size,
      inverse: () => exactInverse(matrix, arena),
      normsOf(vector) {
        const of = (field?: Field) =>
          norms[level].find(({ fields }) => field && fields.includes(field))?.of(vector) ?? 0;
        return {
          displacement: of(parts.displacement),
          pressure: of(parts.pressure),
          flux: of(parts.flux),
        };
      },
      unknownsOf: (vector) => vector,
    })),
    setUnknowns: (unknowns, vector) => vector.set(unknowns),
    setNoise: (seed, vector) => setRandom(input.system, norms[0], seed, vector, arena),
    clearFixed: (vector) => input.system.matrix.clearFixed(vector),
  };
}
