// The cellwise cycle has the total pressure q as an unknown, and no fluxes. Its errors are measured in
//   2μ‖ε(u)‖²   and   ‖q‖²/2μ + ‖q − α·p‖²/λ + (C p, p) + τ (k ∇p, ∇p),
// of which the second counts as the pressure's and includes the energy of the flux.
import { valueIn } from '../../fem/cell-values.ts';
import { Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { seededRandom } from '../../linalg/random.ts';
import { dots } from '../../linalg/vectors.ts';
import { exactSolver } from '../../solvers/cellwise/exact.ts';
import { fluxesOf } from '../../solvers/cellwise/fluxes.ts';
import { cellwiseHierarchy } from '../../solvers/cellwise/hierarchy.ts';
import type { StepLevel } from '../../solvers/cellwise/step-level.ts';
import { Unfolding } from '../../solvers/cellwise/unfolding.ts';
import { RunCache } from '../../solvers/run-cache.ts';
import type { SolverInput } from '../../solvers/definition.ts';
import type { WatchedCycle, WatchedLevel } from './watched-cycle.ts';

function watchLevel(system: System, matrix: StepLevel, arena: Arena): WatchedLevel {
  const { form, grid, unknowns } = matrix.level;
  const { size, firstTrace, firstCell, networks } = unknowns;
  const space = new Space(form.mesh, system.fields);
  const fluxes = form.flows.map((_, network) => fluxesOf(matrix.level, network, arena));
  const unfolding = new Unfolding({ ...system, space }, matrix, arena, fluxes);
  const [zero, part, image] = [0, 1, 2].map(() => arena.f64(size));
  const [noLoad, solution] = [0, 1].map(() => arena.f64(space.size));
  const ofCell = grid.cellRank.map((rank) => firstCell + rank * (networks + 1));
  const [{ volumes }, { twiceMu }] = [grid, form];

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
      part.set(vector);
      unfolding.addSolution(noLoad, part, solution.fill(0));
      return solution.slice();
    },
    totalPressureOf: (vector) => Float64Array.from(ofCell, (row) => vector[row]),
  };
}

/** Gives each pressure on a facet the mean of its two cells. */
function setTraces({ level: { grid, unknowns } }: StepLevel, vector: Float64Array): void {
  const { traces, networks, firstCell } = unknowns;
  traces.forEach((row, k) => {
    if (row < 0) return;
    const [facet, network] = [Math.floor(k / networks), k % networks];
    const pressureAt = (side: number) =>
      vector[firstCell + (grid.sides[side] >> 2) * (networks + 1) + 1 + network];
    vector[row] = (pressureAt(2 * facet) + pressureAt(2 * facet + 1)) / 2;
  });
}

export function cellwiseCycle(
  input: SolverInput,
  settings: { levels?: number; omega: number },
  arena: Arena,
): WatchedCycle {
  const { system } = input;
  const hierarchy = cellwiseHierarchy(input, settings, arena);
  const matrices = [...hierarchy.levels.map((level) => level.system), hierarchy.coarsest].map(
    ({ matrix }) => matrix,
  );
  const levels = matrices.map((matrix) => watchLevel(system, matrix, arena));
  const [finest] = matrices;
  const { dofs } = new Unfolding(system, finest, arena);
  const { scales } = finest.scaling;
  const clearFixed = (vector: Float64Array) =>
    vector.forEach((_, row) => scales[row] === 0 && (vector[row] = 0));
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
      vector.forEach(
        (_, row) => (vector[row] = scales[row] > 0 ? (2 * random() - 1) / scales[row] : 0),
      );
      clearFixed(vector);
      const { displacement, pressure } = levels[0].normsOf(vector);
      const { firstTrace } = finest.level.unknowns;
      vector.forEach(
        (_, row) => (vector[row] /= (row < firstTrace ? displacement : pressure) || 1),
      );
    },
  };
}
