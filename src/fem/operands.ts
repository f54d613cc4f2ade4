// Operands made from other operands: traces on facets, jumps, projections and derivatives.
import { invertDefinite } from '../linalg/dense.ts';
import { oppositeVertex } from '../mesh/simplex.ts';
import { elementSize, emptyBasis, perGeometry } from './element.ts';
import { gradient, inverseRadiusAt, type Operand, type Place } from './forms.ts';
import { matrixProduct } from '../linalg/dense-products.ts';
import { nodalBasis, nodalProjection } from './polynomials.ts';
import { facetRule, simplexRule, withoutCorner, type Rule } from './quadrature.ts';
import type { Field } from './space.ts';
import type { CellGeometry } from '../mesh/geometry.ts';
import { weighByRadius } from './measure.ts';

/** A linear map of the result: entry k of the new one is Σⱼ factor(k, j) times entry j. */
export function mapped(
  operand: Operand,
  size: number,
  factor: (k: number, j: number, normal: readonly number[]) => number,
): Operand {
  const count = elementSize(operand.field.element);
  const from = operand.size;
  const inner = new Float64Array(count * from);
  return {
    ...operand,
    size,
    apply(basis, out, place) {
      operand.apply(basis, inner, place);
      out.fill(0);
      for (let k = 0; k < size; k++) {
        for (let j = 0; j < from; j++) {
          const weight = factor(k, j, place.normal);
          if (weight === 0) continue;
          for (let i = 0; i < count; i++) out[i * size + k] += weight * inner[i * from + j];
        }
      }
    },
  };
}

const dimensionOf = (operand: Operand) => operand.field.element.dimension;

export function entry(operand: Operand, index: number): Operand {
  return mapped(operand, 1, (_, j) => Number(j === index));
}

/** A scalar in 2D, a vector in 3D. */
export function curl(field: Field): Operand {
  const d = field.element.dimension;
  return mapped(gradient(field), d === 2 ? 1 : 3, (k, j) => {
    const [a, c] = d === 2 ? [0, 1] : [(k + 1) % 3, (k + 2) % 3];
    return Number(j === c * d + a) - Number(j === a * d + c);
  });
}

/** v·n of a vector, σn of a tensor. */
export function normalPart(operand: Operand): Operand {
  const d = dimensionOf(operand);
  return mapped(operand, operand.size / d, (k, j, n) => (Math.floor(j / d) === k ? n[j % d] : 0));
}

/** v − (v·n) n */
export function tangentialPart(operand: Operand): Operand {
  return mapped(operand, operand.size, (k, j, n) => Number(k === j) - n[k] * n[j]);
}

/** q n of a scalar, v ⊗ n of a vector. */
export function timesNormal(operand: Operand): Operand {
  const d = dimensionOf(operand);
  return mapped(operand, operand.size * d, (k, j, n) => (Math.floor(k / d) === j ? n[k % d] : 0));
}

/** The value in a facet's first cell, out of which the normal points, minus that in the second. */
export function jump(operand: Operand): Operand {
  return { ...operand, sides: 'jump' };
}

export function average(operand: Operand): Operand {
  return { ...operand, sides: 'average' };
}

/** Adds up the operand at other points; each gives `repeats` entries of the result, by its shares. */
function resampled(
  operand: Operand,
  degree: number,
  repeats: number,
  samplesAt: (place: Place) => { point: Float64Array; shares: number[] }[],
): Operand {
  const { element } = operand.field;
  const basis = emptyBasis(element);
  const inner = new Float64Array(elementSize(element) * operand.size);
  return {
    ...operand,
    size: operand.size * repeats,
    degree,
    apply(_basis, out, place) {
      out.fill(0);
      for (const { point, shares } of samplesAt(place)) {
        element.evaluate(place.cell, point, basis);
        operand.apply(basis, inner, {
          ...place,
          point,
          inverseRadius: inverseRadiusAt(place.cell, point),
        });
        for (let k = 0; k < inner.length; k++) {
          for (let a = 0; a < repeats; a++) out[k * repeats + a] += shares[a] * inner[k];
        }
      }
    },
  };
}

