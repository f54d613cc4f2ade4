// What becomes of the problem when a mesh is opened on its own.
import { resolveScenario } from '../../scenario/resolve.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';
import type { MeshSummary } from '../../worker/describeMeshJob.ts';
import { refusalOf } from '../state/scenario.ts';
import { newProblem, stockProblem, type Problem, type Work } from '../state/work.ts';
import { namedBy, namesInUse, THE_REST, withCondition } from './conditions.ts';
import { fileName, meshPathOf } from './paths.ts';
import { carriedOver, starterProblem } from './starterProblem.ts';
import { EXPOSED } from '../../scenario/stages.ts';

export interface Move {
  problem: Problem;
  /** The groups that had conditions or a material, and that the new mesh lacks. */
  lost: string[];
  isStarter?: boolean;
}

function without<Value>(record: Record<string, Value> = {}, names: string[]) {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
}

/** The groups that the scenario expects of its mesh, rather than naming them itself. */
function groupsInUse({ mesh, stages = [], ...own }: Scenario) {
  const boundary = [own, ...stages].flatMap((each) => each.boundary ?? []);
  const regions = Object.assign({}, ...stages.map((stage) => stage.regions), own.regions);
  const isOwn = (name: string, named = {}) => Object.hasOwn(named, name);
  return {
    boundaries: namesInUse(boundary).filter(
      (on) => on !== THE_REST && on !== EXPOSED && !isOwn(on, namedBy(mesh)),
    ),
    regions: Object.keys(regions).filter((on) => !regions[on].discs && !isOwn(on, mesh.regions)),
  };
}

/** The same problem on another mesh, if that looks like a revision of its own. */
function revised(work: Work, path: string, { groups }: MeshSummary): Move | undefined {
  const { input, scenario, isStock } = work;
  const { mesh } = scenario;
  const used = groupsInUse(scenario);
  const [boundaries, regions] = (['boundaries', 'regions'] as const).map((kind) =>
    used[kind].filter((name) => !groups[kind].includes(name)),
  );
  const lost = [...boundaries, ...regions];
  const kept = used.boundaries.length + used.regions.length - lost.length;
  const isFile = mesh.type === 'file';
  const fits =
    isFile && fileName(mesh.path) === fileName(path)
      ? kept > 0 || lost.length === 0
      : !isStock && kept > 0 && (isFile ? kept >= lost.length : !input.preset && !lost.length);
  if (!fits) return undefined;

  const moved: ScenarioInput = { ...input };
  moved.mesh = { ...(isFile && input.mesh), type: 'file', path };
  for (const kind of ['boundaries', 'regions'] as const) {
    // The file's own group replaces one that an expression gave the same name.
    if (mesh[kind]) moved.mesh[kind] = without(mesh[kind], groups[kind]);
  }
  if (regions.length > 0) moved.regions = without(input.regions, regions);
  const unset = (all: Scenario['boundary'], name: string) => withCondition(all, name, {});
  if (boundaries.length > 0) moved.boundary = boundaries.reduce(unset, scenario.boundary);
  if (lost.length > 0 && scenario.stages) {
    moved.stages = scenario.stages.map((stage) => ({
      ...stage,
      regions: stage.regions && without(stage.regions, regions),
      boundary: stage.boundary && boundaries.reduce(unset, stage.boundary),
    }));
  }
  const isNamedByMesh = work.title === fileName(meshPathOf(input) ?? '');
  const title = isNamedByMesh ? fileName(path) : work.title;
  return { problem: newProblem(moved, { title, isStock }), lost };
}

/** `dimension` is that of the problem's own mesh, if it is known. */
export function moveProblem(work: Work, path: string, mesh: MeshSummary, dimension?: number): Move {
  const carried = carriedOver(work.input, path, mesh);
  const moves = [
    (dimension ?? mesh.dimension) === mesh.dimension && revised(work, path, mesh),
    carried && { problem: newProblem(carried), lost: [] },
  ];
  return (
    moves.find((move) => move && !refusalOf(() => resolveScenario(move.problem.input))) || {
      problem: stockProblem(starterProblem(path, mesh)),
      lost: [],
      isStarter: true,
    }
  );
}
