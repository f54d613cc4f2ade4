import { CellGeometry } from '../geometry.ts';
import { Mesh } from '../mesh.ts';

/** The inradius over the longest edge. */
export function shapeQuality(cell: CellGeometry): number {
  const { dimension: d, corners } = cell;
  let [surface, longest] = [0, 0];
  for (let i = 0; i <= d; i++) {
    surface += cell.facetMeasure(i);
    for (let j = 0; j < i; j++) {
      let square = 0;
      for (let a = 0; a < d; a++) square += (corners[i * d + a] - corners[j * d + a]) ** 2;
      longest = Math.max(longest, square);
    }
  }
  return (d * cell.measure) / surface / Math.sqrt(longest);
}

/** 1 at the vertices of the boundary, of named groups, of the borders of regions and of jumps in cell fields. */
function pinnedVertices(mesh: Mesh): Uint8Array {
  const { dimension: d, facets, facetSides } = mesh;
  const pinned = new Uint8Array(mesh.vertexCount);
  const pin = (facet: number) =>
    facets.vertices.subarray(facet * d, facet * d + d).forEach((vertex) => (pinned[vertex] = 1));
  for (const group of [mesh.exteriorFacets(), ...mesh.boundaries.values()]) group.forEach(pin);
  const cellAt = (at: number) => Math.floor(facetSides[at] / (d + 1));
  for (const cells of mesh.regions.values()) {
    const members = new Set(cells);
    for (const cell of cells) {
      for (const facet of facets.ofCell.subarray(cell * (d + 1), (cell + 1) * (d + 1))) {
        if (members.has(cellAt(2 * facet)) !== members.has(cellAt(2 * facet + 1))) pin(facet);
      }
    }
  }
  for (const values of mesh.cellFields.values()) {
    for (let facet = 0; facet < facets.count; facet++) {
      if (!Object.is(values[cellAt(2 * facet)], values[cellAt(2 * facet + 1)])) pin(facet);
    }
  }
  for (const edges of mesh.lines.values()) {
    const ends = mesh.entities(1).vertices;
    for (const edge of edges) pinned[ends[2 * edge]] = pinned[ends[2 * edge + 1]] = 1;
  }
  for (const vertices of mesh.points.values()) for (const vertex of vertices) pinned[vertex] = 1;
  return pinned;
}

/**
 * One sweep of Laplacian smoothing. A vertex moves to the mean of its cells' other corners, if that
 * improves the worst of those cells and folds none. Boundaries and regions keep their shapes.
 */
export function smooth(original: Mesh): Mesh {
  const { dimension: d, cells, regions, points, cellFields } = original;
  const coordinates = original.coordinates.slice();
  const mesh = new Mesh({ dimension: d, coordinates, cells, regions, points, cellFields });
  for (const [name, facets] of original.boundaries) mesh.boundaries.set(name, facets);
  for (const [name, edges] of original.lines) mesh.lines.set(name, edges);

  const geometry = new CellGeometry(mesh);
  const signs = Int8Array.from(
    { length: mesh.cellCount },
    (_, n) => geometry.moveTo(n).orientation,
  );
  const quality = (cell: number) =>
    shapeQuality(geometry.moveTo(cell)) * geometry.orientation * signs[cell];
  const stars = Array.from({ length: mesh.vertexCount }, (): number[] => []);
  cells.forEach((vertex, at) => stars[vertex].push(Math.floor(at / (d + 1))));

  const pinned = pinnedVertices(original);
  stars.forEach((star, vertex) => {
    if (pinned[vertex]) return;
    const others = star
      .flatMap((cell) => [...cells.subarray(cell * (d + 1), (cell + 1) * (d + 1))])
      .filter((corner) => corner !== vertex);
    const before = coordinates.slice(vertex * d, vertex * d + d);
    const worst = Math.min(...star.map(quality));
    const mean = before.map(
      (_, a) => others.reduce((sum, other) => sum + coordinates[other * d + a], 0) / others.length,
    );
    coordinates.set(mean, vertex * d);
    if (!star.every((cell) => quality(cell) > worst)) coordinates.set(before, vertex * d);
  });
  return mesh;
}
