import type { Mesh } from '../../mesh/mesh.ts';

/** Where the files that a scenario names come from. */
export interface MeshSources {
  /** Supplies the mesh files that a scenario names. */
  readFile?: (path: string) => Uint8Array | Promise<Uint8Array>;
  /** Meshes that are already in memory, by the `mesh.path` that names them. */
  meshes?: Record<string, Mesh>;
}
