// Where a cycle can be watched, and the nearest scenario where it can.
import { setPath } from '../../scenario/edit.ts';
import type { RunOptions } from '../../run/options.ts';
import { loadMeshes } from '../../scenario/meshes/for-scenario.ts';
import { isLowOrderThreeField } from '../../solvers/multigrid/applicability.ts';
import { outlineOf } from '../../scenario/outline.ts';
import { planMesh, refinedSize, type MeshSize } from '../../scenario/meshes/types.ts';
import { clampedSquare, defaultScheme, type Remedy } from '../multigrid-remedies.ts';
import { schemeOf, solvers } from '../../scenario/registry.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';

/** Those of a 128 × 128 grid. Each is then about a pixel wide. */
const MOST_CELLS = 32_768;
/** A mesh that cannot be made smaller is shown up to this size, at some seconds for each cycle. */
const MOST_CELLS_AS_IT_IS = 150_000;
/** By dimension. */
const GRID_SIDE = [0, 0, 32, 8];

export interface Hindrance {
  type: 'hindrance';
  message: string;
  /** What to do, as an imperative without a full stop. */
  remedy: string;
  remedied: ScenarioInput;
}

type Obstacle = Remedy & { message: string };

/** The same shape in few enough cells, if the scenario can say that. */
function smaller(
  { mesh }: Scenario,
  { cells, dimension, refinements }: MeshSize,
): Remedy | undefined {
  const withMesh = (path: string, value: unknown) => (input: ScenarioInput) =>
    setPath(setPath(input, 'solver.levels', undefined), path, value);
  // Regions and holes are given by expressions, which other counts of cells may not resolve.
  if ((mesh.type === 'box' || (mesh.type === 'rectangle' && !mesh.without)) && !mesh.regions) {
    const shrink = GRID_SIDE[dimension] / Math.max(...mesh.cells);
    const counts = mesh.cells.map((count) => 4 * Math.ceil((shrink * count) / 4));
    return { remedy: `Use ${counts.join(' × ')} cells`, remove: withMesh('mesh.cells', counts) };
  }
  const halvings = Math.min(refinements, Math.ceil(Math.log2(cells / MOST_CELLS) / dimension));
  if (halvings === 0) return undefined;
  const halved = planMesh(mesh).halved(-halvings);
  return {
    remedy: `Undo ${halvings === 1 ? 'one refinement' : `${halvings} refinements`}`,
    remove: withMesh('mesh', { ...mesh, ...halved }),
  };
}

function meshObstacle(scenario: Scenario, size: MeshSize): Obstacle | undefined {
  if (size.dimension === 1) {
    return {
      message: 'Multigrid needs triangles or tetrahedra, and this mesh is 1D.',
      ...clampedSquare(scenario),
    };
  }
  const remedy = size.cells > MOST_CELLS ? smaller(scenario, size) : undefined;
  const most = remedy ? MOST_CELLS : MOST_CELLS_AS_IT_IS;
  if (size.cells <= most) return undefined;
  return {
    message: `Beyond ${most.toLocaleString('en-US')} cells, an error that changes from cell to cell is too fine to see.`,
    ...(remedy ?? clampedSquare(scenario)),
  };
}

function schemeObstacle(scenario: Scenario): Obstacle | undefined {
  const { title } = schemeOf(scenario);
  if (isLowOrderThreeField(outlineOf(scenario).fields)) return undefined;
  return {
    message: `Error modes are drawn for the low-order schemes in three fields, and ${title} is not one.`,
    ...defaultScheme(scenario),
  };
}

function solverObstacle({ solver: { type, tolerance } }: Scenario): Obstacle | undefined {
  if ('smoother' in solvers[type].options) return undefined;
  return {
    message: `The ${type} solver has no multigrid cycle on all fields to step through.`,
    remedy: 'Use multigrid',
    // Where multigrid is slow, the automatic solver still finishes the scenario's own run.
    remove: (input) => ({ ...input, solver: { type: 'auto', tolerance } }),
  };
}

async function sizeOf(scenario: Scenario, options: RunOptions): Promise<MeshSize> {
  const { generator, refinements } = planMesh(scenario.mesh);
  if (generator) return refinedSize(generator.dimension, generator.cells, refinements);
  const [root] = (await loadMeshes(scenario, options)).meshes;
  return refinedSize(root.dimension, root.cellCount, refinements);
}

function hindranceOf(input: ScenarioInput, obstacles: Obstacle[]): Hindrance {
  return {
    type: 'hindrance',
    message: obstacles.map(({ message }) => message).join(' '),
    remedy: obstacles.map(({ remedy }) => remedy).join('. '),
    remedied: obstacles.reduce((so, { remove }) => remove(so), input),
  };
}

/** All the reasons why the scenario's cycle cannot be shown, with one remedy for them all. */
export async function findHindrance(
  input: ScenarioInput,
  options: RunOptions = {},
): Promise<Hindrance | undefined> {
  const scenario = resolveScenario(input);
  const size = await sizeOf(scenario, options);
  const found = [schemeObstacle(scenario), solverObstacle(scenario), meshObstacle(scenario, size)];
  const obstacles = found.filter((obstacle) => obstacle !== undefined);
  return obstacles.length > 0 ? hindranceOf(input, obstacles) : undefined;
}
