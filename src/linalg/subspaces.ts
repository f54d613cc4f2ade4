// Bases of the spans and null spaces of a few vectors.
import { dot, lessMultiple, normalised, withoutParts } from './plain-vectors.ts';

/** What elimination leaves of a dependent column, relative to that column, is below this. */
const ROUNDING = 1e-10;

/**
 * A basis of the null space of a small matrix given by columns: one vector for each column that
 * depends on those before it, with 1 in that place and 0 in all later ones.
 */
export function nullSpace(columns: readonly (readonly number[])[]): number[][] {
  const independent: { direction: number[]; recipe: number[] }[] = [];
  const basis: number[][] = [];
  columns.forEach((column, j) => {
    let rest = [...column];
    let recipe = columns.map((_, k) => Number(k === j));
    for (const earlier of independent) {
      const share = dot(rest, earlier.direction) / dot(earlier.direction, earlier.direction);
      rest = lessMultiple(rest, share, earlier.direction);
      recipe = lessMultiple(recipe, share, earlier.recipe);
    }
    if (Math.hypot(...rest) <= ROUNDING * Math.hypot(...column)) basis.push(recipe);
    else independent.push({ direction: rest, recipe });
  });
  return basis;
}

/** An orthonormal basis of the span, by Gram–Schmidt with the longest remainder first. */
export function orthonormalBasis(vectors: number[][]): number[][] {
  const basis: number[][] = [];
  let rest = vectors.map(normalised);
  for (;;) {
    rest = rest.filter((vector) => dot(vector, vector) > 1e-16);
    if (rest.length === 0) return basis;
    const next = normalised(rest.reduce((a, b) => (dot(b, b) > dot(a, a) + 1e-9 ? b : a)));
    basis.push(next);
    rest = rest.map((vector) => withoutParts(vector, [next]));
  }
}
