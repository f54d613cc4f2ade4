// The second half of opening files: one step of the undo history, or none.
import { planMesh } from '../../scenario/meshes/types.ts';
import { MODELS_VIEW, showAlert, showNotice, showProblem, useDisplay } from '../state/display.ts';
import { recognised } from '../state/recent.ts';
import { commit, placing, setScenario, useScenario } from '../state/scenario.ts';
import { newProblem, type Problem } from '../state/work.ts';
import { findMeshFile, keepMeshFile, markNewest, newestPath } from './files.ts';
import { moveProblem } from './moveProblem.ts';
import { digestIn, fileName, meshPathOf, withMeshPath } from './paths.ts';
import type { ReadFiles } from './readFiles.ts';
import type { ReadMesh } from './readMeshFiles.ts';
import { offerTable } from '../tables/pendingTable.ts';

function open(problem: Problem): void {
  commit(placing(recognised(problem)));
  showProblem(problem.input);
}

/** A link names its mesh but cannot carry it. What failed for lack of the file is tried again. */
function solveAgain(path: string): void {
  const awaits = (own = '') =>
    digestIn(own) ? digestIn(own) === digestIn(path) : own === fileName(path);
  const renewed = <Some extends Problem>(problem: Some): Some =>
    awaits(meshPathOf(problem.input)) ? { ...problem, input: { ...problem.input } } : problem;
  useScenario.setState((work) => ({
    ...renewed(work),
    model: renewed(work.model),
    pinned: work.pinned && renewed(work.pinned),
  }));
}

function adoptMesh({ path, summary }: ReadMesh, dimension: number | undefined): void {
  const work = useScenario.getState();
  const name = `“${fileName(path)}”`;
  if (useDisplay.getState().view === MODELS_VIEW && meshPathOf(work.model.input)) {
    return open(newProblem(withMeshPath(work.model.input, () => path)));
  }
  if (meshPathOf(work.input) === path) {
    showProblem(work.input);
    return showNotice(`${name} is the mesh that this problem was set up on.`);
  }
  const { problem, lost, isStarter } = moveProblem(work, path, summary, dimension);
  open(problem);
  if (lost.length > 0) {
    const names = new Intl.ListFormat('en-GB').format(lost.map((group) => `“${group}”`));
    showAlert(
      `Your problem is now on the new ${name}, which lacks ${names}. What was set there is left out. Undo returns to the old mesh.`,
    );
  } else if (!isStarter) {
    showNotice(`Your problem is now on the new ${name}.`);
  } else if (!work.isStock) {
    showNotice(`${name} starts a new problem. The one before is under Recent.`);
  }
}

export async function adoptFiles({ scenario, mesh, completed, table }: ReadFiles): Promise<void> {
  if (table) return offerTable(table);
  if (completed) {
    showAlert(setScenario(completed));
    // It is the same problem if the file is the very one that a link asked for.
    useScenario.setState(({ input }) => ({ input: { ...input } }));
  }
  const own = useScenario.getState().scenario.mesh;
  const { dimension } =
    (own.type === 'file' ? (await findMeshFile(own.path))?.summary : planMesh(own).generator) ?? {};
  const wasMissing = mesh && !(await findMeshFile(mesh.path));
  const isKept = !mesh || (await keepMeshFile(mesh.path, mesh));
  if (wasMissing) solveAgain(mesh.path);

  if (scenario) {
    const input = withMeshPath(scenario.input, (path) => mesh?.path ?? newestPath(path));
    open(newProblem(input, { title: scenario.name }));
  } else if (mesh) {
    adoptMesh(mesh, dimension);
  }
  if (!mesh) return;
  markNewest(mesh.path);
  if (!isKept && !useDisplay.getState().alert) {
    showAlert(`This browser cannot keep “${fileName(mesh.path)}”. Open it again after a reload.`);
  }
}
