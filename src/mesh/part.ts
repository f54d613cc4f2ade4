import { Mesh } from './mesh.ts';

/** Some cells of a mesh, as a mesh. Cells and vertices keep their order, and so their orientation. */
export interface MeshPart {
  mesh: Mesh;
  /** The number in the whole mesh of each cell, vertex, facet and edge. */
  cells: Int32Array;
  vertices: Int32Array;
  facets: Int32Array;
  edges(): Int32Array;
}

function positionsOfOnes(flags: Uint8Array): Int32Array {
  const positions: number[] = [];
  flags.forEach((flag, n) => flag && positions.push(n));
  return Int32Array.from(positions);
}

/** For each of `count` numbers, its position in the list, or −1. */
export function positionsIn(list: Int32Array, count: number): Int32Array {
  const positions = new Int32Array(count).fill(-1);
  list.forEach((item, n) => (positions[item] = n));
  return positions;
}

/** The members that the part has, by their numbers in it. */
export const within = (positions: Int32Array, members: Int32Array) =>
  members.map((member) => positions[member]).filter((position) => position >= 0);

function rowsOf<List extends Int32Array | Float64Array>(list: List, rows: Int32Array, width = 1) {
  const picked = list.slice(0, rows.length * width) as List;
  rows.forEach((row, n) => {
    for (let k = 0; k < width; k++) picked[n * width + k] = list[row * width + k];
  });
  return picked;
}

/** Every group keeps its name, even if nothing is left of it. `exposed` names the facets laid bare. */
export function meshPart(whole: Mesh, isKept: Uint8Array, exposed?: string): MeshPart {
  const d = whole.dimension;
  const cells = positionsOfOnes(isKept);
  const corners = rowsOf(whole.cells, cells, d + 1);
  const isUsed = new Uint8Array(whole.vertexCount);
  for (const vertex of corners) isUsed[vertex] = 1;
  const vertices = positionsOfOnes(isUsed);
  const [cellAt, vertexAt] = [
    positionsIn(cells, whole.cellCount),
    positionsIn(vertices, whole.vertexCount),
  ];
  const polygons = whole.polygonOf && rowsOf(whole.polygonOf, cells);
  const polygonAt = new Map([...new Set(polygons)].map((polygon, n) => [polygon, n]));
  const plain = new Mesh({
    dimension: d,
    coordinates: rowsOf(whole.coordinates, vertices, d),
    cells: corners.map((vertex) => vertexAt[vertex]),
    regions: [...whole.regions].map(([name, group]) => [name, within(cellAt, group)]),
    points: [...whole.points].map(([name, group]) => [name, within(vertexAt, group)]),
    cellFields: [...whole.cellFields].map(([name, values]) => [name, rowsOf(values, cells)]),
    polygonOf: polygons?.map((polygon) => polygonAt.get(polygon)!),
  });
  const mesh = Object.assign(plain, { axisymmetric: whole.axisymmetric });

  const originsOf = (dimension: number) => {
    const [own, { ofCell, perCell }] = [mesh.entities(dimension), whole.entities(dimension)];
    const origins = new Int32Array(own.count);
    rowsOf(ofCell, cells, perCell).forEach((entity, at) => (origins[own.ofCell[at]] = entity));
    return origins;
  };
  let edges: Int32Array | undefined;
  const facets = originsOf(d - 1);
  const facetAt = positionsIn(facets, whole.facets.count);
  for (const [name, group] of whole.boundaries) mesh.boundaries.set(name, within(facetAt, group));
  if (whole.lines.size > 0) {
    const edgeAt = positionsIn(originsOf(1), whole.entities(1).count);
    for (const [name, group] of whole.lines) mesh.lines.set(name, within(edgeAt, group));
  }
  if (exposed !== undefined) {
    const wasInside = (facet: number) => whole.facetSides[2 * facets[facet] + 1] >= 0;
    mesh.boundaries.set(exposed, mesh.exteriorFacets().filter(wasInside));
  }
  return { mesh, cells, vertices, facets, edges: () => (edges ??= originsOf(1)) };
}

/**
 * The same part of the coarser meshes that a mesh refines, coarsest first, as far down as it is made
 * of their whole cells.
 */
export function coarserParts(meshes: Mesh[], isKept: Uint8Array, exposed?: string): Mesh[] {
  const coarse = meshes.at(-2);
  if (!coarse) return [];
  const children = isKept.length / coarse.cellCount;
  const parents = new Uint8Array(coarse.cellCount).map((_, cell) => isKept[cell * children]);
  if (isKept.some((flag, cell) => flag !== parents[Math.floor(cell / children)])) return [];
  const { mesh } = meshPart(coarse, parents, exposed);
  return [...coarserParts(meshes.slice(0, -1), parents, exposed), mesh];
}
