import { refuse } from '../refusals/errors.ts';
import { outlineOf } from '../scenario/outline.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { solverNamed, solversFor } from '../solvers/registry.ts';
import { gridPoints, withChanges, type Variation } from './grid.ts';
import { measures, type MeasureName } from './measures.ts';
import type { Survey } from './survey.ts';

const MAX_MAP_SIDE = 16;

/**
 * The solver whose iterations a map counts in place of the scenario's: the first iterative one that
 * takes any mesh. The direct solver always takes one, and `auto` would hide a stalled iteration behind it.
 */
export function standInSolver(base: ScenarioInput, measure: MeasureName): string | undefined {
  if (measure !== 'iterations') return undefined;
  const scenario = resolveScenario(base);
  const { tolerance, norm } = scenario.solver;
  const system = outlineOf(scenario);
  const iterates = (type: string) => {
    const solver = solverNamed(type, system);
    return solver !== undefined && !solver.isExact;
  };
  if (iterates(scenario.solver.type)) return undefined;
  const needsLevels = (type: string) =>
    solverNamed(type, system)!.nesting?.({ type, tolerance, norm }, system);
  return solversFor(system).find((type) => iterates(type) && !needsLevels(type));
}

/** One measure over two parameters, row by row. */
export function mapSurvey(
  base: ScenarioInput,
  across: Variation,
  up: Variation,
  measure: MeasureName,
): Survey {
  for (const { path, values } of [across, up]) {
    if (values.length > MAX_MAP_SIDE) refuse(path, `A map takes at most ${MAX_MAP_SIDE} values.`);
  }
  const type = standInSolver(base, measure);
  const solver = type ? { 'solver.type': type } : {};
  return {
    scenarios: gridPoints([up, across]).map((point) => withChanges(base, { ...solver, ...point })),
    measures: measures[measure].needsExactSolution
      ? ['displacementError', 'pressureError']
      : [measure],
  };
}
