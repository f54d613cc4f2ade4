// The Lagrange basis on equally spaced nodes of a simplex, in which other polynomials are written.
import { invertDefinite } from '../linalg/dense.ts';
import { matrixProduct } from '../linalg/dense-products.ts';
import { subsimplices } from '../mesh/simplex.ts';
import { simplexRule, type Rule } from './quadrature.ts';

/** Writes values[n], and slopes[n·corners + i], the derivative by barycentric coordinate i. */
export type Shapes = (
  barycentric: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
) => void;

export interface NodalBasis {
  /** Barycentric coordinates, ordered like the unknowns of an element. */
  nodes: Float64Array[];
  shapes: Shapes;
  valuesAt(barycentric: Float64Array): Float64Array;
}

/** The ways to write `total` as a sum of `parts` positive integers. */
export function compositions(total: number, parts: number): number[][] {
  if (parts === 1) return total > 0 ? [[total]] : [];
  return Array.from({ length: Math.max(0, total - 1) }, (_, n) => total - 1 - n).flatMap((first) =>
    compositions(total - first, parts - 1).map((rest) => [first, ...rest]),
  );
}

/** The nodes' barycentric coordinates times the degree, entity by entity. */
function lattice(corners: number, degree: number): number[][] {
  const zeros = new Array<number>(corners).fill(0);
  if (degree === 0) return [zeros];
  return zeros.flatMap((_, dimension) =>
    subsimplices(corners, dimension + 1).flatMap((span) =>
      compositions(degree, span.length).map((parts) =>
        zeros.map((_, corner) => parts[span.indexOf(corner)] ?? 0),
      ),
    ),
  );
}

/** The function of node m is Πᵢ ℓ(mᵢ, λᵢ), with ℓ(m, λ) = Π_{j<m} (kλ − j)/(j + 1). */
export function nodalBasis(dimension: number, degree: number): NodalBasis {
  const corners = dimension + 1;
  const indices = lattice(corners, degree);
  const factors = new Float64Array(corners * (degree + 1));
  const rates = new Float64Array(factors.length);
  const shapes: Shapes = (barycentric, values, slopes) => {
    for (let i = 0, at = 0; i < corners; i++, at++) {
      factors[at] = 1;
      for (let j = 0; j < degree; j++, at++) {
        const next = (degree * barycentric[i] - j) / (j + 1);
        factors[at + 1] = factors[at] * next;
        rates[at + 1] = rates[at] * next + (factors[at] * degree) / (j + 1);
      }
    }
    for (let n = 0; n < indices.length; n++) {
      let product = 1;
      for (let i = 0; i < corners; i++) {
        const at = i * (degree + 1) + indices[n][i];
        for (let earlier = 0; earlier < i; earlier++) slopes[n * corners + earlier] *= factors[at];
        slopes[n * corners + i] = product * rates[at];
        product *= factors[at];
      }
      values[n] = product;
    }
  };
  const unused = new Float64Array(indices.length * corners);
  return {
    nodes: indices.map((index) =>
      Float64Array.from(index, (m) => (degree ? m / degree : 1 / corners)),
    ),
    shapes,
    valuesAt(barycentric) {
      const values = new Float64Array(indices.length);
      shapes(barycentric, values, unused);
      return values;
    },
  };
}

/** shares[n][q]: the weight of f(x_q) in the mean of f times the function of node n. */
function nodalMoments(dimension: number, degree: number, rule: Rule): number[][] {
  const basis = nodalBasis(dimension, degree);
  const values = rule.points.map(basis.valuesAt);
  return basis.nodes.map((_, n) => rule.weights.map((weight, q) => weight * values[q][n]));
}

/** shares[n][q]: the weight of f(x_q) in the value at node n of the L² projection of f. */
export function nodalProjection(dimension: number, degree: number, rule: Rule): number[][] {
  const exact = simplexRule(dimension, 2 * degree);
  const values = exact.points.map((point) => [...nodalBasis(dimension, degree).valuesAt(point)]);
  const mass = matrixProduct(nodalMoments(dimension, degree, exact), values);
  return matrixProduct(invertDefinite(mass), nodalMoments(dimension, degree, rule));
}
