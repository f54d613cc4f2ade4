import type { Mesh } from '../mesh/mesh.ts';
import { cellsAtVertices, entitiesAt, sitesOf } from '../mesh/sites.ts';
import type { Space } from './space.ts';

/** Stands for the exterior facets that are in no named boundary, as it does in a condition. */
export const UNNAMED = '*';

/** The named boundaries, then the lines and points, which have no facets, and last any rest of the exterior. */
export function boundaryGroups(mesh: Mesh): Map<string, Int32Array> {
  const isNamed = new Uint8Array(mesh.facetSides.length / 2);
  for (const facets of mesh.boundaries.values()) for (const facet of facets) isNamed[facet] = 1;
  const rest = mesh.exteriorFacets().filter((facet) => !isNamed[facet]);
  const thin = [...mesh.lines.keys(), ...mesh.points.keys()].map(
    (name) => [name, new Int32Array()] as const,
  );
  return new Map([
    ...mesh.boundaries,
    ...thin,
    ...(rest.length > 0 ? [[UNNAMED, rest] as const] : []),
  ]);
}

export const sidesOf = ({ facetSides }: Mesh, facet: number) =>
  [facetSides[2 * facet], facetSides[2 * facet + 1]].filter((side) => side >= 0);

/** The cells beside some facets, or beside the points or lines of this name, and all their unknowns. */
export function neighbourhood({ mesh, cellDofs, localSize }: Space, facets: Int32Array, name = '') {
  const [cells, dofs] = [new Set<number>(), new Set<number>()];
  const sites = sitesOf(mesh, mesh.points.get(name) ?? [], mesh.lines.get(name));
  if (sites.points.length > 0)
    for (const { cell } of cellsAtVertices(mesh, entitiesAt(mesh, sites, 0)).flat())
      cells.add(cell);
  for (const facet of facets)
    for (const side of sidesOf(mesh, facet)) cells.add(Math.floor(side / (mesh.dimension + 1)));
  for (const cell of cells)
    for (let i = 0; i < localSize; i++) dofs.add(cellDofs[cell * localSize + i]);
  return { facets, sites, cells: Int32Array.from(cells), dofs: Int32Array.from(dofs) };
}

export type Neighbourhood = ReturnType<typeof neighbourhood>;
