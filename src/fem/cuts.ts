// Interior facets across which a field's facet unknowns are not shared, so that its flux may jump.
import { coarsenFacets } from '../mesh/coarsen-facets.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { perMesh } from '../mesh/per-mesh.ts';

export type Cuts = (mesh: Mesh) => Int32Array;

/** These facets; on a coarser mesh of the same hierarchy, those that contain one. */
export const cutsOn = (finest: Mesh, facets: Int32Array): Cuts =>
  perMesh((mesh) => coarsenFacets(facets, finest, mesh));
