import type { Arena } from '../../kernels/heap.ts';
import type { CycleLevel, CycleShape, Hierarchy } from '../multigrid/cycle.ts';
import { RunCache } from '../run-cache.ts';
import type { Smoother } from '../solver.ts';
import type { SolverInput } from '../definition.ts';
import { exactSolver } from './exact.ts';
import { finestForm, stepForm } from './form.ts';
import { lineSweep, type Lines } from './lines.ts';
import { meshLevels } from './mesh-levels.ts';
import { packLevel, singleSweeps, type Relax } from './single.ts';
import { StepLevel } from './step-level.ts';

/** What the iteration will need on the finest level, with the shortest Krylov basis. */
const ITERATION_VECTORS = 30;

/** Sweeps alone carry a change along a chain of so many cells. */
const SHORT_CHAIN = 8;

export interface CellwiseLevel extends CycleLevel {
  system: { matrix: StepLevel };
}

/** From four sweeps on, each chunk is swept twice running, which halves the traffic from memory. */
function smootherOf(level: StepLevel, relax: Relax, lines: Lines[], arena: Arena): Smoother {
  const lineSweeps = lines.map((each) => lineSweep(level, each, arena));
  // A few flat cells need solving less often than a layer of them, and so do the many slivers of tetrahedra.
  const isLayered = lines.some(({ longest }) => longest > SHORT_CHAIN);
  const passesPerLineSweep = isLayered && level.level.grid.dimension === 2 ? 1 : 4;
  return {
    smooth(b, x, sweeps) {
      const repeats = sweeps >= 4 ? 2 : 1;
      const passes: number[] = [];
      for (let left = sweeps; left > 0; left -= repeats) {
        passes.push(Math.min(repeats, left));
        if ((Math.ceil(left / repeats) - 1) % passesPerLineSweep > 0) continue;
        relax(b, x, passes.splice(0));
        for (const sweep of lineSweeps) sweep(b, x);
      }
    },
  };
}

/** The levels for this system's length of step. All else is taken from the cache, or put there. */
export function cellwiseHierarchy(
  input: Pick<SolverInput, 'system' | 'meshes' | 'cache'>,
  { levels: wanted, omega }: { levels?: number; omega: number },
  arena: Arena,
): Hierarchy<CellwiseLevel> {
  const { system, meshes, cache = new RunCache(arena) } = input;
  const all = cache.get('cellwise: levels', (lasting) => {
    const own = lasting.child();
    try {
      return meshLevels(finestForm(system), meshes.slice(0, -1), wanted, own);
    } catch (error) {
      own.dispose();
      throw error;
    }
  });
  const reserve = 8 * ITERATION_VECTORS * all[0].level.unknowns.size;
  const levels: CellwiseLevel[] = [];
  for (let depth = 0, step = stepForm(system); ; depth++) {
    const { level, descent } = all[depth];
    const matrix = new StepLevel(level, step, arena);
    if (!descent)
      return { levels, coarsest: { matrix }, coarseSolver: exactSolver(matrix, cache, arena) };
    const { size } = all[depth + 1].level.unknowns;
    const residual = arena.uninitialisedF64(matrix.size);
    const packed = cache.get(`cellwise: packets ${depth}`, (lasting) =>
      packLevel(matrix, reserve, lasting),
    );
    const relax: Relax =
      (packed && singleSweeps(matrix, packed, omega, residual, arena)) ??
      ((b, x, passes) => passes.forEach((repeats) => matrix.sweep(b, x, omega, repeats)));
    levels.push({
      system: { matrix },
      smoother: smootherOf(matrix, relax, descent.lines, arena),
      transfer: descent.transfer,
      residual,
      coarseLoad: arena.f64(size),
      coarseSolution: arena.f64(size),
    });
    const { tau, alphas, storage } = step;
    step = { tau, alphas: alphas.map(descent.average), storage: storage.map(descent.average) };
  }
}

/**
 * An F-cycle visits the second level twice, the third three times, and so on. That saves up to a third
 * of the iterations on tetrahedra, and is chosen where it adds under a third to the work of a V-cycle.
 */
export function cheapestCycle({ levels }: Hierarchy<CellwiseLevel>): CycleShape['cycle'] {
  const sizes = levels.map(({ system }) => system.matrix.size);
  const work = sizes.reduce((sum, size) => sum + size, 0);
  const added = sizes.reduce((sum, size, depth) => sum + depth * size, 0);
  return added > 0 && added < work / 3 && levels[0].system.matrix.level.grid.dimension === 3
    ? 'F'
    : 'V';
}
