// What each row of an exported matrix stands for: its field, its place, and its full number.
import { dofCorners, type Element } from '../../fem/element.ts';
import type { Field, Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { polygonMeans } from '../../fem/virtual/blocks.ts';
import { fixedFlags } from '../../linalg/block-matrix.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import { polygonsOf } from '../../mesh/polygons.ts';

export interface FieldRows {
  name: string;
  /** Ascending, from 0. */
  indices: Int32Array;
}

/** The full numbering also counts the unknowns that are fixed or eliminated. */
export interface Numbering {
  size: number;
  /** Each field's first unknown, and one past its last. */
  fields: { name: string; start: number; end: number }[];
  /** The unknown of each row. */
  free: Int32Array;
}

/** Each unknown's row, or −1 if it is fixed or eliminated. */
export function rowNumbers({ matrix }: System): Int32Array {
  let next = 0;
  return Int32Array.from(fixedFlags(matrix.size, matrix.fixed), (fixed) => (fixed ? -1 : next++));
}

export function rowsOfField(space: Space, field: Field, rowOf: Int32Array): Int32Array {
  const { start, end } = space.range(field);
  return rowOf.subarray(start, end).filter((row) => row >= 0);
}

/** A field without rows is left out. */
export function fieldRows(system: System): FieldRows[] {
  const rowOf = rowNumbers(system);
  return system.fields
    .map((field) => ({ name: field.name, indices: rowsOfField(system.space, field, rowOf) }))
    .filter(({ indices }) => indices.length > 0);
}

export function numberingOf(space: Space, free: Int32Array): Numbering {
  const fields = space.fields.map((field) => {
    const { start, end } = space.range(field);
    return { name: field.name, start, end };
  });
  return { size: space.size, fields, free };
}

/** A scalar unknown that is 1 for the constant 1 has its node where it reads the coordinates. */
function scalarNodes(element: Element, cell: CellGeometry): (number[] | undefined)[] {
  if (element.components > 1 || element.virtual) return [];
  const { points, weigh } = element.unknowns(1);
  const spans = dofCorners(element);
  const weights = new Float64Array(spans.length * points.length);
  weigh(cell, weights);
  return spans.map((_, i) => {
    const node = Array.from(points[0], (_, corner) =>
      points.reduce((sum, point, q) => sum + weights[i * points.length + q] * point[corner], 0),
    );
    return Math.abs(node.reduce((a, b) => a + b) - 1) < 1e-10 ? node : undefined;
  });
}

/** For each local unknown, the barycentric coordinates of its node, or else of its entity's centre. */
function localPlaces(element: Element, cell: CellGeometry): number[][] {
  const spans = dofCorners(element);
  const scalars = scalarNodes(element, cell);
  return spans.map((span, i) => {
    const within = Math.floor((i - spans.indexOf(span)) / element.components);
    const node = element.nodes?.[span.length - 1]?.[within];
    if (!node && scalars[i]) return scalars[i];
    const place = new Array<number>(element.dimension + 1).fill(0);
    span.forEach((corner, k) => (place[corner] = node?.[k] ?? 1 / span.length));
    return place;
  });
}

/** One array for each axis, with an entry for each row. */
export function rowCoordinates(system: System): Float64Array[] {
  const { space } = system;
  const { mesh, cellDofs, localSize } = space;
  const { dimension: d, cells, cellCount, coordinates } = mesh;
  const rowOf = rowNumbers(system);
  const axes = Array.from({ length: d }, () => new Float64Array(system.matrix.freeCount));
  const inCells = new Float64Array(cellCount);
  for (const field of space.fields) {
    const { element } = field;
    const spans = dofCorners(element);
    localPlaces(element, new CellGeometry(mesh).moveTo(0)).forEach((place, i) => {
      const local = space.range(field).localStart + i;
      const polygonOf = element.virtual && spans[i].length > d && polygonsOf(mesh).ofCell;
      axes.forEach((axis, a) => {
        for (let cell = 0; cell < cellCount; cell++) {
          let x = 0;
          for (let k = 0; k <= d; k++)
            x += place[k] * coordinates[cells[cell * (d + 1) + k] * d + a];
          inCells[cell] = x;
        }
        const centres = polygonOf && (polygonMeans(mesh, inCells) as Float64Array);
        for (let cell = 0; cell < cellCount; cell++) {
          const row = rowOf[cellDofs[cell * localSize + local]];
          if (row >= 0) axis[row] = centres ? centres[polygonOf[cell]] : inCells[cell];
        }
      });
    });
  }
  return axes;
}
