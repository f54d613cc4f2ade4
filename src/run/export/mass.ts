import { assemble } from '../../fem/assemble.ts';
import { value, type Form } from '../../fem/forms.ts';
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { polygonAt } from '../../fem/virtual/basis.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { sumBlocks } from '../../linalg/to-sparse.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { polygonsOf } from '../../mesh/polygons.ts';
import { rowNumbers, rowsOfField } from './rows.ts';

/** On the rows of one field. */
export interface MassMatrix {
  field: string;
  matrix: SparseMatrix;
}

/** ∫ u·v, over the cells' boundaries for a field on facets. */
function massForm(mesh: Mesh, field: Field): Form {
  const { onSkeleton, virtual, dofsPerEntity } = field.element;
  const operand = value(field);
  const term = { coefficient: 1, test: operand, trial: operand, cellBoundaries: onSkeleton };
  if (!virtual || dofsPerEntity[0] + dofsPerEntity[1] === 0) return [term];
  // A projection alone is singular. The stabiliser of a flux scales as L², of a displacement as H¹.
  const coefficient =
    dofsPerEntity[0] === 0
      ? 1
      : Float64Array.from(polygonsOf(mesh).ofCell, (polygon) => polygonAt(mesh, polygon).area);
  return [term, { ...term, coefficient, stabilising: true }];
}

export function massMatrices(system: System, arena: Arena): MassMatrix[] {
  const { space } = system;
  const rowOf = rowNumbers(system);
  return space.fields.flatMap((field) => {
    const rows = rowsOfField(space, field, rowOf);
    if (rows.length === 0) return [];
    const within = rowOf.map((row) => (row >= rows[0] && row <= rows.at(-1)! ? row - rows[0] : -1));
    const scratch = arena.child();
    const { parts } = assemble(space, massForm(space.mesh, field), system.matrix.fixed, scratch);
    const matrix = sumBlocks(parts, within, within, rows.length);
    scratch.dispose();
    return { field: field.name, matrix };
  });
}
