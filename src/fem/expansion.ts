// Bases whose functions are sums of vectors times products of barycentric coordinates. Only the
// vectors depend on the cell, so the integrals of a term follow from a few products of them.
import type { CellGeometry } from '../mesh/geometry.ts';
import type { Element } from './element.ts';

/** One summand of basis function `dof`: a vector times λ of each of the `corners`. */
export interface Monomial {
  dof: number;
  corners: readonly number[];
  /** The vector, if it is the same in all cells of a mesh whose vertices have no axes of their own. */
  usual?: readonly number[];
}

export interface Expansion {
  components: number;
  /** In the order of their basis functions. */
  monomials: readonly Monomial[];
  /** Writes the vector of each monomial, one after another. */
  vectors(cell: CellGeometry, out: Float64Array): void;
}

// Kept by the function, so that an element made from another with a new `evaluate` has none.
const expansions = new WeakMap<Element['evaluate'], Expansion>();

export const expansionOf = (element: Element) =>
  element.virtual ? undefined : expansions.get(element.evaluate);

/** The `evaluate` of an element with this basis. */
export function evaluator(expansion: Expansion): Element['evaluate'] {
  const { components, monomials } = expansion;
  const vectors = new Float64Array(monomials.length * components);
  const slope = new Float64Array(3);
  const evaluate: Element['evaluate'] = (cell, barycentric, { values, gradients }) => {
    const { dimension: d, gradients: slopes } = cell;
    expansion.vectors(cell, vectors);
    for (let m = 0, last = -1; m < monomials.length; m++) {
      const { dof, corners } = monomials[m];
      let product = 1;
      slope[0] = slope[1] = slope[2] = 0;
      for (let k = 0; k < corners.length; k++) {
        const i = corners[k];
        for (let a = 0; a < d; a++)
          slope[a] = slope[a] * barycentric[i] + product * slopes[i * d + a];
        product *= barycentric[i];
      }
      const continues = dof === last;
      last = dof;
      for (let c = 0, at = dof * components; c < components; c++, at++) {
        const v = vectors[m * components + c];
        values[at] = (continues ? values[at] : 0) + v * product;
        for (let a = 0; a < d; a++) {
          gradients[at * d + a] = (continues ? gradients[at * d + a] : 0) + v * slope[a];
        }
      }
    }
  };
  expansions.set(evaluate, expansion);
  return evaluate;
}
