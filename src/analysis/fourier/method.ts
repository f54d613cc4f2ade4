// From a scenario to the two-grid method that Fourier analysis sees, and its best damping.
import { sampleFrequencies } from './frequencies.ts';
import { readOperators, type PeriodicMethod, type TwoGridOperators } from './operators.ts';
import { optimise } from './optimise.ts';
import { finish, type Work } from './work.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import type { Damping } from '../../solvers/definition.ts';
import type { Weights } from '../../run/events.ts';
import { fourierObstacles, inapplicability, isPlaneGrid, sampleProblem } from './scope.ts';
import { integratorOf } from '../../time/integrators.ts';
import { registryOf, schemeOf, type Registry } from '../../scenario/registry.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { firstStep } from '../../time/time-steps.ts';

export interface FourierMethod extends PeriodicMethod {
  operator: Discretisation;
  /** The scenario's cells along x and y. */
  cells: readonly number[];
  networks: number;
  /** The weights that the scenario fixes. A smoother without a Jacobi sweep has ω_J = 1. */
  given: Partial<Damping>;
  /** Equal for methods that differ only in their units. */
  signature: string;
  registry: Registry;
}

const CACHE_SIZE = 256;
/** By registry, since two plugins may give one name to different methods. */
const found = new WeakMap<Registry, Map<string, Damping>>();

const optimaOf = ({ registry }: FourierMethod) =>
  found.get(registry) ?? found.set(registry, new Map()).get(registry)!;

function dimensionless({ mu, lambda, networks }: Problem, tau: number, [hx, hy]: number[]) {
  const shear = Number(mu);
  const ofNetworks = networks.flatMap(({ k, resistivity = [], alpha, storage, transfer }) => [
    Number(alpha),
    Number(storage) * shear,
    (tau * Number(k) * shear) / (hx * hy),
    ...resistivity.map((entry) => Number(entry) * Number(k)),
    ...transfer.map((rate) => tau * Number(rate) * shear),
  ]);
  return [Number(lambda) / shear, hy / hx, ...ofNetworks].map((number) => number.toPrecision(8));
}

/** Throws a ScenarioError that says why, if the analysis does not apply. */
export function fourierMethod(scenario: Scenario): FourierMethod {
  const { mesh, method, solver, time } = scenario;
  if (!isPlaneGrid(mesh) || fourierObstacles(scenario).length > 0) throw inapplicability(scenario);
  const problem = sampleProblem(scenario, mesh.size);
  const tau = firstStep({ time }) * integratorOf(method).implicitShare;
  const operator = schemeOf(scenario).discretise(problem, tau, method);
  const cellSize = mesh.size.map((side, axis) => side / mesh.cells[axis]);
  const smoother = solver.smoother!;
  const registry = registryOf(scenario);
  const definition = registry.smoothers[smoother];
  const { defaults, options } = definition;
  const { sweeps = defaults.sweeps, interpolation = defaults.interpolation, omega } = solver;
  const choices = {
    cells: mesh.cells,
    smoother,
    sweeps: typeof sweeps === 'number' ? ([sweeps, sweeps] as const) : sweeps,
    interpolation,
    given: { omega, omegaJacobi: options.includes('omegaJacobi') ? solver.omegaJacobi : 1 },
  };
  const signature = JSON.stringify([
    { ...method, automatic: undefined },
    // A typed constant may carry a unit, and a typed term may hold the size of the domain.
    method.form && [problem.mu, cellSize, mesh.size, tau],
    choices,
    dimensionless(problem, firstStep({ time }), cellSize),
  ]);
  const networks = problem.networks.length;
  return {
    ...choices,
    operator,
    hints: operator.hints,
    cellSize,
    networks,
    signature,
    definition,
    registry,
  };
}

/** The damping that needs no search: given in full, or found before. */
export function knownDamping(method: FourierMethod): Damping | undefined {
  const { omega, omegaJacobi } = method.given;
  return omega && omegaJacobi ? { omega, omegaJacobi } : optimaOf(method).get(method.signature);
}

/** A symbol costs the cube of its size, so more networks get fewer frequencies. */
function searchResolution({ networks }: FourierMethod): number {
  return [16, 12, 8, 8][networks - 1] ?? 6;
}

/** The given weights, with the others optimised. */
export function* chooseDamping(method: FourierMethod, operators?: TwoGridOperators): Work<Damping> {
  const known = knownDamping(method);
  if (known) return known;
  const frequencies = sampleFrequencies(searchResolution(method));
  const best = yield* optimise(operators ?? readOperators(method), method.given, frequencies);
  const damping = { omega: best.omega, omegaJacobi: best.omegaJacobi };
  const optima = optimaOf(method);
  if (optima.size === CACHE_SIZE) optima.delete(optima.keys().next().value!);
  optima.set(method.signature, damping);
  return damping;
}

/** Only the weights that the smoother takes. */
export function weightsOf({ definition }: FourierMethod, { omega, omegaJacobi }: Damping): Weights {
  return definition.options.includes('omegaJacobi') ? { omega, omegaJacobi } : { omega };
}

/** The smoother's weights, if the scenario leaves one open and the analysis can choose it. */
export function optimisedWeights(scenario: Scenario): Weights | undefined {
  const { smoother, omega, omegaJacobi } = scenario.solver;
  if (smoother === undefined) return undefined;
  const { options } = registryOf(scenario).smoothers[smoother];
  const isOpen =
    (options.includes('omega') && !omega) || (options.includes('omegaJacobi') && !omegaJacobi);
  if (!isOpen || fourierObstacles(scenario).length > 0) return undefined;
  const method = fourierMethod(scenario);
  return weightsOf(method, finish(chooseDamping(method)));
}
