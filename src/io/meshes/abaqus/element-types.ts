import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import * as shapes from '../shapes.ts';

export interface ElementType {
  /** Undefined for springs, masses and others that fill no part of the domain. */
  shape?: shapes.Shape;
  nodes: number;
}

const { LINE, TRIANGLE, QUADRILATERAL, TETRAHEDRON, PYRAMID, PRISM, HEXAHEDRON } = shapes;

/** A type's name is its family, its number of nodes, and letters for the formulation. */
const FAMILIES: [RegExp, Record<number, shapes.Shape | undefined>][] = [
  [
    /^(?:[A-Z]*C3D|COH3D|GK3D|SC|CSS|F3D(?=[68]))(\d+)/,
    {
      4: TETRAHEDRON,
      10: TETRAHEDRON,
      5: PYRAMID,
      13: PYRAMID,
      6: PRISM,
      15: PRISM,
      8: HEXAHEDRON,
      20: HEXAHEDRON,
      27: HEXAHEDRON,
    },
  ],
  [
    /^(?:CPEG?|CPS|CG?AX|[A-Z]+C(?:2D|AX)|COH(?:2D|AX)|(?:SF)?M3D|R3D|D?S|STRI)(\d)/,
    { 3: TRIANGLE, 6: TRIANGLE, 4: QUADRILATERAL, 8: QUADRILATERAL, 9: QUADRILATERAL },
  ],
  [/^(?:T[23]D|[A-Z]+C1D|RB?[23]D|[RSM]AX)(\d)/, { 2: LINE, 3: LINE }],
];

/** The corners of the faces or edges S1, S2, … */
export const SIDES = new Map(
  (
    [
      [TRIANGLE, '01 12 20'],
      [QUADRILATERAL, '01 12 23 30'],
      [TETRAHEDRON, '012 031 132 230'],
      [PYRAMID, '0123 041 142 243 340'],
      [PRISM, '012 354 0143 1254 2035'],
      [HEXAHEDRON, '0123 4765 0451 1562 2673 3740'],
    ] as const
  ).map(([shape, sides]) => [shape, shapes.cornerLists(sides)]),
);

export function elementType(name: string): ElementType {
  for (const [pattern, byNodes] of FAMILIES) {
    const nodes = Number(pattern.exec(name)?.[1]);
    if (byNodes[nodes]) return { shape: byNodes[nodes], nodes };
  }
  // A beam's last digit is its order.
  const order = /^(?:B|PIPE)[23]([123])/.exec(name)?.[1];
  if (order) return { shape: LINE, nodes: order === '2' ? 3 : 2 };
  if (/^(SPRING|DASHPOT|MASS|ROTARYI|CONN|CIN|GAP|DCOUP|HEATCAP)/.test(name)) return { nodes: 0 };
  throw new MeshError(
    `The mesh holds elements of the type ${excerpt(name)}, which is not supported. ` +
      'Export continuum elements, such as CPE4 or C3D8.',
  );
}
