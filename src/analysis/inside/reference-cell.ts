// The one cell on which elements are shown.
import { compositions } from '../../fem/polynomials.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import { indexRange, Mesh } from '../../mesh/mesh.ts';
import { facetCorners } from '../../mesh/simplex.ts';

const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [1 / 2, Math.sqrt(3) / 2, 0],
  [1 / 2, Math.sqrt(3) / 6, Math.sqrt(2 / 3)],
];

/** Of the simplex whose edges all have length 1. */
export const regularCorners = (d: number) => CORNERS.slice(0, d + 1).map((x) => x.slice(0, d));

export function regularCell(dimension: number): CellGeometry {
  const coordinates = Float64Array.from(regularCorners(dimension).flat());
  const cells = indexRange(dimension + 1);
  return new CellGeometry(new Mesh({ dimension, coordinates, cells })).moveTo(0);
}

/** Barycentric coordinates of the points that divide each edge into n, the boundary included. */
export const cellLattice = (d: number, n: number): number[][] =>
  compositions(n + d + 1, d + 1).map((parts) => parts.map((part) => (part - 1) / n));

/** The same strictly inside one facet, since a function on the facets jumps where they meet. */
export function facetLattice(d: number, facet: number, n: number): number[][] {
  const corners = facetCorners(d, facet);
  return compositions(n, d).map((parts) =>
    Array.from({ length: d + 1 }, (_, i) => (parts[corners.indexOf(i)] ?? 0) / n),
  );
}
