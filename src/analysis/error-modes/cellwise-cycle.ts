// The cellwise cycle has the total pressure q as an unknown, and no fluxes. Its errors are measured in
//   2μ‖ε(u)‖²   and   ‖q‖²/2μ + ‖q − α·p‖²/λ + (C p, p) + τ (k ∇p, ∇p),
// of which the second counts as the pressure's and includes the energy of the flux.
import { addCells, valueIn } from '../../fem/cell-values.ts';
import { Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { seededRandom } from '../../linalg/random.ts';
import { dots } from '../../linalg/vectors.ts';
import { cellVolumes } from '../../solvers/cellwise/cell-measures.ts';
import { fluxGroups } from '../../solvers/cellwise/flux-groups.ts';
import { isDilation } from '../../solvers/cellwise/form.ts';
import { cellwiseHierarchy, exactSolver } from '../../solvers/cellwise/hierarchy.ts';
import { scalingOf } from '../../solvers/cellwise/solver.ts';
import type { StepLevel } from '../../solvers/cellwise/step-level.ts';
import { systemDofs, Unfolding } from '../../solvers/cellwise/unfolding.ts';
import { RunCache } from '../../solvers/run-cache.ts';
import type { WatchedCycle, WatchedLevel } from './watched-cycle.ts';

function watchLevel(system: System, matrix: StepLevel, arena: Arena): WatchedLevel {
  const { form, numbering } = matrix.level;
  const { size, firstTrace, ofCell } = numbering;
  const space = new Space(form.mesh, system.fields);
  const fluxes = form.flows.map((flow, network) => flow && fluxGroups(form, network, numbering));
  const unfolding = new Unfolding({ ...system, space }, matrix, fluxes);
  const [zero, part, image] = [0, 1, 2].map(() => arena.f64(size));
  const noLoad = arena.f64(space.size);
  const volumes = cellVolumes(form.mesh);
  const twiceMu = form.stiffness
    .filter((term) => !isDilation(term))
    .map((term) => term.coefficient)
    .reduce(addCells);

  /** |xᵀ A x| for the entries of x in this range. */
  function energy(vector: Float64Array, start: number, end: number): number {
    part.fill(0).set(vector.subarray(start, end), start);
    matrix.residual(zero, part, image);
    return Math.abs(dots([part], image)[0]);
  }
  return {
    space,
    size,
    inverse: () => exactSolver(matrix, new RunCache(arena), arena),
    normsOf(vector) {
      let pressure = energy(vector, firstTrace, size);
      ofCell.forEach(
        (row, cell) => (pressure += (volumes[cell] * vector[row] ** 2) / valueIn(twiceMu, cell)),
      );
      return {
        displacement: Math.sqrt(energy(vector, 0, firstTrace)),
        pressure: Math.sqrt(pressure),
        flux: 0,
      };
    },
    unknownsOf(vector) {
      const unknowns = new Float64Array(space.size);
      unfolding.addSolution(noLoad, vector, unknowns);
      return unknowns;
    },
    totalPressureOf: (vector) => Float64Array.from(ofCell, (row) => vector[row]),
  };
}

/** Gives each pressure on a facet the mean of its two cells. */
function setTraces({ level: { form, numbering } }: StepLevel, vector: Float64Array): void {
  const { facetSides, dimension } = form.mesh;
  numbering.ofTrace.forEach((rows, network) =>
    rows?.forEach((row, facet) => {
      if (row < 0) return;
      const pressureAt = (side: number) =>
        vector[numbering.ofCell[Math.floor(facetSides[side] / (dimension + 1))] + 1 + network];
      vector[row] = (pressureAt(2 * facet) + pressureAt(2 * facet + 1)) / 2;
    }),
  );
}

export function cellwiseCycle(
  system: System,
  settings: { levels?: number; omega: number },
  arena: Arena,
): WatchedCycle {
  const hierarchy = cellwiseHierarchy(system, settings, new RunCache(arena), arena);
  const matrices = [...hierarchy.levels.map((level) => level.system), hierarchy.coarsest].map(
    ({ matrix }) => matrix,
  );
  const levels = matrices.map((matrix) => watchLevel(system, matrix, arena));
  const [finest] = matrices;
  const dofs = systemDofs(system, finest);
  const clearFixed = (vector: Float64Array) =>
    vector.forEach((_, row) => finest.isIdle(row) && (vector[row] = 0));
  return {
    hierarchy,
    levels,
    clearFixed,
    setUnknowns(unknowns, vector) {
      dofs.forEach((dof, row) => (vector[row] = dof < 0 ? 0 : unknowns[dof]));
      setTraces(finest, vector);
    },
    setNoise(seed, vector) {
      const random = seededRandom(seed);
      const { scales } = scalingOf(finest, arena);
      vector.forEach(
        (_, row) => (vector[row] = scales[row] > 0 ? (2 * random() - 1) / scales[row] : 0),
      );
      clearFixed(vector);
      const { displacement, pressure } = levels[0].normsOf(vector);
      const { firstTrace } = finest.level.numbering;
      vector.forEach(
        (_, row) => (vector[row] /= (row < firstTrace ? displacement : pressure) || 1),
      );
    },
  };
}
