// The cells of VTK, which its XML and legacy files number alike.
import { MeshError } from '../../../mesh/mesh.ts';
import type { NumberArray } from '../arrays.ts';
import { damaged } from '../limits.ts';
import type { RawMesh } from '../raw.ts';
import * as shapes from '../shapes.ts';

export const [POLY_VERTEX, POLY_LINE, STRIP, POLYGON] = [2, 4, 6, 7];
const [EMPTY, PIXEL, VOXEL, POLYHEDRON] = [0, 8, 11, 42];

/** Linear, quadratic and cubic types, and then Lagrange's and Bézier's of any order. */
const TYPES: [shapes.Shape, number[]][] = [
  [shapes.POINT, [1, POLY_VERTEX]],
  [shapes.LINE, [3, POLY_LINE, 21, 35, 68, 75]],
  [shapes.TRIANGLE, [5, STRIP, 22, 34, 69, 76]],
  [shapes.QUADRILATERAL, [PIXEL, 9, 23, 28, 30, 70, 77]],
  [shapes.POLYGON, [POLYGON]],
  [shapes.TETRAHEDRON, [10, 24, 71, 78]],
  [shapes.HEXAHEDRON, [VOXEL, 12, 25, 29, 33, 72, 79]],
  [shapes.PRISM, [13, 26, 31, 32, 73, 80]],
  [shapes.PYRAMID, [14, 27, 37, 74, 81]],
];
const shapeOf = new Map(TYPES.flatMap(([shape, types]) => types.map((type) => [type, shape])));

/** Pixels and voxels list their corners by rows, not around. */
const AROUND = [0, 1, 3, 2, 4, 5, 7, 6];

export interface VtkCells {
  types: ArrayLike<number>;
  connectivity: ArrayLike<number>;
  /** Where the nodes of each cell end in `connectivity`. */
  ends: ArrayLike<number>;
}

function refuseType(type: number): never {
  const what = type === POLYHEDRON ? 'general polyhedra' : `cells of VTK type ${type}`;
  throw new MeshError(
    `The mesh holds ${what}, which are not supported. Apply the Tetrahedralize filter in ParaView ` +
      '(vtkDataSetTriangleFilter), and save the result.',
  );
}

/** Adds the cells, and returns a function that gives them a field. */
export function addVtkCells(
  raw: RawMesh,
  { types, connectivity, ends }: VtkCells,
  place = (node: number) => node,
) {
  const first = raw.elementCount;
  const cellOfElement: number[] = [];
  for (let cell = 0; cell < types.length; cell++) {
    const [type, start, end] = [types[cell], cell > 0 ? ends[cell - 1] : 0, ends[cell]];
    if (!(start >= 0 && start <= end && end <= connectivity.length)) {
      damaged(`The nodes of cell ${cell} lie outside the list of all cells' nodes`);
    }
    if (type === EMPTY) continue;
    const shape = shapeOf.get(type) ?? refuseType(type);
    const nodes: number[] = [];
    const isByRows = (type === PIXEL || type === VOXEL) && end - start === shape.corners;
    for (let k = 0; k < end - start; k++)
      nodes.push(place(connectivity[start + (isByRows ? AROUND[k] : k)]));
    const isChain = type === POLY_VERTEX || type === POLY_LINE || type === STRIP;
    const size = isChain ? shape.corners : nodes.length;
    for (let from = 0; from + size <= nodes.length; from++) {
      raw.addElement(shape, nodes, from, size, cell);
      cellOfElement.push(cell);
    }
  }

  return (name: string, components: number, { values, isInteger }: NumberArray): void => {
    if (!raw.hasRoomFor(name, components)) return;
    const table = new Float64Array(components * cellOfElement.length).map(
      (_, at) =>
        values[components * cellOfElement[Math.floor(at / components)] + (at % components)],
    );
    raw.setField(name, table, { components, first, isInteger });
  };
}
