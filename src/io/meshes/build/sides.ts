import { findEntity } from '../../../mesh/entities.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { fan, withoutRepeats, type SolidCutter } from './solids.ts';

/** The vertices, edges or facets that make up a point, line or face with these corners. */
export function findSide(mesh: Mesh, corners: number[], solids: SolidCutter): number[] {
  if (corners.includes(-1)) return [];
  if (corners.length === 1) return corners;
  const find = (simplices: number[][]) => {
    const found = simplices.map((simplex) =>
      findEntity(
        mesh.entities(simplex.length - 1),
        simplex.toSorted((p, q) => p - q),
      ),
    );
    return found.includes(-1) ? undefined : found;
  };
  if (corners.length <= 3) return find([corners]) ?? [];
  // Where tetrahedra lie behind a quadrilateral, either diagonal may be theirs.
  const ring = withoutRepeats(corners);
  return find(solids.cutFace(corners)) ?? find(fan(ring, 0)) ?? find(fan(ring, 1)) ?? [];
}
