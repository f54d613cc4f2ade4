import { buildMesh, type MeshImport } from './meshes/build/build.ts';
import { parseGmsh } from './meshes/gmsh/index.ts';
import { checkMeshSize } from './meshes/limits.ts';

export type GmshImport = MeshImport;

/** Reads Gmsh 2.2 or 4.1, ASCII or binary. Throws a MeshError that gives cause and remedy. */
export function readGmsh(bytes: Uint8Array): GmshImport {
  checkMeshSize(bytes.length);
  return buildMesh(parseGmsh(bytes));
}
