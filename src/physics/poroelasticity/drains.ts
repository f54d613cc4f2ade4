// Where a network's pressure is given inside the mesh.
import type { Mesh } from '../../mesh/mesh.ts';
import type { Network, OnFacets, Problem } from './problem.ts';

/** Each datum on its interior facets, or on its exterior ones. */
export function restrictedTo<Data extends OnFacets>(
  side: 'inside' | 'outside',
  { facetSides }: Mesh,
  data: Data[],
): Data[] {
  const isKept = (facet: number) => facetSides[2 * facet + 1] >= 0 === (side === 'inside');
  return data
    .map((each) =>
      each.facets.every(isKept) ? each : { ...each, facets: each.facets.filter(isKept) },
    )
    .filter(({ facets }) => facets.length > 0);
}

/** The drains inside the mesh, as measures that reach the cells on both sides. */
export const interiorDrains = (mesh: Mesh, { pressure }: Network) =>
  restrictedTo('inside', mesh, pressure).map(({ facets, f }) => ({
    facets,
    f,
    cellBoundaries: true,
  }));

/** The facets of those that lie between two porous cells. */
export function drainedFacets(
  { mesh, elastic }: Pick<Problem, 'mesh' | 'elastic'>,
  network: Network,
): number[] {
  const borders = new Set(elastic?.interface);
  return interiorDrains(mesh, network).flatMap(({ facets }) =>
    [...facets].filter((facet) => !borders.has(facet)),
  );
}

/** Some condition acts inside the mesh, at points, or through a pressure that is unknown. */
export const hasSingularConditions = ({ mesh, networks, displacement, pointForces }: Problem) =>
  Boolean(pointForces?.length) ||
  displacement.some(({ sites }) => sites) ||
  networks.some(
    (network) =>
      interiorDrains(mesh, network).length > 0 ||
      network.pressure.some(({ sites, reservoir }) => sites ?? reservoir),
  );
