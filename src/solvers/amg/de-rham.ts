// Maps between the lowest-order spaces on vertices, edges and facets. Each entity is oriented by
// its ascending vertices, as the RT0 element's facets are.
import { byRows, selectColumns } from '../../linalg/sparse-products.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { findEntity } from '../../mesh/entities.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';

/** Some of the unknowns on entities of one kind, as ascending entity·networks + network. */
export interface Unknowns {
  indices: Int32Array;
  networks: number;
}

/** The curl into the free fluxes, of the potentials (on vertices or edges) that move no other. */
export function curlOfPotentials(mesh: Mesh, { indices, networks }: Unknowns) {
  const { dimension: d, facets, coordinates } = mesh;
  const ridges = mesh.entities(d - 2);
  const pair = new Int32Array(2);
  /** The facet's vertex or edge without its k-th vertex. */
  const ridgeOf = (facet: number, k: number) => {
    if (d === 2) return facets.vertices[2 * facet + 1 - k];
    pair[0] = facets.vertices[3 * facet + (k === 0 ? 1 : 0)];
    pair[1] = facets.vertices[3 * facet + (k === 2 ? 1 : 2)];
    return findEntity(ridges, pair);
  };
  const columnOf = (flux: number, k: number) =>
    ridgeOf(Math.floor(flux / networks), k) * networks + (flux % networks);

  // Around an axis, it is the radius times the flux that has no divergence.
  const radiusOf = (facet: number) =>
    coordinates[2 * ridgeOf(facet, 0)] + coordinates[2 * ridgeOf(facet, 1)];

  const isHeld = new Uint8Array(ridges.count * networks);
  for (let flux = 0, next = 0; flux < facets.count * networks; flux++) {
    if (indices[next] === flux) next++;
    else for (let k = 0; k < d; k++) isHeld[columnOf(flux, k)] = 1;
  }
  const all = byRows(indices.length, isHeld.length, (row, i) => {
    const scale = mesh.axisymmetric ? 1 / radiusOf(Math.floor(indices[i] / networks)) : 1;
    for (let k = 0; k < d; k++) row.add(columnOf(indices[i], k), k % 2 ? -scale : scale);
  });
  const free = indexRange(isHeld.length).filter((column) => !isHeld[column]);
  return { curl: selectColumns(all, free), potentials: { indices: free, networks } };
}

/** Component `axis` of a facet's normal times its measure, or of an edge in 3D. */
function measureVector(mesh: Mesh, entity: number, index: number, axis: number): number {
  const { dimension: d, coordinates } = mesh;
  const { vertices } = mesh.entities(entity);
  const first = index * (entity + 1);
  const side = (k: number, a: number) =>
    coordinates[vertices[first + k] * d + a] - coordinates[vertices[first] * d + a];
  if (d === 2) return axis === 0 ? side(1, 1) : -side(1, 0);
  if (entity === 1) return side(1, axis);
  const [b, c] = [(axis + 1) % 3, (axis + 2) % 3];
  return (side(1, b) * side(2, c) - side(1, c) * side(2, b)) / 2;
}

/** Πₐ for each axis: the fluxes through facets, or integrals along edges, of the fields φ eₐ. */
export function vectorInterpolants(mesh: Mesh, entity: number, { indices, networks }: Unknowns) {
  const { vertices } = mesh.entities(entity);
  const corners = entity + 1;
  const columns = mesh.vertexCount * networks;
  const maps = Array.from({ length: mesh.dimension }, (_, axis): SparseMatrix => {
    return byRows(indices.length, columns, (row, i) => {
      const index = Math.floor(indices[i] / networks);
      const weight = measureVector(mesh, entity, index, axis) / corners;
      for (let k = 0; weight !== 0 && k < corners; k++) {
        row.add(vertices[index * corners + k] * networks + (indices[i] % networks), weight);
      }
    });
  });
  return { maps, vertices: { indices: indexRange(columns), networks } };
}
