import type { System } from '../../fem/system.ts';
import { checkRoom, type Arena } from '../../kernels/heap.ts';
import { analyse, factorise } from '../../linalg/direct/index.ts';
import { sumEntries } from '../../linalg/sparse.ts';
import { indexRange } from '../../mesh/mesh.ts';
import type { CycleLevel, Hierarchy } from '../multigrid/cycle.ts';
import type { RunCache } from '../run-cache.ts';
import type { Preconditioner, Smoother } from '../solver.ts';
import { finestForm, stepForm } from './form.ts';
import { lineSweep, type LinePlan } from './line-solves.ts';
import { meshLevels, type MeshLevels } from './mesh-levels.ts';
import { StepLevel } from './step-level.ts';

export interface CellwiseLevel extends CycleLevel {
  system: { matrix: StepLevel };
}

export interface CellwiseHierarchy extends Hierarchy<CellwiseLevel> {
  fluxes: MeshLevels['fluxes'];
}

/** From four sweeps on, each chunk is swept twice running, which halves the traffic from memory. */
function smootherOf(level: StepLevel, plans: LinePlan[], omega: number, arena: Arena): Smoother {
  const lines = plans.map((plan) => lineSweep(level, plan, arena));
  return {
    smooth(b, x, sweeps) {
      const repeats = sweeps >= 4 ? 2 : 1;
      for (let done = 0; done < sweeps; done += repeats) {
        for (const sweep of lines) sweep(b, x);
        level.sweep(b, x, omega, Math.min(repeats, sweeps - done));
      }
    },
  };
}

/** Factorises the rows that are not zero. */
export function exactSolver(level: StepLevel, cache: RunCache, arena: Arena): Preconditioner {
  const free = indexRange(level.size).filter((row) => !level.isIdle(row));
  const rank = new Int32Array(level.size).fill(-1);
  free.forEach((row, n) => (rank[row] = n));
  const matrix = sumEntries(free.length, (visit) =>
    free.forEach((row, n) =>
      level.forEachEntry(
        row,
        (column, value) => rank[column] >= 0 && visit(n, rank[column], value),
      ),
    ),
  );
  const analysis = cache.get('cellwise: coarsest ordering', () => analyse(matrix));
  checkRoom(analysis.peakBytes);
  const factors = factorise(matrix, arena, analysis);
  const work = new Float64Array(free.length);
  return {
    apply(r, z) {
      for (let n = 0; n < free.length; n++) work[n] = r[free[n]];
      factors.solve(work, work);
      z.fill(0);
      for (let n = 0; n < free.length; n++) z[free[n]] = work[n];
    },
  };
}

/** The levels for this system's length of step. All else is taken from the cache, or put there. */
export function cellwiseHierarchy(
  system: System,
  { levels: levelCount, omega }: { levels?: number; omega: number },
  cache: RunCache,
  arena: Arena,
): CellwiseHierarchy {
  let step = stepForm(system);
  const { levels: all, fluxes } = cache.get('cellwise: levels', (lasting) =>
    meshLevels(finestForm(system, step.tau), levelCount, lasting),
  );
  const levels: CellwiseLevel[] = [];
  for (let depth = 0; ; depth++) {
    const { level, pivots, descent } = all[depth];
    const matrix = new StepLevel(level, pivots, step, arena);
    if (!descent)
      return {
        levels,
        coarsest: { matrix },
        coarseSolver: exactSolver(matrix, cache, arena),
        fluxes,
      };
    const { size } = all[depth + 1].level.numbering;
    levels.push({
      system: { matrix },
      smoother: smootherOf(matrix, descent.lines, omega, arena),
      transfer: descent.transfer,
      residual: arena.uninitialisedF64(matrix.size),
      coarseLoad: arena.f64(size),
      coarseSolution: arena.f64(size),
    });
    const { tau, alphas, storage } = step;
    step = { tau, alphas: alphas.map(descent.average), storage: storage.map(descent.average) };
  }
}
