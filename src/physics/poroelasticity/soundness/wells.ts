// Around a well the pressure goes as ln r, so the cells beside it must be narrow beside its radius.
import { isZero } from '../../../fem/point-function.ts';
import { CellGeometry } from '../../../mesh/geometry.ts';
import { oppositeVertex } from '../../../mesh/simplex.ts';
import type { Network, OnFacets, Problem } from '../problem.ts';

/** Beyond this ratio a cell's one pressure says little of the points in it. */
export const WIDE_FOR_CONSTANTS = 2;

export const openings = ({ pressure, leakage, flux }: Network): OnFacets[] => [
  ...pressure,
  ...leakage,
  ...flux.filter(({ f }) => !isZero(f)),
];

/** The largest ratio of a cell's outer radius to that of one of these facets which faces the axis. */
export function wellCellRatio({ mesh }: Problem, among: OnFacets[]): number {
  const d = mesh.dimension;
  const cell = new CellGeometry(mesh);
  let largest = 1;
  for (const { facets } of mesh.axisymmetric ? among : []) {
    for (const side of [...facets].flatMap((facet) => [
      ...mesh.facetSides.subarray(2 * facet, 2 * facet + 2),
    ])) {
      const local = side % (d + 1);
      if (side < 0 || cell.moveTo(Math.floor(side / (d + 1))).outwardNormal(local)[0] > -0.9)
        continue;
      const radius = cell.facetArea(local) / (2 * Math.PI * cell.facetMeasure(local));
      largest = Math.max(largest, cell.corners[oppositeVertex(d, local) * d] / radius);
    }
  }
  return largest;
}
