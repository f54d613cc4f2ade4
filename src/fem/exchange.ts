// What crosses each named boundary, read from the discrete equations. Testing a balance with a
// constant t leaves only its boundary terms, and what the rows of fixed unknowns lack:
//   outwards through Γ = t·(A_Γ x − loads_Γ) − Σ shareᵢ tᵢ (A x − b)ᵢ.
// With t = 1 in a mass balance that is a flow, and with a unit vector in the solid a force.
import { withArena } from '../kernels/heap.ts';
import { extract, sparseDot, type SparseVector } from '../linalg/sparse-vector.ts';
import { assemble } from './assemble.ts';
import type { Neighbourhood } from './boundary-groups.ts';
import type { ConstantTests } from './constant-tests.ts';
import type { Form } from './forms.ts';
import { addLoad } from './loads.ts';
import type { Load } from './load.ts';
import type { Space } from './space.ts';

/** For each boundary, those of the terms or loads that act on it, cut down to its facets. */
function restricted<T extends { facets?: Int32Array }>(all: readonly T[], to: Neighbourhood[]) {
  const sets = all.map(({ facets }) => new Set(facets));
  return to.map((boundary) =>
    all.flatMap((each, n) => {
      const facets = sets[n].size > 0 ? boundary.facets.filter((facet) => sets[n].has(facet)) : [];
      return facets.length > 0 ? { ...each, facets: facets as Int32Array } : [];
    }),
  );
}

/** The exchange of one field's balance. Every method returns a value by boundary, then by component. */
export class Exchange {
  private readonly carriers: SparseVector[][];
  private readonly varying: Load[][];
  private readonly steady: number[][];

  /** The matrix of `terms` is the transpose of A_Γ. `scratch` is zero, and is left so. */
  constructor(
    private readonly space: Space,
    boundaries: Neighbourhood[],
    private readonly constants: ConstantTests,
    { terms, loads }: { terms: Form; loads: Load[] },
    private readonly scratch: Float64Array,
  ) {
    this.carriers = restricted(terms, boundaries).map((own, n) =>
      own.length === 0
        ? []
        : withArena((arena) => {
            const matrix = assemble(space, own, new Int32Array(0), arena);
            const [t, image] = [arena.f64(space.size), arena.f64(space.size)];
            return constants.tests[n].map(({ indices, values }) => {
              indices.forEach((dof, k) => (t[dof] = values[k]));
              matrix.multiply(t, image);
              return extract(image, indices);
            });
          }),
    );
    const own = restricted(loads, boundaries);
    this.varying = own.map((each) => each.filter(({ f }) => !f.steady));
    this.steady = own.map((each, n) =>
      this.tested(
        n,
        each.filter(({ f }) => f.steady),
        [0],
      ),
    );
  }

  private tested(boundary: number, loads: Load[], times: number[]): number[] {
    const { space, scratch } = this;
    const tests = this.constants.tests[boundary];
    if (loads.length === 0) return tests.map(() => 0);
    for (const load of loads) for (const time of times) addLoad(space, load, time, scratch);
    const sums = tests.map((test) => sparseDot(test, scratch) / times.length);
    for (const dof of tests[0].indices) scratch[dof] = 0;
    return sums;
  }

  /** t·(A_Γ x − loads_Γ), with the loads' mean over these times. */
  ofTerms(x: Float64Array, times: number[]): number[][] {
    return this.varying.map((loads, n) =>
      this.tested(n, loads, times).map((supplied, a) => {
        const carrier = this.carriers[n][a];
        return (carrier ? sparseDot(carrier, x) : 0) - supplied - this.steady[n][a];
      }),
    );
  }

  /** Σ shareᵢ tᵢ rᵢ over the fixed rows of r. */
  ofFixedRows(r: Float64Array): number[][] {
    return this.constants.shares.map((own) => own.map((share) => sparseDot(share, r)));
  }
}
