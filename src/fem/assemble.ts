import type { Arena } from '../kernels/heap.ts';
import { BlockMatrix } from '../linalg/block-matrix.ts';
import { BlockSet, columnStride, type MatrixPart } from '../linalg/blocks.ts';
import type { Classes } from '../linalg/interner.ts';
import { equalLists } from '../linalg/lists.ts';
import { PackedCells } from '../linalg/packed-cells.ts';
import { indexRange } from '../mesh/mesh.ts';
import { cellShapes } from '../mesh/shapes.ts';
import { cellSchedule } from '../mesh/stars.ts';
import { splitClasses, valueIn } from './cell-values.ts';
import { elementSize } from './element.ts';
import { assembleFacets } from './facet-blocks.ts';
import { fieldsOf, type Form } from './forms.ts';
import { expandTerm } from './operand-map.ts';
import { hasManyShapes, Segments } from './packed-assembly.ts';
import type { Space } from './space.ts';
import { tablesByCell, tablesByShape } from './tabulate.ts';
import { byCells, termIntegrator, type CellTerm } from './term-integrals.ts';
import { assemblePolygons, isOnPolygons } from './virtual/blocks.ts';

export { cellIntegrals } from './cell-integrals.ts';

/** One matrix per class of cells, on the fields that the terms mention. */
function assemblePart(space: Space, terms: CellTerm[], classes: Classes, arena: Arena): BlockSet {
  const { mesh } = space;
  const fields = fieldsOf(terms, space.fields);
  const sizes = fields.map((field) => elementSize(field.element));
  const startOf = (index: number) => sizes.slice(0, index).reduce((a, b) => a + b, 0);
  const size = startOf(fields.length);
  const stride = columnStride(size);
  const { classOf, representatives } = classes;
  const values = arena.f64(representatives.length * stride * size);

  for (const term of terms) {
    const [test, trial] = [fields.indexOf(term.test.field), fields.indexOf(term.trial.field)];
    const [rows, columns] = [sizes[test], sizes[trial]];
    const corner = startOf(trial) * stride + startOf(test);
    const mirroredCorner = startOf(test) * stride + startOf(trial);
    const integralsOf = (term.variation ? tablesByCell : tablesByShape)(
      mesh,
      rows * columns,
      termIntegrator(term, mesh.axisymmetric),
    );
    for (let n = 0; n < representatives.length; n++) {
      const coefficient = valueIn(term.coefficient, representatives[n]);
      if (coefficient === 0) continue;
      const integrals = integralsOf(representatives[n]);
      const matrix = n * stride * size;
      for (let j = 0; j < columns; j++) {
        for (let i = 0; i < rows; i++) {
          const entry = coefficient * integrals[j * rows + i];
          values[matrix + corner + j * stride + i] += entry;
          if (term.mirrored) values[matrix + mirroredCorner + i * stride + j] += entry;
        }
      }
    }
  }

  const dofs = equalLists(space.cellDofsOf(fields), size);
  const offsetOf = new Int32Array(classOf.length);
  for (let cell = 0; cell < classOf.length; cell++) offsetOf[cell] = classOf[cell] * stride * size;
  const schedule = cellSchedule(mesh);
  return new BlockSet({ outputs: dofs, inputs: dofs, values, offsetOf, schedule }, arena);
}

/**
 * Cell matrices that equal cells share. Terms whose coefficient differs from cell to cell form a small
 * part of their own, so that the rest is still shared.
 */
function assembleByShape(space: Space, terms: CellTerm[], arena: Arena): BlockSet[] {
  if (terms.length === 0) return [];
  const shapes = cellShapes(space.mesh);
  const fewClasses = 8 * shapes.representatives.length + 64;
  const shared = { terms: [] as CellTerm[], classes: shapes };
  const varying = { terms: [] as CellTerm[], classes: shapes };
  for (const term of terms) {
    const { coefficient } = term;
    const split = (classes: Classes) =>
      typeof coefficient === 'number' ? classes : splitClasses(classes, coefficient);
    if (term.variation) {
      const each = indexRange(space.mesh.cellCount);
      varying.classes = { classOf: each, representatives: each };
      varying.terms.push(term);
      continue;
    }
    const finer = split(shared.classes);
    if (finer.representatives.length <= fewClasses) {
      shared.terms.push(term);
      shared.classes = finer;
    } else {
      varying.classes = varying.terms.length > 0 ? split(varying.classes) : finer;
      varying.terms.push(term);
    }
  }
  return [shared, varying]
    .filter(({ terms }) => terms.length > 0)
    .map(({ terms, classes }) => assemblePart(space, terms, classes, arena));
}

/** What one matrix of a run keeps from one length of step to the next, when its old self is given up. */
export interface Kept {
  segments: Segments;
  /** The space's `cellDofs`, in an arena. */
  dofs(): Int32Array;
}

/** The matrix of a form, as a sum of matrices on cells, facets and polygons. */
export function assemble(
  space: Space,
  form: Form,
  fixed: Int32Array,
  arena: Arena,
  kept: Kept = { segments: new Segments(arena), dofs: () => arena.copyOfI32(space.cellDofs) },
): BlockMatrix {
  const { mesh } = space;
  const terms = form
    .flatMap((term) => (isOnPolygons(term) ? [] : byCells(term, mesh)))
    .filter(({ coefficient }) => coefficient !== 0);
  const expanded = hasManyShapes(mesh) ? terms.map(expandTerm) : [];
  const packed = expanded.filter((term) => term !== undefined);
  const parts: MatrixPart[] = assembleByShape(
    space,
    terms.filter((_, n) => !expanded[n]),
    arena,
  );
  if (packed.length > 0) {
    const data = {
      dofs: kept.dofs(),
      width: space.localSize,
      segments: kept.segments.of(space, packed),
      schedule: cellSchedule(mesh),
      dense: () => assembleByShape(space, packed, arena),
    };
    parts.push(new PackedCells(data, arena));
  }
  parts.push(...assembleFacets(space, form, arena), ...assemblePolygons(space, form, arena));
  return new BlockMatrix(space.size, parts, fixed);
}
