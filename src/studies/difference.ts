import { CellGeometry } from '../mesh/geometry.ts';
import { cornerPoints } from '../fem/quadrature.ts';
import type { Snapshot } from './attempt.ts';
import { cellGradients, meshOf, pressuresOf, valueAt } from './cell-values.ts';
import type { FieldView } from '../run/events.ts';

/** Writes the coarse and the fine values at the corners of a fine cell, between which they are linear. */
type Sampler = (cell: number, parent: number, before: number[], after: number[]) => void;

/** The mean square of a linear function over a simplex, from its values at the corners. */
function meanSquare(values: number[]): number {
  const sum = values.reduce((total, value) => total + value);
  const squares = values.reduce((total, value) => total + value ** 2, 0);
  return (squares + sum ** 2) / (values.length * (values.length + 1));
}

const componentOf = (field: FieldView, c: number): FieldView => ({
  ...field,
  components: 1,
  values: field.values.filter((_, k) => k % field.components === c),
});

/** The finer mesh is the same or a uniform refinement, which numbers the children of a cell together. */
function comparer(coarse: Snapshot, fine: Snapshot) {
  const [coarseMesh, mesh] = [meshOf(coarse), meshOf(fine)];
  const { dimension: d } = mesh;
  const [parentGeometry, geometry] = [new CellGeometry(coarseMesh), new CellGeometry(mesh)];
  const children = mesh.cellCount / coarseMesh.cellCount;
  const corners = cornerPoints(d);

  function compare(samplers: Sampler[]): number | undefined {
    const [before, after] = [corners.map(() => 0), corners.map(() => 0)];
    let [difference, size] = [0, 0];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const { measure } = geometry.moveTo(cell);
      for (const sample of samplers) {
        sample(cell, Math.floor(cell / children), before, after);
        difference += measure * meanSquare(after.map((value, k) => value - before[k]));
        size += measure * meanSquare(after);
      }
    }
    return size > 0 ? Math.sqrt(difference / size) : undefined;
  }

  const inParent = new Float64Array(d + 1);
  /** One sampler for each component of a field. */
  const samplers = (old: FieldView, field: FieldView) =>
    Array.from({ length: field.components }, (_, c): Sampler => {
      const [from, to] = [old, field].map((each) => componentOf(each, c));
      return (cell, parent, before, after) => {
        parentGeometry.moveTo(parent);
        corners.forEach((corner, k) => {
          parentGeometry.barycentric(geometry.corners.subarray(d * k, d * k + d), inParent);
          before[k] = valueAt(coarseMesh, from, parent, inParent);
          after[k] = valueAt(mesh, to, cell, corner);
        });
      };
    });
  return { compare, samplers };
}

/**
 * How far a solution is from a finer one, as a share of the finer: in the H¹ seminorm of the
 * displacement's vertex values and the L² norm of the pressures. Absent for a zero field.
 */
export function relativeDifference(coarse: Snapshot, fine: Snapshot) {
  const { compare, samplers } = comparer(coarse, fine);
  const coarseGradients = cellGradients(coarse);
  const gradients = cellGradients(fine).map(
    (entry, k): Sampler =>
      (cell, parent, before, after) => {
        before.fill(coarseGradients[k][parent]);
        after.fill(entry[cell]);
      },
  );
  const coarsePressures = pressuresOf(coarse);
  const pressures = pressuresOf(fine).flatMap((field, i) => samplers(coarsePressures[i], field));
  return { displacement: compare(gradients), pressure: compare(pressures) };
}

/** The same for each field of another model, in L², under the field's name followed by "Change". */
export function differencesByField(coarse: Snapshot, fine: Snapshot) {
  const { compare, samplers } = comparer(coarse, fine);
  return Object.fromEntries(
    fine.fields.flatMap((field, n) => {
      const change = compare(samplers(coarse.fields[n], field));
      return change === undefined ? [] : [[`${field.name}Change`, change]];
    }),
  );
}
