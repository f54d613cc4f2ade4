import { indexRange, type Mesh } from './mesh.ts';

/** Numbers the pieces of a mesh whose cells are joined through facets. Cells left out get −1. */
export function connectedPieces(
  mesh: Mesh,
  isLeftOut?: Uint8Array,
): { count: number; pieceOf: Int32Array } {
  const corners = mesh.dimension + 1;
  const { facetSides, facets } = mesh;
  const pieceOf = new Int32Array(mesh.cellCount).fill(-1);
  let count = 0;
  for (let seed = 0; seed < mesh.cellCount; seed++) {
    if (pieceOf[seed] >= 0 || isLeftOut?.[seed]) continue;
    pieceOf[seed] = count;
    for (const stack = [seed]; stack.length > 0;) {
      const first = stack.pop()! * corners;
      for (let side = first; side < first + corners; side++) {
        const at = 2 * facets.ofCell[side];
        const other = facetSides[facetSides[at] === side ? at + 1 : at];
        const neighbour = Math.floor(other / corners);
        if (other < 0 || pieceOf[neighbour] >= 0 || isLeftOut?.[neighbour]) continue;
        pieceOf[neighbour] = count;
        stack.push(neighbour);
      }
    }
    count++;
  }
  return { count, pieceOf };
}

/**
 * One exterior facet of each piece, where pieces that touch at a vertex count as one. Cells left out
 * part pieces, and the facets beside them count as exterior.
 */
export function facetOfEachPiece(mesh: Mesh, isLeftOut?: Uint8Array): Int32Array {
  const { cells, facetSides } = mesh;
  const corners = mesh.dimension + 1;
  const isKept = (side: number) => side >= 0 && !isLeftOut?.[Math.floor(side / corners)];
  const parent = indexRange(mesh.vertexCount);
  const rootOf = (vertex: number) => {
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  cells.forEach((vertex, at) => {
    if (isKept(at)) parent[rootOf(vertex)] = rootOf(cells[at - (at % corners)]);
  });
  const chosen = new Map<number, number>();
  for (let facet = 0; facet < mesh.facets.count; facet++) {
    const [first, second] = [facetSides[2 * facet], facetSides[2 * facet + 1]];
    if (isKept(first) !== isKept(second))
      chosen.set(rootOf(cells[isKept(first) ? first : second]), facet);
  }
  return Int32Array.from(chosen.values());
}
