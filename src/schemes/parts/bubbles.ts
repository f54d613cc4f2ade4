// Rodrigo, Hu, Ohm, Adler, Gaspar and Zikatanov, equations (28) and (53).
import { transformed, type Term } from '../../fem/forms.ts';
import type { Field } from '../../fem/space.ts';
import type { Eliminated } from '../../fem/system.ts';
import type { Problem } from '../../models/poroelasticity.ts';
import type { MethodOptions } from '../options.ts';
import type { Weakness } from '../scheme.ts';
import { elasticity } from './solid.ts';

/**
 * Replaces the block of a cell's d + 1 bubbles by d + 1 times its diagonal. By Cauchy–Schwarz that
 * is no softer, and no bubble is coupled to another any more.
 */
export function diagonalBubbles(term: Term): Term {
  const d = term.test.field.element.dimension;
  const [first, size] = [(d + 1) * d, (d + 1) * (d + 1)];
  return transformed(term, (matrix) => {
    for (let j = first; j < size; j++) {
      for (let i = first; i < size; i++) matrix[j * size + i] *= i === j ? d + 1 : 0;
    }
  });
}

export const bubbleUnknowns = (u: Field): Eliminated => ({
  field: u,
  entity: u.element.dimension - 1,
});

/** Elasticity for a linear displacement with or without bubbles, as the options treat them. */
export function stiffness(problem: Problem, u: Field, options: MethodOptions) {
  const { reducedQuadrature = true, bubbles = 'full' } = options;
  const { form } = elasticity(problem, u, reducedQuadrature);
  return {
    form: bubbles === 'full' ? form : form.map(diagonalBubbles),
    eliminated: bubbles === 'eliminated' ? [bubbleUnknowns(u)] : [],
  };
}

/** Diagonal bubbles stiffen the term in λ too, and so lock as exact quadrature does. */
export function weaknessesOfBubbles(options: MethodOptions): Weakness[] {
  const { reducedQuadrature = true, bubbles = 'full', robustLoad } = options;
  const locks = !reducedQuadrature || bubbles !== 'full';
  return [
    ...(locks ? ['incompressibility' as const] : []),
    ...(robustLoad ? [] : ['weight' as const]),
  ];
}
