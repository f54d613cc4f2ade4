import type { Mesh } from '../../mesh/mesh.ts';
import { buildProblem } from '../../scenario/problem/index.ts';
import { activeCells, activeMeshes, confinedTo } from '../../scenario/problem/stage-meshes.ts';
import type { ActiveMeshes } from '../../scenario/problem/stage-meshes.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { hasInactiveRegions, inStage, namesExposed, stagesOf } from '../../scenario/stages.ts';

export const needsStaging = (scenario: Scenario) =>
  namesExposed(scenario) || Boolean(scenario.initial.resetDisplacement);

/** An exact solution knows nothing of stages, unless they only divide the time. */
const keepsExactSolution = (scenario: Scenario) =>
  !hasInactiveRegions(scenario) &&
  !scenario.initial.resetDisplacement &&
  (scenario.stages ?? []).every((stage) =>
    Object.entries(stage).every(([key, value]) => key === 'time' || key === 'name' || !value),
  );

/** The problem of each stage, on its active cells. All are checked before any is solved. */
export function stageProblems(whole: Scenario, meshes: Mesh[], notices: string[]) {
  const known: ActiveMeshes[] = [];
  const [hasExposed, keepsExact] = [namesExposed(whole), keepsExactSolution(whole)];
  return stagesOf(whole).map((spec, n) =>
    inStage(whole, n, () => {
      const isActive = activeCells(meshes.at(-1)!, spec.scenario);
      const active =
        known.find((other) => other.isActive.every((is, cell) => is === isActive[cell])) ??
        activeMeshes(meshes, isActive, hasExposed);
      known.push(active);
      const confined = confinedTo(spec.scenario, meshes, active.meshes);
      // A preset's solution is built for the whole time.
      const timed: Scenario = { ...confined, time: whole.time, stages: whole.stages };
      const problem = buildProblem(
        keepsExact ? timed : { ...timed, preset: undefined },
        active.meshes,
        notices,
      );
      if (problem.exact && !keepsExact) {
        notices.push('The exact solution does not follow the stages, so no errors are reported.');
        problem.exact = undefined;
      }
      return { ...spec, ...active, confined, timed, problem };
    }),
  );
}
