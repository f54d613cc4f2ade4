import { CellGeometry } from '../geometry.ts';
import { MeshError, type Mesh } from '../mesh.ts';
import { cornersOf, formatPlace, pointOf } from '../places.ts';
import { aspectRatio } from '../quality.ts';

const MAX_ASPECT_RATIO = 1e11;

export const FRAGMENT_ADVICE =
  'Fragment the geometry, so that its parts share their interfaces (BooleanFragments or ' +
  'Coherence in Gmsh), and mesh again.';

function placeOfFacet(mesh: Mesh, facet: number): string {
  const vertices = mesh.facets.vertices.subarray(facet * mesh.dimension).slice(0, mesh.dimension);
  return formatPlace(Array.from(vertices, (vertex) => pointOf(mesh, vertex)));
}

/**
 * Refuses flat cells, and cells that lie on the same side of a facet that they share. Messages call
 * each cell by its tag.
 */
export function checkCells(mesh: Mesh, tagOfCell: ArrayLike<number>): void {
  const corners = mesh.dimension + 1;
  const geometry = new CellGeometry(mesh);
  const signs = new Int8Array(mesh.cells.length);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    if (!(aspectRatio(geometry.moveTo(cell)) < MAX_ASPECT_RATIO)) {
      throw new MeshError(
        `Element ${tagOfCell[cell]} is degenerate: it has no ${['length', 'area', 'volume'][corners - 2]}. ` +
          `It lies at ${formatPlace(cornersOf(mesh, cell))}. ` +
          'Merge duplicate points (Coherence in Gmsh) and mesh again.',
      );
    }
    for (let f = 0; f < corners; f++) signs[cell * corners + f] = geometry.facetSign(f);
  }

  const { count, ofCell } = mesh.facets;
  const cellOnSide = new Int32Array(2 * count).fill(-1);
  ofCell.forEach((facet, side) => {
    const [at, cell] = [2 * facet + Number(signs[side] > 0), Math.floor(side / corners)];
    if (cellOnSide[at] >= 0) {
      throw new MeshError(
        `Elements ${tagOfCell[cellOnSide[at]]} and ${tagOfCell[cell]} overlap at ` +
          `${placeOfFacet(mesh, facet)}: both lie on one side of the ` +
          `${['point', 'edge', 'face'][corners - 2]} that they share, so the mesh is folded or covers ` +
          `a part twice. ${FRAGMENT_ADVICE}`,
      );
    }
    cellOnSide[at] = cell;
  });
}
