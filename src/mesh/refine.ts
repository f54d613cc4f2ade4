import { findEntity } from './entities.ts';
import { Mesh } from './mesh.ts';
import { refinedPolygons } from './polygons.ts';
import { subsimplices } from './simplex.ts';

/**
 * The children of a simplex in Bey's refinement (Computing 55, 1995), corner children first.
 * "02" is the midpoint of the parent's vertices 0 and 2, and "00" is vertex 0.
 */
const CHILDREN = [
  '00',
  '00 01, 01 11',
  '00 01 02, 01 11 12, 02 12 22, 01 02 12',
  '00 01 02 03, 01 11 12 13, 02 12 22 23, 03 13 23 33, ' +
    '01 02 03 13, 01 02 12 13, 02 03 13 23, 02 12 13 23',
].map((list) =>
  list.split(', ').map((child) => child.split(' ').map((pair) => [...pair].map(Number))),
);

/** For each child and each of its corners, the two parent vertices that it lies between. */
export function childCorners(dimension: number): number[][][] {
  return CHILDREN[dimension];
}

/**
 * Halves every edge; the children of cell c are cells 2ᵈc, 2ᵈc + 1, …. Each old vertex is followed
 * by the midpoints of its edges to later vertices. That keeps neighbours close in memory, and the
 * corners of every child ascending in the order above, so that similar children are equal.
 */
export function refine(mesh: Mesh): Mesh {
  const { dimension: d, vertexCount, cellCount, coordinates: old } = mesh;
  const edges = mesh.entities(1);
  const ends = edges.vertices;

  const vertexIndex = new Int32Array(vertexCount + 1);
  for (let e = 0; e < edges.count; e++) vertexIndex[ends[2 * e] + 1]++;
  for (let v = 0; v < vertexCount; v++) vertexIndex[v + 1] += vertexIndex[v] + 1;
  const midpointIndex = new Int32Array(edges.count);
  const next = vertexIndex.slice();
  for (let e = 0; e < edges.count; e++) midpointIndex[e] = ++next[ends[2 * e]];

  const coordinates = new Float64Array(d * (vertexCount + edges.count));
  for (let a = 0; a < d; a++) {
    for (let v = 0; v < vertexCount; v++) coordinates[vertexIndex[v] * d + a] = old[v * d + a];
    for (let e = 0; e < edges.count; e++) {
      const sum = old[ends[2 * e] * d + a] + old[ends[2 * e + 1] * d + a];
      coordinates[midpointIndex[e] * d + a] = sum / 2;
    }
  }

  const localEdges = subsimplices(d + 1, 2);
  const corners = CHILDREN[d].flat();
  const cells = new Int32Array(cellCount * corners.length);
  corners.forEach(([i, j], slot) => {
    const edge = localEdges.findIndex(([a, b]) => a === i && b === j);
    const [index, ofCell, step, local] =
      i === j
        ? [vertexIndex, mesh.cells, d + 1, i]
        : [midpointIndex, edges.ofCell, edges.perCell, edge];
    for (let cell = 0; cell < cellCount; cell++) {
      cells[cell * corners.length + slot] = index[ofCell[cell * step + local]];
    }
  });

  const childFacets = (facet: number) => {
    const vertices = mesh.facets.vertices.subarray(facet * d, facet * d + d);
    return CHILDREN[d - 1]
      .flat()
      .map(([i, j]) =>
        i === j
          ? vertexIndex[vertices[i]]
          : midpointIndex[d === 2 ? facet : findEntity(edges, [vertices[i], vertices[j]])],
      );
  };
  const childEdges = (edge: number) => {
    const middle = midpointIndex[edge];
    return [vertexIndex[ends[2 * edge]], middle, middle, vertexIndex[ends[2 * edge + 1]]];
  };
  const childValues = (values: Float64Array) =>
    new Float64Array(values.length << d).map((_, child) => values[child >> d]);
  const childCells = (parents: Int32Array) =>
    new Int32Array(parents.length << d).map((_, k) => (parents[k >> d] << d) + (k % 2 ** d));

  return new Mesh({
    dimension: d,
    coordinates,
    cells,
    boundaries: [...mesh.boundaries].map(([name, list]) => [name, [...list].flatMap(childFacets)]),
    regions: [...mesh.regions].map(([name, parents]) => [name, childCells(parents)]),
    lines: [...mesh.lines].map(([name, list]) => [name, [...list].flatMap(childEdges)]),
    points: [...mesh.points].map(([name, list]) => [name, list.map((v) => vertexIndex[v])]),
    cellFields: [...mesh.cellFields].map(([name, values]) => [name, childValues(values)]),
    polygonOf: refinedPolygons(mesh),
  });
}

/** A mesh and its successive refinements, coarsest first. */
export function hierarchy(root: Mesh, refinements: number): Mesh[] {
  const meshes = [root];
  for (let level = 0; level < refinements; level++) meshes.push(refine(meshes[level]));
  return meshes;
}
