import type { Arena } from '../../kernels/heap.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { call, withRecord } from './records.ts';

/** Vertices per chunk, by dimension, such that a chunk's rows stay in a core's cache. */
const CHUNK_VERTICES = [0, 0, 256, 128];

export type Grid = ReturnType<typeof gridOf>;

/** The mesh renumbered and measured; see kernels/assembly/cellwise/grid.ts. */
export function gridOf(mesh: Mesh, arena: Arena) {
  const { dimension, vertexCount, cellCount, facets } = mesh;
  const unset = (length: number) => arena.uninitialisedI32(length);
  const grid = withRecord(
    {
      dimension,
      vertexCount,
      facetCount: facets.count,
      cellCount,
      chunkSize: CHUNK_VERTICES[dimension],
      isAxisymmetric: mesh.axisymmetric,
      vertexOrder: unset(vertexCount),
      facetOrder: unset(facets.count),
      cellOrder: unset(cellCount),
      vertexRank: unset(vertexCount),
      facetRank: unset(facets.count),
      cellRank: unset(cellCount),
      facetStart: arena.i32(vertexCount + 1),
      cellStart: arena.i32(vertexCount + 1),
      points: arena.f64(3 * vertexCount),
      corners: unset(4 * cellCount),
      facets: unset(4 * cellCount),
      gradients: arena.uninitialisedF64(12 * cellCount),
      sides: unset(2 * facets.count),
      signedVolumes: arena.uninitialisedF64(cellCount),
      starStart: arena.i32(vertexCount + 1),
      stars: unset((dimension + 1) * cellCount),
    },
    arena,
  );
  /** In the mesh's own order. */
  const volumes = arena.uninitialisedF64(cellCount);
  const scratch = arena.child();
  const topology = [mesh.cells, facets.vertices, facets.ofCell].map((a) => scratch.copyOfI32(a));
  call('fillGrid', grid.record, scratch.copyOfF64(mesh.coordinates), ...topology, volumes);
  scratch.dispose();
  return { ...grid, volumes };
}
