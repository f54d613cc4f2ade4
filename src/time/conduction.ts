// Where the pressure is the only unknown of the flow, a cell's conduction τk/h² can exceed its
// storage by more digits than a double holds. The rows of the conduction matrix then no longer sum
// to zero, and a uniform pressure leaks. Applying the matrix to differences of pressure stops that.
import { assemble } from '../fem/assemble.ts';
import type { Form } from '../fem/forms.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { toSparse } from '../linalg/to-sparse.ts';
import { copy } from '../linalg/vectors.ts';

/** Writes r = b − A x. */
export type Residual = (b: Float64Array, x: Float64Array, r: Float64Array) => void;

/** The system's residual, with Σⱼ Kᵢⱼ (xⱼ − xᵢ) for the terms K of `conduction`. */
export function residualByDifferences(system: System, conduction: Form, arena: Arena): Residual {
  const { space, form, matrix } = system;
  const others = form.filter((term) => !conduction.includes(term));
  const rest = assemble(space, others, matrix.fixed, arena);
  const scratch = arena.child();
  const { rowStart, columnIndex, values } = toSparse(
    assemble(space, conduction, new Int32Array(0), scratch),
  ).matrix;
  scratch.dispose();
  return (b, x, r) => {
    copy(b, r);
    for (let i = 0; i < x.length; i++) {
      let flow = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
        flow += values[k] * (x[columnIndex[k]] - x[i]);
      r[i] -= flow;
    }
    rest.addProduct(x, r, -1);
  };
}
