import type { Mesh } from '../mesh/mesh.ts';
import type { Problem } from '../physics/poroelasticity/problem.ts';
import { integratorOf } from '../time/integrators.ts';
import { checkLimits } from '../physics/poroelasticity/schemes/limits.ts';
import type { Discretisation } from '../physics/poroelasticity/schemes/scheme.ts';
import { chooseMethod } from './default-method.ts';
import type { RunOptions } from './events.ts';
import { loadMeshes } from '../scenario/meshes/load.ts';
import { refinedSize, type MeshSize } from '../scenario/meshes/types.ts';
import { buildProblem } from '../scenario/problem/index.ts';
import { schemeOf } from '../scenario/registry.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { Scenario } from '../scenario/schema.ts';
import { poroelasticity } from './poroelasticity.ts';
import type { Prepared } from './posed.ts';
import { firstStep } from '../time/time-steps.ts';
import { loadTables } from '../scenario/values/load-tables.ts';

export async function prepare(input: unknown, options: RunOptions = {}): Promise<Prepared> {
  const leftOut: string[] = [];
  const scenario = await loadTables(resolveScenario(input, options), options, leftOut);
  const { meshes, notices } = await loadMeshes(scenario, options);
  notices.push(...leftOut);
  return { ...pose(scenario, meshes, notices), external: options.externalSolver };
}

export const sizeOfMeshes = (meshes: Mesh[]): MeshSize =>
  refinedSize(meshes[0].dimension, meshes[0].cellCount, meshes.length - 1);

/** The weak form of the first step. */
export function discretised(scenario: Scenario, problem: Problem): Discretisation {
  const { method, time } = scenario;
  checkLimits(problem, schemeOf(scenario).limits);
  const tau = firstStep({ time }) * integratorOf(method).implicitShare;
  return schemeOf(scenario).discretise(problem, tau, method);
}

/** The scenario on these meshes, whether they are its own or adapted ones, with its method settled. */
export function pose(given: Scenario, meshes: Mesh[], meshNotices: string[] = []): Prepared {
  const notices = [...meshNotices];
  const problem = buildProblem(given, meshes, notices);
  const { method, reason } = chooseMethod(given, problem, sizeOfMeshes(meshes));
  if (reason) notices.push(reason);
  const scenario = { ...given, method };
  const discretisation = discretised(scenario, problem);
  return { physics: poroelasticity, scenario, meshes, problem, discretisation, notices };
}
