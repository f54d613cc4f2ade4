// A material's value in each cell, from its formula and the mesh's cell fields.
import { fieldsIn } from '../../expressions/algebra.ts';
import { withFields, type Formula } from '../../expressions/reader.ts';
import { forEachCellSample, type PointFunction } from '../../fem/point-function.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import { unknownName } from '../../refusals/suggest.ts';
import type { MaterialValue } from './material-values.ts';

const short = (value: number) => Number(value.toPrecision(4));

export function placeOfCell({ dimension: d, cells, coordinates }: Mesh, cell: number): string {
  const corners = cells.subarray((d + 1) * cell, (d + 1) * (cell + 1));
  const mean = (axis: number) =>
    corners.reduce((sum, vertex) => sum + coordinates[vertex * d + axis], 0) / (d + 1);
  return `(${Array.from({ length: d }, (_, axis) => short(mean(axis))).join(', ')})`;
}

/** A function on these cells, whose formula may use the mesh's cell fields. */
export function functionOn(
  mesh: Mesh,
  cells: Int32Array | undefined,
  formula: Formula,
): PointFunction {
  const names = fieldsIn(formula.components);
  const cellFields = names.map((name) => {
    const values = mesh.cellFields.get(name);
    if (!values) {
      const hasNone = `This mesh has no cell fields, so none is called "${name}". Use a mesh file with a value for each cell.`;
      refuse(
        formula.path,
        mesh.cellFields.size > 0
          ? unknownName('cell field', name, mesh.cellFields.keys())
          : hasNone,
      );
    }
    const bare = (cells ?? indexRange(mesh.cellCount)).find((cell) => Number.isNaN(values[cell]));
    if (bare === undefined) return values;
    return refuse(
      formula.path,
      `The field "${name}" has no value in the cell at ${placeOfCell(mesh, bare)}. Give it one, or use the field only in a region that has it.`,
    );
  });
  return { ...withFields(formula, names), cellFields };
}

/** Writes the value at each centroid into `out`, and refuses one that is out of its range. */
export function sampleCells(
  mesh: Mesh,
  cells: Int32Array | undefined,
  value: MaterialValue,
  out: Float64Array,
): void {
  const { path, range } = value;
  const centroid = simplexRule(mesh.dimension, 0).points;
  forEachCellSample(mesh, cells, centroid, functionOn(mesh, cells, value), 0, (cell, samples) => {
    out[cell] = samples[0];
    if (!range || range.holds(samples[0])) return;
    const place = placeOfCell(mesh, cell);
    refuse(
      path,
      `This is ${short(samples[0])} at ${place}, but ${range.rule} everywhere. Change it there, as with max or min.`,
    );
  });
}
