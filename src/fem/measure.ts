// On an axisymmetric mesh x is the radius, and every integral has the further factor 2πr.
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Rule } from './quadrature.ts';

/**
 * Where a rule takes the radius for each of its points. A vertex rule takes ∫ r λᵢ / ∫ λᵢ for corner i,
 * which is positive on the axis too, and keeps the integrals of linear functions exact.
 */
export function radiusPoints(points: readonly Float64Array[]): readonly Float64Array[] {
  if (!points.every((point) => point.includes(1))) return points;
  const spanned = points[0].map((_, i) => Number(points.some((point) => point[i] === 1)));
  return points.map((point) => point.map((own, i) => (own + spanned[i]) / (points.length + 1)));
}

/** Turns a rule's weights, from out[0] on, into those of the mean over what its points sweep out. */
export function weighByRadius(cell: CellGeometry, { points, weights }: Rule, out: Float64Array) {
  let sum = 0;
  for (let q = 0; q < points.length; q++) sum += out[q] = weights[q] * cell.radiusAt(points[q]);
  // A facet on the axis sweeps out nothing.
  for (let q = 0; q < points.length; q++) out[q] = sum > 0 ? out[q] / sum : weights[q];
  return out;
}

/** Returns a function giving the weights of a mean by this rule in a cell, valid until its next call. */
export function meanWeights(mesh: Mesh, rule: Rule): (cell: number) => Float64Array {
  const weights = Float64Array.from(rule.weights);
  if (!mesh.axisymmetric) return () => weights;
  const geometry = new CellGeometry(mesh);
  return (cell) => weighByRadius(geometry.moveTo(cell), rule, weights);
}
