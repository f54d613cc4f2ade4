import { MeshError } from '../../../mesh/mesh.ts';
import * as shapes from '../shapes.ts';

export interface ElementType {
  shape: shapes.Shape;
  nodes: number;
}

const range = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, k) => from + k);

/**
 * Gmsh's type numbers by rising order p, and the number of nodes of a complete element. An incomplete
 * one has nodes only on its edges. They are listed from the first order at which they differ.
 */
const FAMILIES: [shapes.Shape, (p: number) => number, number[], number[], number][] = [
  [shapes.POINT, () => 1, [15], [], 0],
  [shapes.LINE, (p) => p + 1, [1, 8, 26, 27, 28, ...range(62, 66)], [], 1],
  [
    shapes.TRIANGLE,
    (p) => ((p + 1) * (p + 2)) / 2,
    [2, 9, 21, 23, 25, ...range(42, 46)],
    [20, 22, 24, ...range(52, 56)],
    3,
  ],
  [
    shapes.QUADRILATERAL,
    (p) => (p + 1) ** 2,
    [3, 10, 36, 37, 38, ...range(47, 51)],
    [16, 39, 40, 41, ...range(57, 61)],
    4,
  ],
  [
    shapes.TETRAHEDRON,
    (p) => ((p + 1) * (p + 2) * (p + 3)) / 6,
    [4, 11, 29, 30, 31, ...range(71, 75)],
    [137, 32, 33, ...range(79, 83)],
    6,
  ],
  [
    shapes.PYRAMID,
    (p) => ((p + 1) * (p + 2) * (2 * p + 3)) / 6,
    [7, 14, ...range(118, 124)],
    [19, ...range(125, 131)],
    8,
  ],
  [
    shapes.PRISM,
    (p) => ((p + 1) ** 2 * (p + 2)) / 2,
    [6, 13, 90, 91, ...range(106, 110)],
    [18, ...range(111, 117)],
    9,
  ],
  [shapes.HEXAHEDRON, (p) => (p + 1) ** 3, [5, 12, ...range(92, 98)], [17, ...range(99, 105)], 12],
];

const types = new Map<number, ElementType>();
for (const [shape, nodesAt, complete, incomplete, edges] of FAMILIES) {
  complete.forEach((code, n) => types.set(code, { shape, nodes: nodesAt(n + 1) }));
  const lowestOrder = complete.length - incomplete.length + 1;
  incomplete.forEach((code, n) =>
    types.set(code, { shape, nodes: shape.corners + edges * (lowestOrder + n - 1) }),
  );
}

export function elementType(code: number): ElementType {
  const type = types.get(code);
  if (type) return type;
  throw new MeshError(
    `The mesh holds elements of Gmsh type ${code}, which is not supported. Export lines, triangles, ` +
      'quadrilaterals, tetrahedra, hexahedra, prisms or pyramids.',
  );
}
