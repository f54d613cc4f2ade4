import type { Mesh } from '../../mesh/mesh.ts';
import { isDiagonal, polygonsOf } from '../../mesh/polygons.ts';
import { oppositeVertex } from '../../mesh/simplex.ts';
import type { MeshView } from '../events.ts';

function polygonsView(mesh: Mesh): MeshView['polygons'] {
  const { ofCell, corners } = polygonsOf(mesh);
  const seams = Uint8Array.from(mesh.cells, (_, at) =>
    Number(isDiagonal(mesh, at - (at % 3) + oppositeVertex(2, at % 3))),
  );
  return { ...structuredClone({ ofCell, corners }), seams };
}

/** The arrays are copies, so that they can be transferred. */
export function meshView(mesh: Mesh): MeshView {
  const { dimension, coordinates, cells, boundaries, regions } = mesh;
  return {
    ...(mesh.polygonOf && { polygons: polygonsView(mesh) }),
    dimension,
    coordinates: coordinates.slice(),
    cells: cells.slice(),
    boundaries: [...boundaries.keys()],
    regions: [...regions.keys()],
  };
}
