import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import { checkCount, damaged } from '../limits.ts';
import type { RawMesh } from '../raw.ts';
import * as shapes from '../shapes.ts';

/** The start of a type's name, and its codes in a mixed topology with their numbers of nodes. */
const TYPES: [string, shapes.Shape, Record<number, number>][] = [
  ['polyvertex', shapes.POINT, { 1: NaN }],
  ['polyline', shapes.LINE, { 2: NaN }],
  ['polygon', shapes.POLYGON, { 3: NaN }],
  ['edge', shapes.LINE, { 34: 3 }],
  ['tri', shapes.TRIANGLE, { 4: 3, 36: 6 }],
  ['quad', shapes.QUADRILATERAL, { 5: 4, 35: 9, 37: 8 }],
  ['tet', shapes.TETRAHEDRON, { 6: 4, 38: 10 }],
  ['pyramid', shapes.PYRAMID, { 7: 5, 39: 13 }],
  ['wedge', shapes.PRISM, { 8: 6, 40: 15, 41: 18 }],
  ['hex', shapes.HEXAHEDRON, { 9: 8, 48: 20, 49: 24, 50: 27, 51: 64, 52: 125 }],
];

function refuseType(name: string): never {
  throw new MeshError(
    `The topology ${excerpt(name)} is not supported. Open the file in ParaView, apply the ` +
      'Tetrahedralize filter, and save the result as .vtu.',
  );
}

export function checkTopology(name: string): void {
  if (name !== 'mixed' && !TYPES.some(([start]) => name.startsWith(start))) refuseType(name);
}

/** Each cell starts with its code, and one of any length also with its number of nodes. */
function addMixed(
  raw: RawMesh,
  list: ArrayLike<number>,
  add: (shape: shapes.Shape, at: number, count: number) => void,
) {
  for (let at = 0; at < list.length;) {
    const code = list[at++];
    const [, shape, nodes] = TYPES.find(([, , codes]) => code in codes) ?? refuseType(`${code}`);
    const count = nodes[code] || list[at++];
    if (!(count > 0 && at + count <= list.length))
      damaged(`Cell ${raw.elementCount} lacks some of its nodes`);
    if (!nodes[code] && count > shape.corners) refuseType(`${shape.name}s in a chain`);
    add(shape, at, count);
    at += count;
  }
}

/** `width` is the number of nodes per cell, where the file gives it. */
export function addTopology(
  raw: RawMesh,
  name: string,
  list: ArrayLike<number>,
  width: number,
  place: (node: number) => number,
): void {
  const add = (shape: shapes.Shape, at: number, count: number) => {
    const nodes: number[] = [];
    for (let k = 0; k < count; k++) nodes.push(place(list[at + k]));
    raw.addElement(shape, nodes);
  };
  if (name === 'mixed') return addMixed(raw, list, add);
  const [, shape] = TYPES.find(([start]) => name.startsWith(start))!;
  const count = Number(/_(\d+)$/.exec(name)?.[1]) || shape.corners || width;
  if (name.startsWith('poly') && width > count) refuseType(`${shape.name}s in a chain`);
  checkCount(list.length / count, 'cells');
  for (let at = 0; at < list.length; at += count) add(shape, at, count);
}
