// Where local Fourier analysis applies, and the nearest scenario to which it does.
import { relaxationOf } from './relaxations.ts';
import { boxHierarchy, boxSides } from '../../mesh/box.ts';
import { isTyped } from '../../scenario/typed-scheme.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { withoutFaults } from '../../solvers/choices.ts';
import { CELLWISE, DEFAULT_SMOOTHER } from '../../solvers/multigrid/smoothers.ts';
import { setPath } from '../../scenario/edit.ts';
import { ScenarioError, type ScenarioIssue } from '../../refusals/errors.ts';
import type { MeshOfType, MeshSpec } from '../../scenario/meshes/schema.ts';
import { isLowOrderThreeField } from '../../solvers/multigrid/applicability.ts';
import { outlineOf, usualOutline } from '../../scenario/outline.ts';
import { planMesh } from '../../scenario/meshes/types.ts';
import { clampedSquare, defaultScheme, type Remedy } from '../multigrid-remedies.ts';
import { buildProblem } from '../../scenario/problem/index.ts';
import { registryOf, schemeOf, schemes } from '../../scenario/registry.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import { CENTRAL_SCHEME, type Scenario, type ScenarioInput } from '../../scenario/schema.ts';
import { meanOver, varyingValues } from './means.ts';
import { firstStep } from '../../time/time-steps.ts';
import { EXPOSED } from '../../scenario/stages.ts';

export const ADDITIVE_SMOOTHER = 'vanka-additive';

export type Obstacle = Pick<ScenarioIssue, 'path' | 'message'> & Remedy;

/** The one kind of mesh whose lattice the analysis knows. */
export function isPlaneGrid(mesh: MeshSpec): mesh is MeshOfType<'rectangle'> {
  return mesh.type === 'rectangle' && planMesh(mesh).levelsField === 'cells';
}

/** The scenario's equations on its rectangle, in so few cells that they cost nothing to set up. */
export function sampleProblem(scenario: Scenario, size: readonly number[]): Problem {
  // So few cells cannot show the groups that expressions give, and the symbol needs none.
  const isOwn = (name: string) => name !== '*' && !boxSides(2).includes(name);
  const boundary =
    scenario.mesh.boundaries || scenario.boundary.some(({ on }) => [on].flat().some(isOwn))
      ? [{ on: '*', displacement: [0, 0], pressure: 0 }]
      : scenario.boundary;
  return buildProblem({ ...scenario, boundary, regions: {} }, boxHierarchy(size, [4, 4]), []);
}

function meshObstacle(scenario: Scenario): Obstacle | undefined {
  const { mesh } = scenario;
  if (!isPlaneGrid(mesh)) {
    return {
      path: 'mesh',
      message: 'Fourier analysis needs a plane grid of equal cells, which only a rectangle has.',
      ...clampedSquare(scenario),
    };
  }
  if (mesh.cells.every((count) => count % 2 === 0)) return undefined;
  const even = mesh.cells.map((count) => count + (count % 2));
  return {
    path: 'mesh.cells',
    message: 'An odd number of cells has no coarse grid, so there is no two-grid cycle to analyse.',
    remedy: `Use ${even.join(' × ')} cells`,
    remove: (input) => setPath(input, 'mesh.cells', even),
  };
}

function axisObstacle(scenario: Scenario): Obstacle | undefined {
  if (!scenario.axisymmetric) return undefined;
  return {
    path: 'axisymmetric',
    message:
      'Around an axis the equations change with the radius, so the solver mixes waves of different frequencies.',
    ...clampedSquare(scenario),
  };
}

function stageObstacle(scenario: Scenario): Obstacle | undefined {
  if (!scenario.stages || !isPlaneGrid(scenario.mesh)) return undefined;
  return {
    path: 'stages',
    message: 'Each stage has a system of its own.',
    remedy: 'Leave out the stages',
    remove: (input) => {
      const { boundary, ...rest } = resolveScenario(input);
      const kept = boundary
        .map((entry) => ({ ...entry, on: [entry.on].flat().filter((name) => name !== EXPOSED) }))
        .filter(({ on }) => on.length > 0);
      const time = { step: firstStep(scenario), steps: 1 };
      return { ...rest, preset: undefined, stages: undefined, boundary: kept, time };
    },
  };
}

