export interface Shape {
  name: string;
  dimension: number;
  /** Every format lists the corners first, in the order of Gmsh. A polygon has any number. */
  corners: number;
  /** The corners around each face of a solid, all in the same sense as seen from outside. */
  faces: number[][];
}

const shape = (name: string, dimension: number, corners: number, faces = ''): Shape => ({
  name,
  dimension,
  corners,
  faces: cornerLists(faces),
});

/** "012 03" is [[0, 1, 2], [0, 3]]. */
export function cornerLists(text: string): number[][] {
  return text ? text.split(' ').map((list) => [...list].map(Number)) : [];
}

export const POINT = shape('point', 0, 1);
export const LINE = shape('line', 1, 2);
export const TRIANGLE = shape('triangle', 2, 3);
export const QUADRILATERAL = shape('quadrilateral', 2, 4);
export const POLYGON = shape('polygon', 2, NaN);
export const TETRAHEDRON = shape('tetrahedron', 3, 4, '021 013 123 203');
export const PYRAMID = shape('pyramid', 3, 5, '0321 014 124 234 304');
export const PRISM = shape('prism', 3, 6, '021 345 0143 1254 2035');
export const HEXAHEDRON = shape('hexahedron', 3, 8, '0321 4567 0154 1265 2376 3047');

/** The side of a cell, by its number of corners. */
export const SIDES = [undefined, POINT, LINE, TRIANGLE, QUADRILATERAL];
