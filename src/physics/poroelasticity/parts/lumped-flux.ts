// The circumcentre rule makes the RT0 mass matrix diagonal, and the flow a two-point finite-volume
// scheme. It is consistent and definite on Delaunay meshes, for a mobility that is no tensor.
import { valueIn } from '../../../fem/cell-values.ts';
import { CellGeometry } from '../../../mesh/geometry.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { oppositeVertex } from '../../../mesh/simplex.ts';
import type { Network } from '../problem.ts';

/**
 * A circumcentre on a facet, as on every hypotenuse, would leave that facet without resistance.
 * It is then taken to lie this share of the cell's height inside.
 */
const LEAST_DEPTH = 1e-3;

/** For each facet, the signed distance of the circumcentre from it over its measure. */
function facetWeights(cell: CellGeometry): number[] {
  const { dimension: d, corners, gradients } = cell;
  const centre = corners.slice(0, d);
  for (let i = 1; i <= d; i++) {
    let square = 0;
    for (let a = 0; a < d; a++) square += (corners[i * d + a] - corners[a]) ** 2;
    for (let a = 0; a < d; a++) centre[a] += (square / 2) * gradients[i * d + a];
  }
  const depths = cell.barycentric(centre, new Float64Array(d + 1));
  return Array.from(depths, (_, facet) => {
    const depth = depths[oppositeVertex(d, facet)];
    const heightOverMeasure = (d * cell.measure) / cell.facetMeasure(facet) ** 2;
    return (Math.abs(depth) < LEAST_DEPTH ? LEAST_DEPTH : depth) * heightOverMeasure;
  });
}

/** The rule that lumps ∫ c w·r for RT0. */
export function circumcentreRule(matrix: Float64Array, cell: CellGeometry): void {
  matrix.fill(0);
  facetWeights(cell).forEach(
    (weight, facet, { length }) => (matrix[facet * length + facet] = weight),
  );
}

/** Every facet keeps a positive resistance, which does not cancel between its two cells. */
export function canLump(mesh: Mesh, { k, resistivity }: Network): boolean {
  if (resistivity) return false;
  const { count, ofCell, perCell } = mesh.entities(mesh.dimension - 1);
  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  const geometry = new CellGeometry(mesh);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    facetWeights(geometry.moveTo(cell)).forEach((weight, local) => {
      const facet = ofCell[cell * perCell + local];
      sums[facet] += weight / valueIn(k, cell);
      sizes[facet] += Math.abs(weight) / valueIn(k, cell);
    });
  }
  return sums.every((sum, facet) => sum > LEAST_DEPTH * sizes[facet]);
}
