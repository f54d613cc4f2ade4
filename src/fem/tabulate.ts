import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cellShapes } from '../mesh/shapes.ts';
import { oppositeVertex } from '../mesh/simplex.ts';
import { elementSize, emptyBasis } from './element.ts';
import { copyValues, inverseRadiusAt, type Operand, type Place } from './forms.ts';
import { radiusPoints, weighByRadius } from './measure.ts';
import { simplexRule } from './quadrature.ts';

/** Fills table[(i·points + q)·size + k] for one cell. */
export type Tabulator = (cell: CellGeometry, table: Float64Array) => void;

export function tableLength(operand: Operand, points: readonly Float64Array[]): number {
  return elementSize(operand.field.element) * points.length * operand.size;
}

/** The local facet on which all the points lie, or −1. */
function facetOf(points: readonly Float64Array[]): number {
  const corner = points[0].findIndex((_, i) => points.every((point) => point[i] === 0));
  return corner < 0 ? -1 : oppositeVertex(points[0].length - 1, corner);
}

/**
 * Tabulates an operand's basis functions at the points, each point times its weight if given,
 * and then times 2πr on an axisymmetric mesh.
 * On a facet the normal points out of the cell, or into it if `inward`.
 */
export function tabulator(
  operand: Operand,
  points: readonly Float64Array[],
  weights?: readonly number[],
  inward = false,
): Tabulator {
  const { element } = operand.field;
  const { size } = operand;
  const count = elementSize(element);
  const basis = emptyBasis(element);
  const atPoint = new Float64Array(count * size);
  const mean = new Float64Array(count * size);
  const measured = radiusPoints(points);
  const facet = facetOf(points);
  const evaluate = (place: Place, point: Float64Array) => {
    place.point = point;
    place.inverseRadius = inverseRadiusAt(place.cell, point);
    element.evaluate(place.cell, point, basis);
    operand.apply(basis, atPoint, place);
    return atPoint;
  };

  const tabulate: Tabulator = (cell, table) => {
    const normal = facet < 0 ? [] : cell.outwardNormal(facet).map((n) => (inward ? -n : n));
    const place = { cell, point: points[0], facet, normal, inverseRadius: 0 };
    const { axisymmetric } = cell;
    if (operand.averaged) {
      const meanRule = simplexRule(element.dimension, operand.degree + Number(axisymmetric));
      const shares = axisymmetric
        ? weighByRadius(cell, meanRule, new Float64Array(meanRule.weights.length))
        : meanRule.weights;
      mean.fill(0);
      for (let q = 0; q < meanRule.points.length; q++) {
        evaluate(place, meanRule.points[q]);
        for (let k = 0; k < mean.length; k++) mean[k] += shares[q] * atPoint[k];
      }
    }
    for (let q = 0; q < points.length; q++) {
      const values = operand.averaged ? mean : evaluate(place, points[q]);
      let weight = weights ? weights[q] : 1;
      if (weights && axisymmetric) weight *= 2 * Math.PI * cell.radiusAt(measured[q]);
      for (let i = 0; i < count; i++) {
        const at = (i * points.length + q) * size;
        for (let k = 0; k < size; k++) table[at + k] = weight * values[i * size + k];
      }
    }
  };
  if (operand.apply !== copyValues || !element.hasCommonValues) return tabulate;

  let common: Float64Array | undefined;
  return (cell, table) => {
    if ((weights && cell.axisymmetric) || !element.hasCommonValues!(cell))
      return tabulate(cell, table);
    if (!common) tabulate(cell, (common = new Float64Array(table.length)));
    table.set(common);
  };
}

/** Tables kept at once; a mesh with more shapes recomputes those that were displaced. */
const KEPT_TABLES = 256;

/** Looks up a cell's table, computing it once per shape. It is valid until the next call. */
export function tablesByShape(
  mesh: Mesh,
  length: number,
  fill: Tabulator,
): (cell: number) => Float64Array {
  const { classOf, representatives } = cellShapes(mesh);
  const geometry = new CellGeometry(mesh);
  const tables: Float64Array[] = [];
  const shapeIn = new Int32Array(KEPT_TABLES).fill(-1);
  return (cell) => {
    const shape = classOf[cell];
    const slot = shape % KEPT_TABLES;
    if (shapeIn[slot] !== shape) {
      shapeIn[slot] = shape;
      tables[slot] ??= new Float64Array(length);
      fill(geometry.moveTo(representatives[shape]), tables[slot].fill(0));
    }
    return tables[slot];
  };
}

/** The same for tables that depend on where the cell lies. */
export function tablesByCell(
  mesh: Mesh,
  length: number,
  fill: Tabulator,
): (cell: number) => Float64Array {
  const [geometry, table] = [new CellGeometry(mesh), new Float64Array(length)];
  return (cell) => {
    fill(geometry.moveTo(cell), table.fill(0));
    return table;
  };
}
