import { indexRange, type Mesh } from './mesh.ts';

/** The facets that have two cells. */
export function interiorFacets(mesh: Mesh): Int32Array {
  const sides = mesh.facetSides;
  return indexRange(mesh.facets.count).filter((facet) => sides[2 * facet + 1] >= 0);
}
