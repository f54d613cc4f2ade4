import { bilinear, dx, test, times } from '../../fem/algebra/index.ts';
import type { Field } from '../../fem/space.ts';
import { assembleSystem, type WeakOperator } from '../../fem/system.ts';
import { Arena } from '../../kernels/heap.ts';
import { SingularMatrixError } from '../../linalg/direct/index.ts';
import { seededRandom } from '../../linalg/random.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { RunOptions } from '../../run/options.ts';
import { pacer } from '../../run/pacer.ts';
import { pencilOf } from './assemble.ts';
import { ritzValues } from './lanczos.ts';
import { inverse, product, type Operator } from './pencil.ts';
import { extremes } from './spectrum.ts';

/**
 * The root of the least |θ| in S q = θ M q, where S is the operator's Schur complement on these scalar
 * fields and M their mass matrix. S⁻¹ is a block of the whole inverse, so S is never formed.
 * Undefined if the eigenvalue does not settle.
 */
export async function infSupConstant(
  mesh: Mesh,
  operator: WeakOperator,
  fields: Field[],
  { signal }: RunOptions = {},
): Promise<number | undefined> {
  const [pace, arena] = [pacer(signal), new Arena()];
  try {
    const form = bilinear(
      mesh,
      fields.map((p) => dx(times(p, test(p)))),
    );
    const system = assembleSystem(mesh, operator, arena);
    const { matrix, blocks } = pencilOf({
      ...system,
      eliminated: undefined,
      blocks: () => [{ fields, form }],
    });
    const [{ unknowns, matrices }] = blocks;
    const solve = inverse([matrix], undefined, arena);
    const inverseOfSchur: Operator = (load) => {
      const whole = new Float64Array(matrix.rows);
      unknowns.forEach((unknown, i) => (whole[unknown] = load[i]));
      const solution = solve(whole);
      return Float64Array.from(unknowns, (unknown) => solution[unknown]);
    };
    const random = seededRandom(1);
    const start = Float64Array.from(unknowns, () => random() - 0.5);
    const search = ritzValues(inverseOfSchur, product(matrices[0]), start);
    let next = search.next();
    for (; !next.done; next = search.next()) await pace();
    return next.value && 1 / Math.sqrt(extremes(next.value).largest);
  } catch (error) {
    if (error instanceof SingularMatrixError) return 0;
    throw error;
  } finally {
    arena.dispose();
  }
}