/** shares[n][q] of the projection onto functions with values[q][n] at a rule's points, weighted as integrals are. */
function projectionBy(cell: CellGeometry, rule: Rule, values: number[][]): number[][] {
  const weights = cell.axisymmetric
    ? [...weighByRadius(cell, rule, new Float64Array(values.length))]
    : rule.weights;
  const moments = values[0].map((_, n) => weights.map((weight, q) => weight * values[q][n]));
  return matrixProduct(invertDefinite(matrixProduct(moments, values)), moments);
}

/** The L² projection onto polynomials of this degree on the facet. */
export function facetProjection(operand: Operand, degree: number): Operand {
  const d = dimensionOf(operand);
  if (d === 1 || degree >= operand.degree) return operand;
  const exact = degree + operand.degree;
  const projection = nodalProjection(d - 1, degree, simplexRule(d - 1, exact));
  const { valuesAt } = nodalBasis(d - 1, degree);
  const rules = Array.from({ length: d + 1 }, (_, facet) => facetRule(d, facet, exact));
  const valuesOn = (facet: number, point: Float64Array) => [
    ...valuesAt(withoutCorner(point, oppositeVertex(d, facet))),
  ];
  return resampled(operand, degree, 1, ({ cell, facet, point }) => {
    const rule = cell.axisymmetric ? facetRule(d, facet, exact + 1) : rules[facet];
    const own = cell.axisymmetric
      ? projectionBy(
          cell,
          rule,
          rule.points.map((each) => valuesOn(facet, each)),
        )
      : projection;
    const [shares] = matrixProduct([valuesOn(facet, point)], own);
    return rule.points.map((each, q) => ({ point: each, shares: [shares[q]] }));
  });
}

/** The L² projection onto polynomials of this degree in the cell. */
export function cellProjection(operand: Operand, degree: number): Operand {
  if (degree === 0) return { ...operand, averaged: true };
  const d = dimensionOf(operand);
  const { points, weights } = simplexRule(d, degree + Math.max(degree, operand.degree) + 1);
  const { valuesAt } = nodalBasis(d, degree);
  const values = points.map((point) => [...valuesAt(point)]);
  const projectionIn = perGeometry((cell) => projectionBy(cell, { points, weights }, values));
  return resampled(operand, degree, 1, ({ cell, point }) => {
    const [shares] = matrixProduct([[...valuesAt(point)]], projectionIn(cell));
    return points.map((each, q) => ({ point: each, shares: [shares[q]] }));
  });
}

/** The gradient of each entry. A polynomial equals its interpolant, which is differentiated. */
export function derivative(operand: Operand): Operand {
  const d = dimensionOf(operand);
  const { nodes, shapes } = nodalBasis(d, operand.degree);
  const [values, slopes] = [
    new Float64Array(nodes.length),
    new Float64Array(nodes.length * (d + 1)),
  ];
  return resampled(operand, Math.max(0, operand.degree - 1), d, ({ cell, point }) => {
    shapes(point, values, slopes);
    return nodes.map((node, n) => ({
      point: node,
      shares: Array.from({ length: d }, (_, a) =>
        node.reduce((sum, _, i) => sum + slopes[n * (d + 1) + i] * cell.gradients[i * d + a], 0),
      ),
    }));
  });
}

/** Of a vector, or of a tensor row by row. Around an axis each row is taken as a vector. */
export function divergence(operand: Operand): Operand {
  const d = dimensionOf(operand);
  const plane = mapped(derivative(operand), operand.size / d, (k, j) =>
    Number(Math.floor(j / (d * d)) === k && (j % (d * d)) % (d + 1) === 0),
  );
  const values = new Float64Array(elementSize(operand.field.element) * operand.size);
  return {
    ...plane,
    apply(basis, out, place) {
      plane.apply(basis, out, place);
      if (place.inverseRadius === 0) return;
      operand.apply(basis, values, place);
      for (let k = 0; k < out.length; k++) out[k] += place.inverseRadius * values[k * d];
    },
  };
}
