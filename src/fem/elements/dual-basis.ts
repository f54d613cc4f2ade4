// Vector elements generated from a polynomial space and its unknowns. A function is kept as its
// values at the Lagrange nodes, node after node.
import type { CellGeometry } from '../../mesh/geometry.ts';
import { reduceToIdentity } from '../../linalg/dense.ts';
import { perGeometry, type Element, type Functionals } from '../element.ts';
import { nodalBasis } from '../polynomials.ts';
import type { Rule } from '../quadrature.ts';

/** Moments Σ_q weight_q f(x_q)·test(x_q) on one entity. */
export interface Moments {
  rule: Rule;
  /** For each point, the vector of each test function. */
  tests(cell: CellGeometry): number[][][];
}

/** The unknowns of a vector element, from its moments in the order of their entities. */
export function momentFunctionals(groups: readonly Moments[]): Functionals {
  const points = groups.flatMap(({ rule }) => rule.points);
  return {
    points,
    weigh(cell, weights) {
      const d = cell.dimension;
      let [row, first] = [0, 0];
      for (const { rule, tests } of groups) {
        const vectors = tests(cell);
        vectors.forEach((atPoint, q) =>
          atPoint.forEach((vector, i) => {
            const at = ((row + i) * points.length + first + q) * d;
            for (let a = 0; a < d; a++) weights[at + a] += rule.weights[q] * vector[a];
          }),
        );
        row += vectors[0].length;
        first += vectors.length;
      }
    },
  };
}

/** The basis of the span that is dual to the unknowns. */
export function dualBasis(
  cell: CellGeometry,
  degree: number,
  span: number[][],
  { points, weigh }: Functionals,
): number[][] {
  const d = cell.dimension;
  const size = span.length;
  const weights = new Float64Array(size * points.length * d);
  weigh(cell, weights);
  const { valuesAt } = nodalBasis(d, degree);
  const nodal = points.map(valuesAt);
  const onNodes = span.map(() => new Float64Array(span[0].length));
  weights.forEach((weight, at) => {
    if (weight === 0) return;
    const sample = Math.floor(at / d);
    const functional = onNodes[Math.floor(sample / points.length)];
    const values = nodal[sample % points.length];
    for (let n = 0; n < values.length; n++) functional[n * d + (at % d)] += weight * values[n];
  });
  // Each row holds a function's unknowns and then the function.
  const rows = span.map((nodalValues) => {
    const row = new Float64Array(size + nodalValues.length);
    row.set(nodalValues, size);
    onNodes.forEach((functional, i) => {
      let sum = 0;
      for (let k = 0; k < functional.length; k++) sum += functional[k] * row[size + k];
      row[i] = sum;
    });
    return row;
  });
  reduceToIdentity(rows);
  return rows.map((row) => Array.from(row.subarray(size)));
}

/** The element with the basis that `basisOf` gives for each cell. */
export function polynomialElement(
  definition: Omit<Element, 'components' | 'evaluate'>,
  basisOf: (cell: CellGeometry) => number[][],
): Element {
  const d = definition.dimension;
  const { nodes, shapes } = nodalBasis(d, definition.degree);
  const nodal = new Float64Array(nodes.length);
  const slopes = new Float64Array(nodes.length * (d + 1));
  // Three entries a node in any dimension, so that the sums below stay in registers.
  const nodalGradients = new Float64Array(nodes.length * 3);
  const coefficientsOf = perGeometry((cell) => basisOf(cell).map((row) => new Float64Array(row)));
  return {
    ...definition,
    components: d,
    evaluate(cell, barycentric, { values, gradients }) {
      const coefficients = coefficientsOf(cell);
      shapes(barycentric, nodal, slopes);
      nodalGradients.fill(0);
      for (let n = 0; n < nodal.length; n++) {
        for (let i = 0; i <= d; i++) {
          for (let a = 0; a < d; a++)
            nodalGradients[n * 3 + a] += slopes[n * (d + 1) + i] * cell.gradients[i * d + a];
        }
      }
      for (let entry = 0; entry < values.length; entry++) {
        const own = coefficients[Math.floor(entry / d)];
        let sum = 0;
        let dx = 0;
        let dy = 0;
        let dz = 0;
        for (let n = 0, at = entry % d; n < nodal.length; n++, at += d) {
          sum += own[at] * nodal[n];
          dx += own[at] * nodalGradients[3 * n];
          dy += own[at] * nodalGradients[3 * n + 1];
          dz += own[at] * nodalGradients[3 * n + 2];
        }
        values[entry] = sum;
        gradients[entry * d] = dx;
        if (d > 1) gradients[entry * d + 1] = dy;
        if (d > 2) gradients[entry * d + 2] = dz;
      }
    },
  };
}