function regionObstacle({ mesh, regions }: Scenario): Obstacle | undefined {
  if (!isPlaneGrid(mesh) || Object.keys(regions).length === 0) return undefined;
  return {
    path: 'regions',
    message: 'The material differs by region, so the solver mixes waves of different frequencies.',
    remedy: 'Use one material everywhere',
    remove: (input) => {
      const scenario = resolveScenario(input);
      // A preset would merge its own regions in again.
      return { ...scenario, preset: undefined, regions: {} };
    },
  };
}

function coefficientObstacle(scenario: Scenario): Obstacle | undefined {
  const { mesh } = scenario;
  if (!isPlaneGrid(mesh)) return undefined;
  const varying = varyingValues(scenario);
  if (varying.length === 0) return undefined;
  const [{ path }] = varying;
  const isMobility = varying.every((own) => own.path.endsWith('.k'));
  return {
    path,
    message: `${isMobility ? 'k' : 'The material'} varies from place to place, so the solver mixes waves of different frequencies.`,
    remedy: isMobility ? 'Replace k by its geometric mean' : 'Replace each value by its mean',
    remove: (input) =>
      varying.reduce((so, value) => setPath(so, value.path, meanOver(mesh.size, value)), input),
  };
}

function schemeObstacle(scenario: Scenario): Obstacle | undefined {
  const scheme = schemeOf(scenario);
  if (isTyped(scheme) && scheme.method.terms.some(({ domain }) => domain.group !== undefined)) {
    return {
      path: 'method.form',
      message:
        'The method has a term on a named part of the mesh, so its stencil is not the same everywhere.',
      ...defaultScheme(scenario),
    };
  }
  if (isLowOrderThreeField(outlineOf(scenario).fields)) return undefined;
  return {
    path: 'method.scheme',
    message: `Fourier analysis knows the low-order schemes in three fields, and ${scheme.title} is not one.`,
    ...defaultScheme(scenario),
  };
}

function solverObstacle(scenario: Scenario): Obstacle | undefined {
  const { type, smoother = DEFAULT_SMOOTHER } = scenario.solver;
  const { smoothers, solvers } = registryOf(scenario);
  if (!('smoother' in solvers[type].options)) {
    return {
      path: 'solver.type',
      message: `Fourier analysis predicts a multigrid cycle, and the ${type} solver is not one.`,
      remedy: 'Use multigrid with additive Vanka',
      remove: (input) => {
        const additive = { ...input.solver, type: 'multigrid', smoother: ADDITIVE_SMOOTHER };
        return { ...input, solver: withoutFaults(additive, usualOutline(schemes[CENTRAL_SCHEME])) };
      },
    };
  }
  if (relaxationOf(smoother, smoothers[smoother]) !== undefined) return undefined;
  const reason = [CELLWISE, DEFAULT_SMOOTHER].includes(smoother)
    ? `feeds each ${smoother === CELLWISE ? 'unknown' : 'patch'} the results of those before it`
    : 'does not declare itself additive';
  return {
    path: 'solver.smoother',
    message: `${smoothers[smoother].title} ${reason}, so it has no local stencil to read a symbol from.`,
    remedy: 'Use additive Vanka',
    remove: (input) =>
      setPath(setPath(input, 'solver.smoother', ADDITIVE_SMOOTHER), 'solver.omega', undefined),
  };
}

/** Empty if the analysis applies. */
export function fourierObstacles(scenario: Scenario): Obstacle[] {
  return [
    meshObstacle,
    axisObstacle,
    stageObstacle,
    regionObstacle,
    coefficientObstacle,
    schemeObstacle,
    solverObstacle,
  ].flatMap((find) => find(scenario) ?? []);
}

/** The obstacles as a refusal. */
export function inapplicability(scenario: Scenario): ScenarioError {
  return new ScenarioError(
    fourierObstacles(scenario).map(({ path, message, remedy }) => ({
      path,
      message: `${message} ${remedy}.`,
    })),
  );
}

/** The scenario with every remedy applied. */
export function withoutObstacles(input: ScenarioInput): ScenarioInput {
  return fourierObstacles(resolveScenario(input)).reduce((so, { remove }) => remove(so), input);
}
