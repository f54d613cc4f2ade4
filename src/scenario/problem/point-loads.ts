// Forces and sources that act at points.
import type { Algebra } from '../../expressions/algebra.ts';
import { toFunction, type Formula } from '../../expressions/reader.ts';
import { facetRule } from '../../fem/quadrature.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { cellsAtVertices } from '../../mesh/sites.ts';
import type { Condition } from './conditions.ts';
import type { PlacedCondition } from './places.ts';

/** The quantity at each point of each condition that gives it. */
export const atPoints = (
  mesh: Mesh,
  conditions: PlacedCondition[],
  pick: (condition: Condition) => Formula | undefined,
) =>
  conditions.flatMap((condition) => {
    const given = pick(condition);
    if (!given) return [];
    const f = toFunction(given);
    return cellsAtVertices(mesh, condition.vertices).map((point) => ({
      point,
      f,
      path: given.path,
    }));
  });

/** A total source on the axis, spread evenly over points of a rule on each facet. */
export function alongAxis(
  mesh: Mesh,
  { alongAxis: facets }: PlacedCondition,
  given: Formula | undefined,
  algebra: Algebra,
) {
  if (!given) return [];
  const d = mesh.dimension;
  const geometry = new CellGeometry(mesh);
  const samples = facets.flatMap((facet) => {
    const [cell, local] = [
      Math.floor(mesh.facetSides[2 * facet] / (d + 1)),
      mesh.facetSides[2 * facet] % (d + 1),
    ];
    const length = geometry.moveTo(cell).facetMeasure(local);
    const { points, weights } = facetRule(d, local, 3);
    return points.map((barycentric, q) => ({
      point: [{ cell, barycentric }],
      share: length * weights[q],
    }));
  });
  const length = samples.reduce((sum, { share }) => sum + share, 0);
  return samples.map(({ point, share }) => {
    const components = [algebra.product(share / length, given.components[0])];
    return { point, f: toFunction({ ...given, components }), path: given.path };
  });
}
