import { boundingBox, meshMeasure } from '../mesh/geometry.ts';
import { cellsAt } from '../mesh/locate.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { polygonsOf } from '../mesh/polygons.ts';
import { cellQuality, groupMeasures } from '../mesh/quality.ts';
import type { CellQuality, GroupMeasures } from '../mesh/quality.ts';
import { importMesh } from '../scenario/meshes/files.ts';
import { loadMeshes } from '../scenario/meshes/for-scenario.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { JobContext } from './jobContext.ts';
import { namesByMember, sketchOf, viewAxes, type Sketch } from './sketch.ts';
import { AXIS_ROUNDING } from '../mesh/axisymmetric.ts';
import { pointAt } from '../mesh/sites.ts';

/** By dimension. More cells than this would be a grey blur, and slow to draw. */
const MOST_DRAWN: Record<number, number> = { 1: 256, 2: 20_000, 3: 200_000 };
const ANY_MATERIAL = { E: 1, nu: 0, networks: [{ k: 1 }] };

export interface MeshPreview {
  dimension: number;
  cells: number;
  hasPolygons: boolean;
  /** Fewer than `cells` if a coarser level is drawn. */
  drawnCells: number;
  min: number[];
  max: number[];
  /** A point in the mesh. */
  inside: number[];
  boundaries: string[];
  /** For each boundary, the others that contain it. Their conditions hold on it too. */
  beneath: Map<string, string[]>;
  /** The boundaries that lie wholly inside the body. */
  interior: string[];
  /** Those that lie wholly on x = 0, which an axisymmetric problem makes its axis. */
  onAxis: string[];
  /** The coordinates of each group's points, and of the ends of each group's edges. */
  points: Map<string, number[][]>;
  lines: Map<string, number[][][]>;
  firstVertex: number[];
  regions: string[];
  cellFields: string[];
  /** Length, area or volume of the whole. */
  measure: number;
  measures: GroupMeasures;
  /** Absent for intervals and polygons. */
  quality?: CellQuality;
  notices: string[];
  /** Rightwards and upwards in the picture. */
  axes: number[][];
  sketch: Sketch;
}

/** The middle of the bounding box or, if the mesh has a hole there, of some cell. */
function pointInside(mesh: Mesh): number[] {
  const { dimension: d, cells, coordinates } = mesh;
  const { min, max } = boundingBox(mesh);
  const middle = min.map((low, a) => (low + max[a]) / 2);
  if (cellsAt([mesh], middle).length > 0) return middle;
  const corners = [...cells.subarray(0, d + 1)];
  return min.map((_, a) => corners.reduce((sum, v) => sum + coordinates[d * v + a], 0) / (d + 1));
}

function boundariesBeneath({ boundaries }: Mesh): MeshPreview['beneath'] {
  const namesAt = namesByMember(boundaries);
  return new Map(
    [...boundaries].map(([name, own]) => {
      const covers = (other: string) => own.every((facet) => namesAt(facet).includes(other));
      return [name, namesAt(own[0]).filter((other) => other !== name && covers(other))];
    }),
  );
}

function sitesOf(mesh: Mesh): Pick<MeshPreview, 'onAxis' | 'points' | 'lines' | 'firstVertex'> {
  const cornersOf = (dimension: number) => (entity: number) =>
    Array.from(
      mesh
        .entities(dimension)
        .vertices.subarray(entity * (dimension + 1), (entity + 1) * (dimension + 1)),
      (vertex) => pointAt(mesh, vertex),
    );
  const rounding = AXIS_ROUNDING * boundingBox(mesh).max[0];
  const isOnAxis = (facet: number) =>
    cornersOf(mesh.dimension - 1)(facet).every(([x]) => Math.abs(x) <= rounding);
  return {
    onAxis: [...mesh.boundaries].flatMap(([name, facets]) => (facets.every(isOnAxis) ? name : [])),
    points: new Map(
      [...mesh.points].map(([name, vertices]) => [name, [...vertices].flatMap(cornersOf(0))]),
    ),
    lines: new Map([...mesh.lines].map(([name, edges]) => [name, Array.from(edges, cornersOf(1))])),
    firstVertex: pointAt(mesh, 0),
  };
}

const countOf = (mesh: Mesh) => (mesh.polygonOf ? polygonsOf(mesh).count : mesh.cellCount);

/** Builds the mesh alone, so that it can be seen while the problem on it is still incomplete. */
export default async function* previewMesh(
  request: { mesh: Scenario['mesh']; regions?: Scenario['regions']; fromBehind: boolean },
  context: JobContext,
): AsyncGenerator<MeshPreview> {
  const { mesh: spec, regions } = request;
  const isColumn =
    spec.type === 'file'
      ? (await importMesh(spec.path, context)).mesh.dimension === 1
      : spec.type === 'interval';
  const method = isColumn ? { scheme: 'p1-p1' } : {};
  const scenario = resolveScenario({ mesh: spec, regions, material: ANY_MATERIAL, method });
  const { meshes, notices } = await loadMeshes(scenario, context, true);
  const mesh = meshes[meshes.length - 1];
  const { dimension } = mesh;
  const drawn = meshes.findLast((level) => level.cellCount <= MOST_DRAWN[dimension]) ?? meshes[0];
  const axes = viewAxes(dimension, request.fromBehind);
  yield {
    dimension,
    cells: countOf(mesh),
    hasPolygons: mesh.polygonOf !== undefined,
    drawnCells: countOf(drawn),
    ...boundingBox(mesh),
    inside: pointInside(meshes[0]),
    boundaries: [...mesh.boundaries.keys()],
    beneath: boundariesBeneath(mesh),
    interior: [...mesh.boundaries].flatMap(([name, facets]) =>
      facets.length > 0 && facets.every((facet) => mesh.facetSides[2 * facet + 1] >= 0) ? name : [],
    ),
    ...sitesOf(mesh),
    cellFields: [...mesh.cellFields.keys()],
    regions: [...mesh.regions.keys()],
    measure: meshMeasure(meshes[0]),
    measures: groupMeasures(mesh),
    quality: dimension > 1 && !mesh.polygonOf ? cellQuality(mesh) : undefined,
    notices,
    axes: axes.slice(0, 2),
    sketch: sketchOf(drawn, axes),
  };
}
