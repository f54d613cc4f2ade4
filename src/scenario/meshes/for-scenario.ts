import { checkAgainstSize } from '../checks.ts';
import { withDiscRegions } from './discs.ts';
import { schemeOf } from '../registry.ts';
import { type MeshSize } from './types.ts';
import type { Scenario } from '../schema.ts';
import type { MeshSources } from './sources.ts';
import { loadHierarchy, type LoadedMeshes } from './load.ts';
import { MeshError, type Mesh } from '../../mesh/mesh.ts';
import { revolved } from '../../mesh/axisymmetric.ts';
import { refuse } from '../../refusals/errors.ts';

export async function loadMeshes(
  scenario: Scenario,
  options: MeshSources,
  keepsPolygons = schemeOf(scenario).polygons,
): Promise<LoadedMeshes> {
  const check = (size: MeshSize) => checkAgainstSize(scenario, size);
  const loaded = await loadHierarchy(scenario.mesh, options, check, keepsPolygons);
  const { meshes, notices } = withDiscRegions(
    revolveIfAsked(loaded.meshes, scenario),
    scenario.regions,
  );
  return { meshes, notices: [...loaded.notices, ...notices] };
}

function revolveIfAsked(meshes: Mesh[], { axisymmetric }: Scenario): Mesh[] {
  try {
    return axisymmetric ? meshes.map(revolved) : meshes;
  } catch (error) {
    if (error instanceof MeshError) refuse('axisymmetric', error.message);
    throw error;
  }
}
