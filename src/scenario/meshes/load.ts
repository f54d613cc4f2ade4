import { MeshError, type Mesh } from '../../mesh/mesh.ts';
import { longestList } from '../../linalg/lists.ts';
import { polygonsOf } from '../../mesh/polygons.ts';
import { hierarchy } from '../../mesh/refine.ts';
import { cellSchedule, vertexStars } from '../../mesh/stars.ts';
import { refuse } from '../../refusals/errors.ts';
import { importMesh } from './files.ts';
import { withNamedGroups } from './groups.ts';
import type { MeshSpec } from './schema.ts';
import { planMesh, refinedSize, type MeshSize } from './types.ts';
import type { MeshSources } from './sources.ts';

export interface LoadedMeshes {
  /** Coarsest first. */
  meshes: Mesh[];
  notices: string[];
}

/** The last hierarchy, so that moving a slider does not rebuild it. */
let kept: { spec: string; imported?: Mesh; root: Mesh; meshes: Mesh[] } | undefined;

const SPLIT =
  'Each quadrilateral or polygon was split into triangles. Only virtual elements keep them whole.';

export function forgetMeshes(): void {
  kept = undefined;
}

function generateMesh(spec: MeshSpec): Mesh {
  try {
    return planMesh(spec).generator!.build();
  } catch (error) {
    if (error instanceof MeshError) refuse('mesh', error.message);
    throw error;
  }
}

/** `check` sees the size before anything is refined, and throws to refuse it. */
export async function loadHierarchy(
  wanted: MeshSpec,
  options: MeshSources,
  check: (size: MeshSize) => void,
  keepsPolygons = false,
): Promise<LoadedMeshes> {
  const file = 'path' in wanted ? await importMesh(wanted.path, options) : undefined;
  const spec = JSON.stringify(wanted);
  if (kept?.spec !== spec || kept.imported !== file?.mesh) forgetMeshes();

  const root = kept?.root ?? file?.mesh ?? generateMesh(wanted);
  const { refinements } = planMesh(wanted);
  check(refinedSize(root.dimension, root.cellCount, refinements));
  const polygonOf = keepsPolygons ? root.polygonOf : undefined;
  const isSplit = polygonOf !== root.polygonOf;
  if (polygonOf && refinements > 0 && longestList(polygonsOf(root).sides) > 4) {
    refuse(
      'mesh.refine',
      'Polygons of over four edges cannot be refined. Give 0, or a finer mesh.',
    );
  }
  if (!kept || kept.meshes[0].polygonOf !== polygonOf) {
    const coarsest = isSplit ? root.withPolygons(undefined) : root;
    const meshes = withNamedGroups(hierarchy(coarsest, refinements), wanted);
    // Topology, shapes and schedules are found once and stay with the mesh.
    for (const mesh of meshes) void [mesh.facetSides, cellSchedule(mesh)];
    if (meshes.length > 1) meshes.forEach(vertexStars);
    kept = { spec, imported: file?.mesh, root, meshes };
  }
  return { meshes: kept.meshes, notices: [...(file?.notices ?? []), ...(isSplit ? [SPLIT] : [])] };
}
