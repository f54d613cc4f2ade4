import { contrastOf } from '../fem/cell-values.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** The largest ratio of two facets of a cell. Its square spreads the terms of a cell's stiffness. */
export function facetRatio(mesh: Mesh): number {
  const cell = new CellGeometry(mesh);
  let most = 1;
  for (let n = 0; n < mesh.cellCount; n++) {
    cell.moveTo(n);
    const sizes = Array.from({ length: mesh.dimension + 1 }, (_, f) => cell.facetMeasure(f));
    most = Math.max(most, contrastOf(sizes));
  }
  return most;
}
