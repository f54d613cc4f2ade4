// Loads, interpolants and point values of virtual fields. All go through a polygon's monomials.
import { listAt } from '../../linalg/lists.ts';
import type { CellPoint } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { polygonsOf } from '../../mesh/polygons.ts';
import { valueIn } from '../cell-values.ts';
import type { Operand } from '../forms.ts';
import type { Load } from '../load.ts';
import { forEachCellSample, type PointFunction } from '../point-function.ts';
import { simplexRule } from '../quadrature.ts';
import type { Field, Space } from '../space.ts';
import { tablesByShape } from '../tabulate.ts';
import { polygonAt, polygonDofs, polygonTables } from './basis.ts';
import { MONOMIALS } from './polygon.ts';

/** Returns a function giving the monomials of a triangle's polygon at these points of the triangle. */
function monomialsIn(mesh: Mesh, points: readonly Float64Array[]) {
  const { cells, coordinates } = mesh;
  const { ofCell, corners } = polygonsOf(mesh);
  return (cell: number): number[][] => {
    const polygon = polygonAt(mesh, ofCell[cell]);
    const origin = 2 * corners.items[corners.start[ofCell[cell]]];
    const along = (point: Float64Array, a: number) => {
      let sum = 0;
      for (let i = 0; i < 3; i++)
        sum += point[i] * (coordinates[2 * cells[3 * cell + i] + a] - coordinates[origin + a]);
      return sum;
    };
    return points.map((point) => polygon.monomialsAt(along(point, 0), along(point, 1)));
  };
}

/** The polygons that touch a point share it equally, whatever their number of triangles there. */
export function onePerPolygon(mesh: Mesh, sites: CellPoint[]): CellPoint[] {
  const { ofCell } = polygonsOf(mesh);
  return [...new Map(sites.map((site) => [ofCell[site.cell], site])).values()];
}

/** ∫ f_c m over each polygon, at (polygon·components + c)·MONOMIALS + m. */
function dataMoments(
  mesh: Mesh,
  { f, cells, point, coefficient = 1 }: Pick<Load, 'f' | 'cells' | 'point' | 'coefficient'>,
  degree: number,
  time: number,
): Float64Array {
  const { count, ofCell } = polygonsOf(mesh);
  const { components } = f;
  const moments = new Float64Array(count * components * MONOMIALS);
  const add = (
    where: Int32Array | undefined,
    { points, weights }: ReturnType<typeof simplexRule>,
    sizeOf: (cell: number) => number,
  ) => {
    const monomialsOf = monomialsIn(mesh, points);
    forEachCellSample(mesh, where, points, f, time, (cell, samples) => {
      const size = sizeOf(cell) * valueIn(coefficient, cell);
      monomialsOf(cell).forEach((monomials, q) => {
        for (let c = 0, at = ofCell[cell] * components * MONOMIALS; c < components; c++) {
          const weighted = size * weights[q] * samples[q * components + c];
          for (let m = 0; m < MONOMIALS; m++) moments[at++] += weighted * monomials[m];
        }
      });
    });
  };
  if (point) {
    const sites = onePerPolygon(mesh, point);
    for (const { cell, barycentric } of sites)
      add(Int32Array.of(cell), { points: [barycentric], weights: [1] }, () => 1 / sites.length);
  } else {
    const measureOf = tablesByShape(mesh, 1, ({ measure }, table) => table.fill(measure));
    add(cells, simplexRule(2, degree), (cell) => measureOf(cell)[0]);
  }
  return moments;
}

/** A load over cells or at a point, against the projected test functions. */
export function addPolygonLoad(
  space: Space,
  load: Load,
  operand: Operand,
  degree: number,
  time: number,
  target: Float64Array,
): void {
  const moments = dataMoments(space.mesh, load, degree, time);
  const tableOf = polygonTables(space.mesh, operand);
  const dofs = polygonDofs(space, load.field);
  const width = operand.size * MONOMIALS;
  for (let polygon = 0; polygon * width < moments.length; polygon++) {
    const table = tableOf(polygon);
    listAt(dofs, polygon).forEach((dof, i) => {
      let sum = 0;
      for (let k = 0; k < width; k++) sum += table[i * width + k] * moments[polygon * width + k];
      target[dof] += load.factor * sum;
    });
  }
}

/** Turns the triangles' interpolant of f into the polygons': moments inside, and zero where idle. */
export function interpolateInside(
  space: Space,
  field: Field,
  f: PointFunction,
  degree: number,
  time: number,
  target: Float64Array,
): void {
  const { mesh } = space;
  const { start, end } = space.range(field);
  const dofs = polygonDofs(space, field);
  const outer = target.slice(start, end);
  target.fill(0, start, end);
  for (const dof of dofs.items) target[dof] = outer[dof - start];
  if (field.element.dofsPerEntity[2] === 0) return;

  const moments = dataMoments(mesh, { f }, degree, time);
  for (let polygon = 0; polygon < polygonsOf(mesh).count; polygon++) {
    const geometry = polygonAt(mesh, polygon);
    const first = polygon * f.components * MONOMIALS;
    field.element.virtual!.tests(geometry).forEach((test, n, { length }) => {
      const integral = test.flat().reduce((sum, each, k) => sum + each * moments[first + k], 0);
      target[dofs.items[dofs.start[polygon + 1] - length + n]] = integral / geometry.area;
    });
  }
}

/** As `cellSampler`, for the projection of a virtual function. */
export function polygonSampler(space: Space, operand: Operand, points: readonly Float64Array[]) {
  const { mesh } = space;
  const { size } = operand;
  const { ofCell } = polygonsOf(mesh);
  const { start, items } = polygonDofs(space, operand.field);
  const [tableOf, monomialsOf] = [polygonTables(mesh, operand), monomialsIn(mesh, points)];
  const polynomials = new Float64Array(size * MONOMIALS);
  const values = new Float64Array(points.length * size);
  return (x: Float64Array, cell: number): Float64Array => {
    const table = tableOf(ofCell[cell]);
    polynomials.fill(0);
    for (let n = start[ofCell[cell]], at = 0; at < table.length; n++) {
      for (let k = 0; k < polynomials.length; k++) polynomials[k] += x[items[n]] * table[at++];
    }
    monomialsOf(cell).forEach((monomials, q) => {
      for (let k = 0; k < size; k++) {
        let sum = 0;
        for (let m = 0; m < MONOMIALS; m++) sum += monomials[m] * polynomials[k * MONOMIALS + m];
        values[q * size + k] = sum;
      }
    });
    return values;
  };
}
