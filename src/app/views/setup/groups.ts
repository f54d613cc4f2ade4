import type { Scenario } from '../../../scenario/schema.ts';
import type { MeshPreview } from '../../../worker/previewMeshJob.ts';
import { describeBoundary, THE_REST, withCondition } from '../../meshes/conditions.ts';
import { namesOn } from './editor.ts';

/** The scenario as it bears on a group. What holds everywhere else holds only on the outside. */
export function scenarioOn(scenario: Scenario, mesh: MeshPreview, name: string): Scenario {
  if (!mesh.interior.includes(name)) return scenario;
  return { ...scenario, boundary: withCondition(scenario.boundary, THE_REST, {}) };
}

/** A group inside the body is neither free nor sealed: force and fluid pass through it. */
export function describeGroup(scenario: Scenario, mesh: MeshPreview, name: string): string {
  const unsaid = mesh.interior.includes(name) ? ['free', 'sealed'] : [];
  const given = describeBoundary(scenarioOn(scenario, mesh, name), namesOn(mesh, name), unsaid);
  return given || 'inside the body';
}
