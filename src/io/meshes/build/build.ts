// The one way from what a file says to a checked mesh.
import { checkCells } from '../../../mesh/checks/cells.ts';
import { checkConformity } from '../../../mesh/checks/conformity.ts';
import { indexRange, Mesh, MeshError } from '../../../mesh/mesh.ts';
import { numbered } from '../../../mesh/polygons.ts';
import type { RawMesh } from '../raw.ts';
import { describeFrame, frameOf, project } from './frame.ts';
import { GroupCollector, type Placement } from './groups.ts';
import { groupsFromLabels } from './labels.ts';
import { addNodeSets } from './node-sets.ts';
import { mergeCells, sortAlongCurve } from './numbering.ts';
import { findSide } from './sides.ts';
import { cutIntoSimplices, type Vertices } from './simplices.ts';
import { SolidCutter } from './solids.ts';

export interface MeshImport {
  mesh: Mesh;
  /** What was changed or left out on the way in. */
  notices: string[];
  /** For example "Gmsh" or "Exodus". */
  family: string;
  /** The family's version and encoding, for example "4.1 binary". */
  format: string;
  /** The keys of `mesh.boundaries` and `mesh.regions` that are numbers of groups without a name. */
  unnamed: { boundaries: string[]; regions: string[] };
}

export function dimensionOf({ shapes }: RawMesh): number {
  return shapes.reduce((max, shape) => Math.max(max, shape.dimension), -1);
}

/** Keeps the nodes that are corners of cells, in the line, plane or space that they fill. */
function numberVertices(raw: RawMesh, dimension: number): Vertices & { axes: number[][] } {
  const vertexOf = new Int32Array(raw.nodeCount).fill(-1);
  raw.shapes.forEach((shape, element) => {
    if (shape.dimension === dimension)
      for (const node of raw.cornersOf(element)) vertexOf[node] = 0;
  });
  const nodes = indexRange(raw.nodeCount).filter((node) => vertexOf[node] === 0);
  const isOutline = dimension < 1 || (dimension === 1 && raw.modelDimension > 1);
  const axes = isOutline ? undefined : frameOf(raw.points, nodes, dimension);
  if (!axes) {
    const cause =
      dimension === 2
        ? 'The mesh is a surface that does not lie in a plane, and has no tetrahedra'
        : `The file holds ${dimension < 0 ? 'no elements' : 'only boundary elements (points or lines)'}`;
    throw new MeshError(`${cause}. ${raw.advice.noCells}`);
  }
  const points = new Float64Array(raw.points.length);
  for (const node of nodes) points.set(project(raw.points, node, axes), 3 * node);
  // The numbering decides how a tetrahedron is refined, so in 3D it must not turn with the mesh.
  if (dimension < 3) sortAlongCurve(points, nodes, dimension);
  const coordinates: number[] = [];
  nodes.forEach((node, vertex) => {
    vertexOf[node] = vertex;
    for (let a = 0; a < dimension; a++) coordinates.push(points[3 * node + a]);
  });
  return { dimension, coordinates, vertexOf, axes };
}

function noteChanges(raw: RawMesh, { dimension, vertexOf }: Vertices, axes: number[][]): void {
  const { notices } = raw;
  const frame = describeFrame(axes);
  if (frame) notices.push(frame);
  const stray = vertexOf.filter((vertex) => vertex < 0).length;
  if (raw.higherOrderDimension === dimension) {
    notices.push('Cells of second or higher order were reduced to their corners: sides are flat.');
  } else if (stray > 0) notices.push(`Left out ${stray} node(s) that belong to no cell.`);
  if (dimension === 2 && raw.modelDimension === 3) {
    notices.push(`The model has a volume but no tetrahedra: read as 2D. ${raw.advice.noCells}`);
  }
  if (dimension === 1 && raw.modelDimension === 0) {
    notices.push(
      `The file holds only lines: read as 1D. If they bound a domain, export its cells too.`,
    );
  }
  const solids = raw.shapes.filter((shape) => shape.dimension === 3 && shape.corners > 4).length;
  if (solids > 0) notices.push(`Cut ${solids} hexahedra, prisms or pyramids into tetrahedra.`);
}

function addCellFields(raw: RawMesh, mesh: Mesh, cellsOf: (element: number) => Int32Array): void {
  for (const { name, values, isLabelOnly } of raw.fields) {
    if (isLabelOnly) continue;
    const field = new Float64Array(mesh.cellCount).fill(NaN);
    for (let element = 0; element < Math.min(values.length, raw.elementCount); element++) {
      if (Number.isFinite(values[element]))
        for (const cell of cellsOf(element)) field[cell] = values[element];
    }
    if (field.some(Number.isFinite)) mesh.cellFields.set(name, field);
  }
}

/** Turns the elements of the highest dimension into cells, and the others into their groups. */
export function buildMesh(raw: RawMesh): MeshImport {
  const dimension = dimensionOf(raw);
  const { axes, ...vertices } = numberVertices(raw, dimension);
  const solids = new SolidCutter(vertices.coordinates);
  const { listed, start } = cutIntoSimplices(raw, vertices, solids);
  const coordinates = Float64Array.from(vertices.coordinates);
  const { cells, cellOf } = mergeCells(listed, dimension + 1, coordinates.length / dimension);
  const mesh = new Mesh({ dimension, coordinates, cells });
  const cellsOf = (element: number) => cellOf.subarray(start[element], start[element + 1]);

  const tagOfCell = new Float64Array(mesh.cellCount);
  // The triangles of a polygon bear the lowest of their numbers.
  const labels = indexRange(mesh.cellCount);
  raw.tags.forEach((tag, element) => {
    const isPolygon = dimension === 2 && start[element + 1] > start[element] + 1;
    const lowest = isPolygon ? Math.min(...cellsOf(element)) : -1;
    for (let n = start[element]; n < start[element + 1]; n++) {
      tagOfCell[cellOf[n]] = tag;
      if (isPolygon) labels[cellOf[n]] = lowest;
    }
  });
  checkCells(mesh, tagOfCell);
  noteChanges(raw, vertices, axes);
  addCellFields(raw, mesh, cellsOf);

  const placement: Placement = {
    entitiesOf: (element) =>
      raw.shapes[element].dimension === dimension
        ? cellsOf(element)
        : findSide(
            mesh,
            raw.cornersOf(element).map((node) => vertices.vertexOf[node]),
            solids,
          ),
    cornersOf: (element) => raw.cornersOf(element).map((node) => project(raw.points, node, axes)),
  };
  const collector = new GroupCollector(raw, mesh, placement);
  for (const group of raw.groups) collector.add(group);
  const usesLabels = raw.groups.every(({ members }) => members.length === 0);
  for (let own = dimension; usesLabels && own >= 0; own--) {
    for (const group of groupsFromLabels(raw, own, own === dimension)) collector.add(group, true);
  }
  addNodeSets(raw, mesh, vertices, solids, collector);
  const { unnamed, loose, empty } = collector.finish();
  // Labels cover every side, so they do not show that a slit is meant.
  const conformity = checkConformity(
    mesh,
    tagOfCell,
    usesLabels && raw.nodeSets.length === 0 ? [] : mesh.boundaries.values(),
  );
  const isGrouped = labels.some((label, cell) => label !== cell);
  return {
    mesh: isGrouped ? mesh.withPolygons(numbered(labels)) : mesh,
    notices: [...raw.notices, ...loose, ...conformity, ...empty],
    family: raw.family,
    format: raw.variant,
    unnamed,
  };
}
