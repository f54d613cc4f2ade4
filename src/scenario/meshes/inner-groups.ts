// Points, lines and surfaces inside the mesh that a scenario names.
import { evaluateAtPoints, type PointFunction } from '../../fem/point-function.ts';
import { boxSides } from '../../mesh/geometry.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { nearestVertex, pointAt } from '../../mesh/sites.ts';
import { refuse } from '../../refusals/errors.ts';

/** A point names a vertex if it lies this near, as a share of the mesh's size. */
const NEAR = 1e-6;

/** The entities of this dimension at all of whose vertices the indicator is nonzero, as at their centre. */
function entitiesWhere(mesh: Mesh, dimension: number, indicator: PointFunction): Int32Array {
  const points = Array.from(indexRange(mesh.vertexCount), (vertex) => pointAt(mesh, vertex));
  const isInside = evaluateAtPoints(indicator, points, 0).map(([value]) => value !== 0);
  const { count, vertices } = mesh.entities(dimension);
  const size = dimension + 1;
  const cornersOf = (entity: number) => vertices.subarray(entity * size, (entity + 1) * size);
  const spanned = indexRange(count).filter((entity) => cornersOf(entity).every((v) => isInside[v]));
  const centres = Array.from(spanned, (entity) =>
    points[0].map(
      (_, a) => [...cornersOf(entity)].reduce((sum, v) => sum + points[v][a], 0) / size,
    ),
  );
  const atCentres = evaluateAtPoints(indicator, centres, 0);
  return spanned.filter((_, n) => atCentres[n][0] !== 0);
}

export const interiorFacetsWhere = (mesh: Mesh, indicator: PointFunction) =>
  entitiesWhere(mesh, mesh.dimension - 1, indicator).filter(
    (facet) => mesh.facetSides[2 * facet + 1] >= 0,
  );

export function edgesWhere(mesh: Mesh, indicator: PointFunction): Int32Array {
  if (mesh.dimension < 3)
    refuse('mesh.lines', 'These are for a solid. In a plane, name a line under mesh.interior.');
  return entitiesWhere(mesh, 1, indicator);
}

/** A coarser level takes the nearest vertex that it has. */
export function vertexAt(mesh: Mesh, point: number[], path: string, isFinest: boolean): Int32Array {
  if (mesh.dimension === 1)
    refuse(path, 'On an interval, name a point under mesh.interior or mesh.boundaries.');
  if (point.length !== mesh.dimension) refuse(path, `Give ${mesh.dimension} coordinates.`);
  const vertex = nearestVertex(mesh, point);
  const nearest = pointAt(mesh, vertex);
  const distance = Math.hypot(...nearest.map((x, a) => x - point[a]));
  if (isFinest && distance > NEAR * Math.hypot(...boxSides(mesh))) {
    refuse(
      path,
      `The mesh has no vertex here. The nearest is at (${nearest.map((x) => Number(x.toPrecision(8))).join(', ')}).`,
      {
        remedy: { title: 'Use the nearest vertex', changes: { [path]: nearest } },
      },
    );
  }
  return Int32Array.of(vertex);
}
