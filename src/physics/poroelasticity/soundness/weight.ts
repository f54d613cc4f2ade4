// A weight is mostly borne by a pressure that varies within each cell. A scheme whose pressure is
// constant there leaves the rest to the shear modulus, however stiff the solid is in compression.
import { largest, smallest, valueIn } from '../../../fem/cell-values.ts';
import { forEachCellSample, isZero } from '../../../fem/point-function.ts';
import { cornerPoints, simplexRule } from '../../../fem/quadrature.ts';
import type { Problem } from '../problem.ts';
import { cellSizes, confinedCapacity } from '../scales.ts';

/** A pressure that varies by Δ over a cell of height h bends it by about this times Δ h/μ. */
const BENDING = 0.04;

/** At each corner of each cell, the potential of the body force and of div σ₀, from the first corner. */
function potentials({ mesh, bodyForce, initialStressDivergence }: Problem, time: number) {
  const { dimension: d, cells, coordinates } = mesh;
  const potential = new Float64Array(cells.length);
  const forces = [...bodyForce, { cells: undefined, f: initialStressDivergence }];
  for (const { cells: where, f } of forces.filter(({ f }) => !isZero(f))) {
    forEachCellSample(mesh, where, simplexRule(d, 0).points, f, time, (cell, force) => {
      const first = cell * (d + 1);
      for (let at = first + 1; at <= first + d; at++) {
        for (let a = 0; a < d; a++)
          potential[at] +=
            force[a] * (coordinates[cells[at] * d + a] - coordinates[cells[first] * d + a]);
      }
    });
  }
  return potential;
}

/** The size of the false displacement. A scheme that `keepsRest` feels only what p₀ does not bear. */
export function falseDisplacement(problem: Problem, time: number, keepsRest: boolean): number {
  const { mesh, mu, networks } = problem;
  const corners = mesh.dimension + 1;
  const potential = potentials(problem, time);
  for (const { alpha, initialPressure: f } of keepsRest ? networks : []) {
    if (f.constant) continue;
    forEachCellSample(mesh, undefined, cornerPoints(mesh.dimension), f, 0, (cell, p) => {
      for (let i = 0; i < corners; i++)
        potential[cell * corners + i] -= valueIn(alpha, cell) * p[i];
    });
  }
  const { heights } = cellSizes(mesh);
  let worst = 0;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = cell * corners; at < (cell + 1) * corners; at++) {
      low = Math.min(low, potential[at]);
      high = Math.max(high, potential[at]);
    }
    worst = Math.max(worst, (BENDING * (high - low) * heights[cell]) / valueIn(mu, cell));
  }
  return worst;
}

/**
 * A low estimate of how far the weight moves the body by this time: that of a confined column as high
 * as the body, of its stiffest material, and consolidated as far as its tightest allows.
 */
export function leastSettlement(problem: Problem, time: number): number {
  const { mesh, mu, lambda, networks, bodyForce } = problem;
  const { dimension: d, coordinates, vertexCount } = mesh;
  const total = new Array<number>(d).fill(0);
  for (const { cells, f } of bodyForce.filter(({ f }) => !isZero(f))) {
    const at = Number.isFinite(time) ? time : 0;
    forEachCellSample(mesh, cells, simplexRule(d, 0).points, f, at, (_cell, force) =>
      force.forEach((component, a) => (total[a] += component / mesh.cellCount)),
    );
  }
  let [low, high] = [Infinity, -Infinity];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const potential = total.reduce((sum, force, a) => sum + force * coordinates[vertex * d + a], 0);
    [low, high] = [Math.min(low, potential), Math.max(high, potential)];
  }
  const height = (high - low) / Math.hypot(...total) || 0;
  const degrees = networks.map((network) => {
    const capacity = largest(confinedCapacity(problem, network));
    const drains = network.pressure.length + network.leakage.length > 0;
    const drained = drains ? Math.sqrt((smallest(network.k) * time) / capacity) / height : 0;
    return capacity > 0 ? Math.max(drained, smallest(network.storage) / capacity) : 1;
  });
  return (
    (Math.min(1, ...degrees) * (high - low) * height) / (2 * (largest(lambda) + 2 * largest(mu)))
  );
}
