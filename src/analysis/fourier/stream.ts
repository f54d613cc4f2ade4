// The analysis of a scenario as it proceeds. Every event is plain data.
import { extendCurve, type CurvePoint } from './curve.ts';
import { factorMap, type FactorMap } from './factor-map.ts';
import { RESOLUTION } from './frequencies.ts';
import { readOperators } from './operators.ts';
import { finishPaced, type Work } from './work.ts';
import type { Damping } from '../../solvers/definition.ts';
import type { Weights } from '../../run/events.ts';
import { chooseDamping, fourierMethod, knownDamping, weightsOf } from './method.ts';
import { requireFinite } from './report.ts';
import { fourierObstacles, inapplicability, withoutObstacles } from './scope.ts';
import { withSettledScheme } from './settle.ts';
import { pacer } from '../../run/pacer.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';

export interface InapplicableEvent {
  type: 'inapplicable';
  obstacles: { message: string; remedy: string }[];
  /** The scenario with every remedy applied. */
  remedied: ScenarioInput;
}

export interface MapEvent extends FactorMap {
  type: 'map';
  damping: Damping;
  /** The damping is a stand-in, while the best one is sought. */
  provisional: boolean;
}

/** The best weights, whatever the scenario gives. */
export interface OptimumEvent {
  type: 'optimum';
  weights: Weights;
}

/** ρ against ω, at the ω_J in use. Each event has more points than the one before. */
export interface CurveEvent {
  type: 'curve';
  points: CurvePoint[];
  isComplete: boolean;
}

export type FourierEvent = InapplicableEvent | MapEvent | OptimumEvent | CurveEvent;

/** By smoother. Parameters mostly change a little at a time, so this is a good stand-in. */
const lastDamping = new Map<string, Damping>();

function withOpenWeights(scenario: Scenario): Scenario {
  return { ...scenario, solver: { ...scenario.solver, omega: undefined, omegaJacobi: undefined } };
}

/** Maps of rising resolution, then the optimum and the curve. Aborting throws the signal's reason. */
export async function* analyseFourier(
  input: ScenarioInput,
  signal?: AbortSignal,
): AsyncGenerator<FourierEvent> {
  const scenario = resolveScenario(await withSettledScheme(input));
  const obstacles = fourierObstacles(scenario).map(({ message, remedy }) => ({ message, remedy }));
  if (obstacles.length > 0) {
    yield { type: 'inapplicable', obstacles, remedied: withoutObstacles(input) };
    return;
  }
  const pace = pacer(signal);
  const complete = <Result>(work: Work<Result>) => finishPaced(work, pace);
  const method = fourierMethod(scenario);
  const { smoother, given, networks } = method;
  const operators = readOperators(method);
  const mapAt = async (damping: Damping, resolution: number, provisional = false) => {
    const map = await complete(factorMap(operators, damping, resolution));
    requireFinite(map.factor);
    return { type: 'map', ...map, damping, provisional } satisfies MapEvent;
  };

  const known = knownDamping(method);
  const last = lastDamping.get(smoother);
  const standIn = {
    omega: given.omega ?? last?.omega ?? method.definition.defaults.omega,
    omegaJacobi: given.omegaJacobi ?? last?.omegaJacobi ?? 1,
  };
  let map = await mapAt(known ?? standIn, networks > 3 ? 4 : 8, !known);
  yield map;

  const damping = await complete(chooseDamping(method, operators));
  lastDamping.set(smoother, damping);
  while (map.resolution < RESOLUTION) yield (map = await mapAt(damping, 2 * map.resolution));

  const best = await complete(chooseDamping(fourierMethod(withOpenWeights(scenario)), operators));
  yield { type: 'optimum', weights: weightsOf(method, best) };

  let points: CurvePoint[] = [[damping.omega, map.factor]];
  for (let isComplete = false; !isComplete;) {
    const longer = await complete(extendCurve(operators, damping, best.omega, points));
    isComplete = longer.length === points.length;
    yield { type: 'curve', points: (points = longer), isComplete };
  }
}

/** All the work between a change of scenario and the first picture. */
export async function firstHeatMap(input: ScenarioInput): Promise<MapEvent> {
  for await (const event of analyseFourier(input)) if (event.type === 'map') return event;
  throw inapplicability(resolveScenario(input));
}
