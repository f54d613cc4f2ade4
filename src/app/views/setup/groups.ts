import type { Scenario } from '../../../scenario/schema.ts';
import type { MeshPreview } from '../../../worker/previewMeshJob.ts';
import { describeBoundary, THE_REST, withCondition } from '../../meshes/conditions.ts';
import { namesOn } from './editor.ts';

/** Where a group lies, if it is no part of the outer surface. */
export function placeOf({ axisymmetric }: Scenario, mesh: MeshPreview, name: string) {
  if (mesh.points.has(name)) return 'points';
  if (mesh.lines.has(name)) return 'lines';
  if (axisymmetric && mesh.onAxis.includes(name)) return 'the axis';
  return mesh.interior.includes(name) ? 'inside the body' : undefined;
}

/** The scenario as it bears on a group. What holds everywhere else holds only on the outside. */
export function scenarioOn(scenario: Scenario, mesh: MeshPreview, name: string): Scenario {
  if (!placeOf(scenario, mesh, name)) return scenario;
  return { ...scenario, boundary: withCondition(scenario.boundary, THE_REST, {}) };
}

/** A group inside the body is neither free nor sealed: force and fluid pass through it. */
export function describeGroup(scenario: Scenario, mesh: MeshPreview, name: string): string {
  const place = placeOf(scenario, mesh, name);
  const unsaid = place ? ['free', 'sealed'] : [];
  const given = describeBoundary(scenarioOn(scenario, mesh, name), namesOn(mesh, name), unsaid);
  return given || place!;
}
