import type { Mesh } from '../mesh/mesh.ts';
import type { Problem } from '../physics/poroelasticity/problem.ts';
import { integratorOf } from '../time/integrators.ts';
import { checkLimits } from '../physics/poroelasticity/schemes/limits.ts';
import type { Discretisation } from '../physics/poroelasticity/schemes/scheme.ts';
import { chooseMethod } from './default-method.ts';
import type { RunOptions } from './options.ts';
import { loadMeshes } from '../scenario/meshes/for-scenario.ts';
import { refinedSize, type MeshSize } from '../scenario/meshes/types.ts';
import { buildProblem } from '../scenario/problem/index.ts';
import { schemeOf } from '../scenario/registry.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { Scenario } from '../scenario/schema.ts';
import { poroelasticity } from './poroelasticity.ts';
import type { Prepared } from './posed.ts';
import { firstStep, kindOf } from '../time/time-steps.ts';
import { loadTables } from '../scenario/values/load-tables.ts';
import { needsStaging, stageProblems } from './stages/pose.ts';
import { inStage } from '../scenario/stages.ts';
import { checkAgainstSize } from '../scenario/checks.ts';
import { checkTotals } from '../scenario/values/plain-numbers.ts';
import { refuse, ScenarioError } from '../refusals/errors.ts';

export async function prepare(input: unknown, options: RunOptions = {}): Promise<Prepared> {
  const leftOut: string[] = [];
  const scenario = await loadTables(resolveScenario(input, options), options, leftOut);
  const { meshes, notices } = await loadMeshes(scenario, options);
  notices.push(...leftOut);
  checkTotals(input, scenario, meshes[0].dimension);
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

/** Steps that the run chooses get an integrator of second order, unless one is named or needed. */
function withIntegrator(scenario: Scenario, method: Scenario['method']): Scenario['method'] {
  const isFree = !method.integrator && !scenario.adapt?.cycles;
  const suits = kindOf(scenario.time) === 'adaptive' && 'integrator' in schemeOf(scenario).options;
  return isFree && suits ? { ...method, integrator: 'sdirk2' } : method;
}

function settled(
  given: Scenario,
  method: Scenario['method'],
  rest: Pick<Prepared, 'meshes' | 'problem' | 'notices'>,
): Prepared {
  const scenario = { ...given, method: withIntegrator(given, method) };
  const discretisation = discretised(scenario, rest.problem);
  return { physics: poroelasticity, scenario, discretisation, ...rest };
}

/** Active cells that cut through coarse ones have fewer nested levels than the whole mesh. */
function checkLevels(scenario: Scenario, meshes: Mesh[]): void {
  try {
    checkAgainstSize(scenario, sizeOfMeshes(meshes));
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const { code, remedy } = error.issues[0];
    const message =
      'This solver needs nested meshes, but the active regions cut through coarse cells.';
    refuse('solver', message, { code, remedy });
  }
}

/** The first stage. All have one method: the most robust that any of them needs. */
function poseStages(given: Scenario, whole: Mesh[], notices: string[]): Prepared {
  const posed = stageProblems(given, whole, notices);
  const choices = posed.map(({ timed, problem, meshes }) =>
    chooseMethod(timed, problem, sizeOfMeshes(meshes)),
  );
  const { method, reason } =
    choices.find(({ method }) => method.scheme !== given.method.scheme) ??
    choices.find(({ reason }) => reason) ??
    choices[0];
  if (reason) notices.push(reason);
  const stages = posed.map(({ confined, problem, meshes, ...stage }, n) =>
    inStage(given, n, () => {
      if (meshes.length < whole.length) checkLevels(confined, meshes);
      return { ...stage, prepared: settled(confined, method, { meshes, problem, notices }) };
    }),
  );
  return { ...stages[0].prepared, staging: { scenario: given, meshes: whole, stages } };
}

/** The scenario on these meshes, whether they are its own or adapted ones, with its method settled. */
export function pose(given: Scenario, meshes: Mesh[], meshNotices: string[] = []): Prepared {
  const notices = [...meshNotices];
  if (needsStaging(given)) return poseStages(given, meshes, notices);
  const problem = buildProblem(given, meshes, notices);
  const { method, reason } = chooseMethod(given, problem, sizeOfMeshes(meshes));
  if (reason) notices.push(reason);
  return settled(given, method, { meshes, problem, notices });
}
