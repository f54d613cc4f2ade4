import { reduceToIdentity } from '../../linalg/dense.ts';
import { unitVectors } from '../../linalg/plain-vectors.ts';
import { subsimplices } from '../../mesh/simplex.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Element } from '../element.ts';
import { fixedFunctionals, scalarElement } from './scalar.ts';

/** A scalar element as Ciarlet defines one: a space of polynomials, and point values as unknowns. */
export interface NodalDefinition {
  dimension: number;
  /** It holds all polynomials up to this degree. */
  order: number;
  /** The monomials that span it, as the powers of the barycentric coordinates: λ₀λ₁² is [1, 2, 0]. */
  span: number[][];
  /** The nodes inside a vertex, an edge, a face and so on, each in that entity's barycentric coordinates. */
  nodes: number[][][];
}

const monomial = (powers: number[], point: ArrayLike<number>) =>
  powers.reduce((product, power, i) => product * point[i] ** power, 1);

/** The element whose basis is 1 at one node and 0 at the others. */
export function nodalElement({ dimension, order, span, nodes: given }: NodalDefinition): Element {
  const corners = dimension + 1;
  const nodes = Array.from({ length: corners }, (_, entity) => given[entity] ?? []);
  if (span.some(({ length }) => length !== corners))
    refuse('span', `Give ${corners} powers for each monomial.`);
  if (nodes.some((inside, entity) => inside.some(({ length }) => length !== entity + 1)))
    refuse('nodes', 'Give a node of a vertex one coordinate, that of an edge two, and so on.');
  const points = nodes.flatMap((inside, entity) =>
    subsimplices(corners, entity + 1).flatMap((own) =>
      inside.map((node) =>
        Float64Array.from({ length: corners }, (_, i) => node[own.indexOf(i)] ?? 0),
      ),
    ),
  );
  const size = points.length;
  if (span.length !== size)
    refuse('span', `A cell has ${size} nodes, and there are ${span.length} monomials.`);

  // Each row holds a function's values at the nodes, and then its coefficients.
  const rows = unitVectors(size).map((unit, m) =>
    Float64Array.of(...points.map((point) => monomial(span[m], point)), ...unit),
  );
  reduceToIdentity(rows);
  if (!rows.every((row) => row.every((entry) => Math.abs(entry) < 1e10)))
    refuse('nodes', 'The values at these nodes do not determine a function of the span.');

  const definition = {
    ...{ dimension, order, nodes },
    degree: Math.max(...span.map((powers) => powers.reduce((a, b) => a + b))),
    dofsPerEntity: nodes.map(({ length }) => length),
    unknowns: () => fixedFunctionals(points, unitVectors(size)),
  };
  const lowered = span.map((powers) =>
    powers.map((power, i) => powers.with(i, Math.max(0, power - 1))),
  );
  return scalarElement(definition, (point, values, slopes) => {
    values.fill(0);
    slopes.fill(0);
    span.forEach((powers, m) => {
      const value = monomial(powers, point);
      for (let n = 0; n < size; n++) values[n] += rows[n][size + m] * value;
      for (let i = 0; i < corners; i++) {
        const slope = powers[i] * monomial(lowered[m][i], point);
        for (let n = 0; n < size; n++) slopes[n * corners + i] += rows[n][size + m] * slope;
      }
    });
  });
}
