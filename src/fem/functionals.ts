// Loads, interpolants and boundary values are all the same sum: weights times samples of a function.
import type { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { valueIn, type CellValues } from './cell-values.ts';
import type { Functionals } from './element.ts';
import { forEachCellSample, type PointFunction } from './point-function.ts';
import type { Field, Space } from './space.ts';
import { supportedCells } from './support.ts';
import { tablesByShape } from './tabulate.ts';
import { interpolateInside } from './virtual/functions.ts';

/** Data are integrated exactly when, times the test function, they have at most this degree. */
export function dataDegree({ element }: Field): number {
  return element.dataDegree ?? Math.max(5, element.degree + 2, 2 * element.order + 2);
}

export interface CellFunctionals extends Functionals {
  field: Field;
  /** All cells if absent. */
  cells?: Int32Array;
  /** The local unknowns that receive a result; all if absent. */
  locals?: readonly number[];
  /** Multiplies each cell's results. */
  coefficient?: CellValues;
  /** Keeps the weights of each cell, for further calls with these functionals. */
  tables?: Map<number, Float64Array>;
}

/** For each cell, target(unknown i) = keep·target + factor·(functional i of f). */
export function applyFunctionals(
  space: Space,
  { field, cells, locals, points, weigh, coefficient = 1, tables }: CellFunctionals,
  f: PointFunction,
  time: number,
  { target, keep, factor }: { target: Float64Array; keep: 0 | 1; factor: number },
): void {
  const { cellDofs, localSize: dofsPerCell, mesh } = space;
  const { localStart, localSize } = space.range(field);
  const rows = Int32Array.from(locals ?? Array(localSize).keys());
  const width = points.length * f.components;
  const weightsOf = tablesByShape(mesh, localSize * width, weigh);
  forEachCellSample(mesh, supportedCells(mesh, field, cells), points, f, time, (cell, samples) => {
    const scale = factor * valueIn(coefficient, cell);
    if (tables && !tables.has(cell)) tables.set(cell, weightsOf(cell).slice());
    const weights = tables?.get(cell) ?? weightsOf(cell);
    for (let n = 0; n < rows.length; n++) {
      const row = rows[n] * width;
      let sum = 0;
      for (let k = 0; k < width; k++) sum += weights[row + k] * samples[k];
      const dof = cellDofs[cell * dofsPerCell + localStart + rows[n]];
      target[dof] = keep * target[dof] + scale * sum;
    }
  });
}

/** Sets the field's unknowns in `target` to those of f. */
export function interpolate(
  space: Space,
  field: Field,
  f: PointFunction,
  time: number,
  target: Float64Array,
): void {
  const unknowns = field.element.unknowns(f.constant ? 0 : dataDegree(field));
  applyFunctionals(space, { field, ...unknowns }, f, time, { target, keep: 0, factor: 1 });
  if (field.element.virtual) interpolateInside(space, field, f, dataDegree(field), time, target);
}

/** For each local facet number, the cells that have one of these facets there: its first cell `inside`. */
export function cellsByLocalFacet(
  mesh: Mesh,
  facets: Int32Array,
  inside?: Uint8Array,
): Int32Array[] {
  const corners = mesh.dimension + 1;
  const cells = Array.from({ length: corners }, (): number[] => []);
  for (const facet of facets) {
    let side = mesh.facetSides[2 * facet];
    if (inside && !inside[Math.floor(side / corners)]) side = mesh.facetSides[2 * facet + 1];
    const cell = Math.floor(side / corners);
    if (!inside || inside[cell]) cells[side % corners].push(cell);
  }
  return cells.map((list) => Int32Array.from(list));
}

/** Turns functionals of a vector into functionals of the scalar g in g·n, n the outward normal. */
export function alongNormal(vector: Functionals, facet: number): Functionals {
  let full: Float64Array | undefined;
  return {
    points: vector.points,
    weigh(cell: CellGeometry, weights: Float64Array) {
      const normal = cell.outwardNormal(facet);
      full ??= new Float64Array(weights.length * normal.length);
      vector.weigh(cell, full.fill(0));
      for (let k = 0, at = 0; k < weights.length; k++) {
        for (let a = 0; a < normal.length; a++) weights[k] += full[at++] * normal[a];
      }
    },
  };
}
