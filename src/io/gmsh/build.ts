import { checkCells } from '../../mesh/checks/cells.ts';
import { checkConformity } from '../../mesh/checks/conformity.ts';
import { indexRange, Mesh, MeshError } from '../../mesh/mesh.ts';
import { numbered } from '../../mesh/polygons.ts';
import { readBoundaries } from './boundaries.ts';
import { checkPlanar, SAVE_CELLS_ADVICE } from './checks.ts';
import type { ElementBlock, GmshFile } from './file.ts';
import { GroupCollector } from './groups.ts';
import { extentOf, mergeCells, sortAlongCurve } from './numbering.ts';
import { checkWhole } from './partitions.ts';
import { cornerPositions, toSimplices, type SimplexBlock } from './simplices.ts';

const elementCount = (blocks: { tags: number[] }[]) =>
  blocks.reduce((sum, { tags }) => sum + tags.length, 0);

/** Keeps the nodes that are corners of cells. `vertexOf` is −1 for the others. */
function numberVertices({ points }: GmshFile, cornerLists: number[][], dimension: number) {
  const vertexOf = new Int32Array(points.length / 3).fill(-1);
  for (const corners of cornerLists) for (const node of corners) vertexOf[node] = 0;
  const nodes = indexRange(vertexOf.length).filter((node) => vertexOf[node] === 0);
  // The numbering decides how a tetrahedron is refined, so in 3D it must not turn with the mesh.
  if (dimension === 2) {
    checkPlanar(extentOf(points, nodes));
    sortAlongCurve(points, nodes, dimension);
  }
  const coordinates = new Float64Array(nodes.length * dimension);
  nodes.forEach((node, vertex) => {
    vertexOf[node] = vertex;
    for (let a = 0; a < dimension; a++) coordinates[vertex * dimension + a] = points[3 * node + a];
  });
  return { vertexOf, coordinates };
}

function listCells(blocks: SimplexBlock[], vertexOf: Int32Array, corners: number): Int32Array {
  const listed = new Int32Array(elementCount(blocks) * corners);
  let at = 0;
  for (const block of blocks) for (const node of block.corners) listed[at++] = vertexOf[node];
  return listed;
}

function noteChanges(file: GmshFile, blocks: ElementBlock[], mesh: Mesh): void {
  const { notices, nodeIndex } = file;
  const stray = nodeIndex.size - mesh.vertexCount;
  if (blocks.some(({ type }) => type.nodes > type.corners)) {
    notices.push('Cells of second or higher order were reduced to their corners: sides are flat.');
  } else if (stray > 0) notices.push(`Left out ${stray} node(s) that belong to no cell.`);
  if (mesh.dimension === 2 && file.entityGroups[3].size > 0) {
    notices.push(`The model has a volume but no tetrahedra: read as 2D. ${SAVE_CELLS_ADVICE}`);
  }
}

/** The `loose` groups have a notice already. */
function noteEmptyGroups(file: GmshFile, mesh: Mesh, loose: string[]): void {
  const hasLostGroups = file.format.startsWith('2') && file.blocks.every((b) => !b.groups.length);
  const cause = hasLostGroups
    ? 'Format 2.2 loses groups under Mesh.SaveAll: switch that off, or use format 4.1.'
    : 'The file has no element in it.';
  const boundaries = [...mesh.boundaries].filter(([name]) => !loose.includes(name));
  for (const [name, members] of [...boundaries, ...mesh.regions]) {
    if (members.length === 0) file.notices.push(`The group "${name}" is empty. ${cause}`);
  }
}

/** Turns the elements of the highest dimension into cells, and those one below into boundaries. */
export function buildMesh(file: GmshFile) {
  const dimension = file.blocks.reduce((max, { type }) => Math.max(max, type.dimension), -1);
  if (dimension < 2) {
    const held = dimension < 0 ? 'no elements' : 'only boundary elements (points or lines)';
    throw new MeshError(`The file holds ${held}. ${SAVE_CELLS_ADVICE}`);
  }
  checkWhole(file, dimension);
  const cellBlocks = file.blocks.filter(({ type }) => type.dimension === dimension);
  const cornerLists = cellBlocks.map((block) => cornerPositions(file, block));
  const { vertexOf, coordinates } = numberVertices(file, cornerLists, dimension);
  const simplices = cellBlocks.map((block, n) => toSimplices(file, block, cornerLists[n]));
  const listed = listCells(simplices, vertexOf, dimension + 1);
  const { cells, cellOf } = mergeCells(listed, dimension + 1, coordinates.length / dimension);
  const mesh = new Mesh({ dimension, coordinates, cells });

  const regions = new GroupCollector(file.names[dimension]);
  const tagOfCell = new Float64Array(mesh.cellCount);
  // Both halves of a quadrilateral bear the lower of their numbers.
  const labels = indexRange(mesh.cellCount);
  let next = 0;
  for (const { groups, tags, halves = [] } of simplices) {
    const members = tags.map(() => cellOf[next++]);
    for (const n of halves)
      labels[members[n]] = labels[members[n + 1]] = Math.min(members[n], members[n + 1]);
    members.forEach((cell, n) => (tagOfCell[cell] = tags[n]));
    regions.add(groups, members);
  }
  checkCells(mesh, tagOfCell);
  noteChanges(file, cellBlocks, mesh);

  const boundaries = readBoundaries(file, mesh, vertexOf);
  const unnamed = { boundaries: boundaries.unnamed, regions: regions.moveInto(mesh.regions) };
  file.notices.push(...checkConformity(mesh, tagOfCell));
  noteEmptyGroups(file, mesh, boundaries.loose);
  const isGrouped = labels.some((label, cell) => label !== cell);
  return { mesh: isGrouped ? mesh.withPolygons(numbered(labels)) : mesh, unnamed };
}
