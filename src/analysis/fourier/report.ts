import { measureFactor } from '../convergence-factor.ts';
import { factorMap } from './factor-map.ts';
import { RESOLUTION } from './frequencies.ts';
import { readOperators } from './operators.ts';
import type { Frequency } from './stencil.ts';
import { finish, type Work } from './work.ts';
import { assembleSystem } from '../../fem/system.ts';
import { withArena } from '../../kernels/heap.ts';
import { buildHierarchy, multigridSettings } from '../../solvers/multigrid/hierarchy.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Weights } from '../../run/events.ts';
import { chooseDamping, fourierMethod, weightsOf } from './method.ts';
import { withSettledScheme } from './settle.ts';
import { prepare } from '../../run/prepare.ts';
import type { RunOptions } from '../../run/options.ts';
import { withPlugins } from '../../scenario/registry.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import { blameScenario } from '../../run/run.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';

export interface Prediction extends Weights {
  smoother: string;
  sweeps: readonly [before: number, after: number];
  interpolation: string;
  /** Whether the analysis chose a weight. */
  optimised: boolean;
  /** The two-grid factor on an endless grid, and the frequency at which it is reached. */
  predicted: number;
  slowest: Frequency;
}

export function requireFinite(factor: number): number {
  if (Number.isFinite(factor)) return factor;
  refuse('material', 'The two-grid factor overflows for these parameters. Use less extreme ones.');
}

export function* predict(scenario: Scenario): Work<Prediction> {
  const method = fourierMethod(scenario);
  const { smoother, sweeps, interpolation, given } = method;
  const operators = readOperators(method);
  const damping = yield* chooseDamping(method, operators);
  const { factor, slowest } = yield* factorMap(operators, damping, RESOLUTION);
  return {
    smoother,
    sweeps,
    interpolation,
    ...weightsOf(method, damping),
    optimised: given.omega === undefined || given.omegaJacobi === undefined,
    predicted: requireFinite(factor),
    slowest,
  };
}

/** The factor of the real two-grid cycle, on the scenario's mesh and with its boundary. */
async function measure(input: ScenarioInput, { omega, omegaJacobi }: Weights): Promise<number> {
  const { scenario, meshes, problem, discretisation } = await prepare(input);
  try {
    return withArena((arena) => {
      const system = assembleSystem(problem.mesh, discretisation, arena);
      const solverInput = { system, meshes, hints: discretisation.hints };
      const options = { ...scenario.solver, omega, omegaJacobi, levels: 2 };
      const settings = multigridSettings(options, solverInput);
      const hierarchy = buildHierarchy(solverInput, settings, arena);
      return measureFactor(hierarchy, settings, arena.f64(system.space.size), arena);
    });
  } catch (error) {
    blameScenario(error, scenario);
  }
}

export interface FourierReport extends Prediction {
  measured: number;
}

/** Predicts and measures the two-grid factor. Throws a ScenarioError where the analysis does not apply. */
export async function fourierReport(
  given: ScenarioInput,
  options: Pick<RunOptions, 'plugins'> = {},
): Promise<FourierReport> {
  const input = withPlugins(given, options);
  const prediction = finish(predict(resolveScenario(await withSettledScheme(input))));
  return { ...prediction, measured: requireFinite(await measure(input, prediction)) };
}
