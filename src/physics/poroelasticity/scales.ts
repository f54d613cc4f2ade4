// The magnitudes that follow from a problem's data, for judging meshes and steps.
import { mapAllCells, valueIn, type CellValues } from '../../fem/cell-values.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import { perMesh } from '../../mesh/per-mesh.ts';
import { cellShapes } from '../../mesh/shapes.ts';
import { mobilityBound } from './mobility.ts';
import type { Network, Problem } from './problem.ts';

/** c = storage + α²/(λ + 2μ): the fluid that a unit of pressure stores in a confined column. */
export function confinedCapacity({ mu, lambda }: Problem, { alpha, storage }: Network): CellValues {
  return mapAllCells([mu, lambda, alpha, storage], ([mu, lambda, alpha, storage]) => [
    storage + alpha ** 2 / (lambda + 2 * mu),
  ])[0];
}

/** Each cell's volume, of the full circle around an axis, and its least height. */
export const cellSizes = perMesh((mesh) => {
  const { dimension: d } = mesh;
  const { classOf, representatives } = cellShapes(mesh);
  const geometry = new CellGeometry(mesh);
  const [measures, heights] = [new Float64Array(mesh.cellCount), new Float64Array(mesh.cellCount)];
  for (const cell of representatives) {
    const { gradients, volume } = geometry.moveTo(cell);
    let steepest = 0;
    for (let at = 0; at < gradients.length; at += d) {
      let square = 0;
      for (let a = 0; a < d; a++) square += gradients[at + a] ** 2;
      steepest = Math.max(steepest, square);
    }
    measures[cell] = volume;
    heights[cell] = 1 / Math.sqrt(steepest);
  }
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    measures[cell] = measures[representatives[classOf[cell]]];
    heights[cell] = heights[representatives[classOf[cell]]];
  }
  return { measures, heights };
});

/**
 * The shortest time c h²/k in which pressure crosses a cell. A network that stores nothing counts
 * as having α = 1.
 */
export function fastestDiffusion(problem: Problem): number {
  const { mesh, mu, lambda, networks, elastic } = problem;
  const { heights } = cellSizes(mesh);
  let shortest = Infinity;
  for (const network of networks) {
    const [capacity, k] = [confinedCapacity(problem, network), mobilityBound(network)];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      if (elastic?.isElastic[cell]) continue;
      const c = valueIn(capacity, cell) || 1 / (valueIn(lambda, cell) + 2 * valueIn(mu, cell));
      shortest = Math.min(shortest, (c * heights[cell] ** 2) / valueIn(k, cell));
    }
  }
  return shortest;
}
