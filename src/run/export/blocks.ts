import { assembleBlock, copyFields, type DiagonalBlock, type System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { forEachEntry, fromEntries } from '../../linalg/sparse-products.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { rowNumbers } from './rows.ts';

/** One diagonal block of the scheme's preconditioner. */
export interface ExportedBlock {
  fields: string[];
  /** The system's rows, in the order of the block's own. */
  indices: Int32Array;
  /** −1 if it is negative definite, as the system is on pressures. */
  sign: 1 | -1;
  /** The block's inverse is the sum of the inverses of these. */
  matrices: SparseMatrix[];
}

const diagonalPart = (matrix: SparseMatrix) =>
  fromEntries(matrix.rows, matrix.rows, (visit) =>
    forEachEntry(matrix, (row, column, entry) => row === column && visit(row, column, entry)),
  );

export function exportBlock(system: System, block: DiagonalBlock, arena: Arena): ExportedBlock {
  const { fields, plusInversesOf = [], jacobi } = block;
  const scratch = arena.child();
  const terms = [block, ...plusInversesOf.map((form) => ({ fields, form }))].map((each) =>
    assembleBlock(system, each, scratch),
  );
  const sparse = terms.map(({ matrix }) => toSparse(matrix));
  const rowOf = new Float64Array(terms[0].space.size);
  copyFields(system.space, Float64Array.from(rowNumbers(system)), terms[0].space, rowOf);
  scratch.dispose();
  return {
    fields: fields.map(({ name }) => name),
    indices: sparse[0].free.map((dof) => rowOf[dof]),
    sign: fields[0].multiplier ? -1 : 1,
    matrices: sparse.map(({ matrix }) => (jacobi ? diagonalPart(matrix) : matrix)),
  };
}
