// A linear displacement with a bubble on each facet: Rodrigo, Hu, Ohm, Adler, Gaspar and Zikatanov,
// equations (28) and (53).
import type { WeakForm } from '../../../fem/algebra/index.ts';
import type { Field } from '../../../fem/space.ts';
import type { Eliminated } from '../../../fem/system.ts';
import type { CellGeometry } from '../../../mesh/geometry.ts';
import type { MethodOptions } from '../schemes/options.ts';
import type { Weakness } from '../schemes/scheme.ts';
import type { Biot } from '../schemes/unknowns.ts';
import { restingPressure, robustLoad } from './resting-state.ts';
import { elasticity } from './solid.ts';

/**
 * Replaces the block of a cell's d + 1 bubbles by d + 1 times its diagonal. By Cauchy–Schwarz that
 * is no softer, and no bubble is coupled to another any more.
 */
export function diagonalBubbles(matrix: Float64Array, { dimension: d }: CellGeometry): void {
  const [first, size] = [(d + 1) * d, (d + 1) * (d + 1)];
  for (let j = first; j < size; j++) {
    for (let i = first; i < size; i++) matrix[j * size + i] *= i === j ? d + 1 : 0;
  }
}

export const bubbleUnknowns = (u: Field): Eliminated => ({
  field: u,
  entity: u.element.dimension - 1,
});

export const eliminatedBubbles = ({ u, options }: Biot) =>
  options.bubbles === 'eliminated' && u.element.dimension > 1 ? [bubbleUnknowns(u)] : [];

/** Elasticity with or without bubbles, as the options treat them. */
export function lowOrderSolid(biot: Biot, isRobust = false): WeakForm {
  const { reducedQuadrature = true, bubbles = 'full' } = biot.options;
  return [
    elasticity(biot, reducedQuadrature, bubbles === 'full' ? undefined : diagonalBubbles),
    (biot.options.robustLoad ?? isRobust) ? robustLoad(biot) : restingPressure(biot),
  ];
}

/** Diagonal bubbles stiffen the term in λ too, and so lock as exact quadrature does. */
export function weaknessesOfBubbles({
  reducedQuadrature = true,
  bubbles = 'full',
  robustLoad,
}: MethodOptions) {
  const weaknesses: Weakness[] = robustLoad ? [] : ['weight'];
  return reducedQuadrature && bubbles === 'full'
    ? weaknesses
    : weaknesses.concat('incompressibility');
}
