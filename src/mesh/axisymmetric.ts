// The section of a body of revolution: x is the radius, and y the axis.
import { boundingBox } from './geometry.ts';
import { Mesh, MeshError } from './mesh.ts';
import { perMesh } from './per-mesh.ts';

/** Mesh generators leave points of the axis this far from it, as a share of the largest radius. */
export const AXIS_ROUNDING = 1e-12;

/** The same cells as such a section. Vertices on the axis get a radius of exactly 0. */
export const revolved = perMesh((mesh): Mesh => {
  if (mesh.axisymmetric) return mesh;
  if (mesh.dimension === 3)
    throw new MeshError('This mesh is already a solid. Give its section in 2D, or remove this.');
  const { min, max } = boundingBox(mesh);
  const rounding = AXIS_ROUNDING * Math.abs(max[0]);
  if (min[0] < -rounding) {
    throw new MeshError(
      `x is the radius, but the mesh reaches x = ${Number(min[0].toPrecision(4))}. Use the half with x ≥ 0.`,
    );
  }
  const coordinates = mesh.coordinates.map((x, k) =>
    k % mesh.dimension === 0 && x <= rounding ? 0 : x,
  );
  return Object.assign(Object.create(Mesh.prototype), mesh, { coordinates, axisymmetric: true });
});

/** The directions in which the body can stretch: those of the mesh, and that around the axis. */
export const strainedAxes = ({ dimension, axisymmetric }: Mesh) => dimension + Number(axisymmetric);

/** The facets on the axis, and the vertices that touch it without one. A plane mesh has neither. */
export const axisOf = perMesh((mesh) => {
  if (!mesh.axisymmetric) return { facets: new Int32Array(), tips: [] };
  const { dimension: d, coordinates } = mesh;
  const cornersOf = (facet: number) => [...mesh.facets.vertices.subarray(facet * d, facet * d + d)];
  const isOnAxis = (vertex: number) => coordinates[vertex * d] === 0;
  const exterior = mesh.exteriorFacets();
  const facets = exterior.filter((facet) => cornersOf(facet).every(isOnAxis));
  const tips = new Set([...exterior].flatMap(cornersOf).filter(isOnAxis));
  for (const vertex of [...facets].flatMap(cornersOf)) tips.delete(vertex);
  return { facets, tips: [...tips] };
});
