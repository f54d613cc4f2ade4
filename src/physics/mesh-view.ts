import type { Mesh } from '../mesh/mesh.ts';
import { isDiagonal, polygonsOf } from '../mesh/polygons.ts';
import { oppositeVertex } from '../mesh/simplex.ts';
import type { MeshView } from '../run/events.ts';

function polygonsView(mesh: Mesh): MeshView['polygons'] {
  const { ofCell, corners } = polygonsOf(mesh);
  const seams = Uint8Array.from(mesh.cells, (_, at) =>
    Number(isDiagonal(mesh, at - (at % 3) + oppositeVertex(2, at % 3))),
  );
  return { ...structuredClone({ ofCell, corners }), seams };
}

function membersOf(mesh: Mesh): MeshView['members'] {
  const d = mesh.dimension;
  const verticesOf = (facets: Int32Array) =>
    new Int32Array(d * facets.length).map(
      (_, at) => mesh.facets.vertices[d * facets[Math.floor(at / d)] + (at % d)],
    );
  return {
    regions: Array.from(mesh.regions.values(), (cells) => cells.slice()),
    boundaries: Array.from(mesh.boundaries.values(), verticesOf),
  };
}

/** The arrays are copies, so that they can be transferred. */
export function meshView(mesh: Mesh): MeshView {
  const { dimension, coordinates, cells, boundaries, regions } = mesh;
  return {
    ...(mesh.polygonOf && { polygons: polygonsView(mesh) }),
    ...(mesh.axisymmetric && { axisymmetric: true }),
    dimension,
    coordinates: coordinates.slice(),
    cells: cells.slice(),
    boundaries: [...boundaries.keys()],
    regions: [...regions.keys()],
    members: membersOf(mesh),
  };
}
