import type { Interpolation } from '../../fem/local-transfer.ts';
import { Space, type Field } from '../../fem/space.ts';
import { coarsenSystem, type System } from '../../fem/system.ts';
import { buildTransfer } from '../../fem/transfer.ts';
import type { Arena } from '../../kernels/heap.ts';
import { columnStride, type BlockSet } from '../../linalg/blocks.ts';
import { listAt } from '../../linalg/lists.ts';
import { fromEntries } from '../../linalg/sparse-products.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { fieldRows, rowNumbers, type FieldRows } from './rows.ts';

/** From the free unknowns of one mesh to those of its refinement. */
export interface Prolongation {
  matrix: SparseMatrix;
  /** The columns of each field. */
  coarseFields: FieldRows[];
}

/** Why the system has no prolongations, if it has none. */
export function whyNotNested({ fields, correction }: System, meshes: Mesh[]): string | undefined {
  if (fields.some(({ element }) => element.virtual)) {
    return 'virtual elements have no geometric multigrid.';
  }
  if (fields.some(({ element }) => element.onSkeleton)) {
    return 'this scheme has fields on facets alone, which a coarser mesh does not determine.';
  }
  if (correction) return 'the system is condensed, and multigrid works on the whole one.';
  if (meshes.length === 1) {
    return 'the mesh refines no other. Set mesh.refine, or give a rectangle or box even mesh.cells.';
  }
}

export function prolongationMatrix(blocks: BlockSet, fine: System, coarse: System): SparseMatrix {
  const { count, outputs, inputs, values } = blocks;
  const [rowOf, columnOf] = [rowNumbers(fine), rowNumbers(coarse)];
  return fromEntries(fine.matrix.freeCount, coarse.matrix.freeCount, (visit) => {
    for (let block = 0; block < count; block++) {
      const rows = listAt(outputs, block);
      listAt(inputs, block).forEach((column, j) => {
        if (columnOf[column] < 0) return;
        const first = blocks.offsetOf(block) + j * columnStride(rows.length);
        rows.forEach((row, i) => {
          if (values[first + i] !== 0) visit(rowOf[row], columnOf[column], values[first + i]);
        });
      });
    }
  });
}

/** The same numbering, with the parts of a sum as fields, so that each is interpolated by itself. */
const byParts = ({ space }: System) =>
  new Space(
    space.mesh,
    space.fields.flatMap((field) => field.parts ?? field),
  );

/** Finest first. `meshes` end with the system's own. */
export function prolongations(
  system: System,
  meshes: Mesh[],
  interpolationOf: (field: Field) => Interpolation,
  arena: Arena,
): Prolongation[] {
  let fine: System = { ...system, form: [] };
  return meshes
    .slice(0, -1)
    .reverse()
    .map((mesh) => {
      const coarse = coarsenSystem(fine, mesh, arena);
      const { fixed } = fine.matrix;
      const transfer = buildTransfer(byParts(coarse), byParts(fine), fixed, interpolationOf, arena);
      const matrix = prolongationMatrix(transfer.prolongation, fine, coarse);
      fine = coarse;
      return { matrix, coarseFields: fieldRows(coarse) };
    });
}
