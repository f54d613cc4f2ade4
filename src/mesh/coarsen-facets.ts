import type { Mesh } from './mesh.ts';
import { childCorners } from './refine.ts';
import { oppositeVertex } from './simplex.ts';

/** The facets of `coarse` that contain one of these facets of a mesh that refines it, any number of times. */
export function coarsenFacets(facets: Int32Array, fine: Mesh, coarse: Mesh): Int32Array {
  const d = fine.dimension;
  // For each child and local facet, the parent's vertex that none of its corners involves, or −1.
  const avoided = childCorners(d).flatMap((corners) =>
    corners.map((_, facet) => {
      const involved = corners.toSpliced(oppositeVertex(d, facet), 1).flat();
      return corners.findIndex((_, vertex) => !involved.includes(vertex));
    }),
  );
  const parents = new Set<number>();
  for (const facet of facets) {
    let side = fine.facetSides[2 * facet];
    for (let count = fine.cellCount; count > coarse.cellCount && side >= 0; count >>= d) {
      const vertex = avoided[side % avoided.length];
      const parent = Math.floor(side / avoided.length);
      side = vertex < 0 ? -1 : parent * (d + 1) + oppositeVertex(d, vertex);
    }
    if (side >= 0) parents.add(coarse.facets.ofCell[side]);
  }
  return Int32Array.from(parents);
}
