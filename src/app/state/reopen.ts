// What the list of recent problems does with them.
import { releaseMeshFile } from '../meshes/files.ts';
import { meshPathOf, tablePathsOf } from '../meshes/paths.ts';
import { showAlert, showProblem, useDisplay } from './display.ts';
import { pinning, setAside } from './pin.ts';
import { forget, listRecent, unpack, type Recent } from './recent.ts';
import { commit, placing, refusalOf, useScenario } from './scenario.ts';
import type { Problem } from './work.ts';

function pinAgain(problem: Problem): void {
  const { pinned } = useScenario.getState();
  const changes = pinning(problem);
  commit(changes);
  if (pinned && changes.pinned) setAside(pinned);
  useDisplay.setState({ view: 'compare', topic: undefined });
}

export async function reopen(recent: Recent): Promise<void> {
  const problem = await unpack(recent);
  const refusal = !problem
    ? 'The browser has cleared its storage.'
    : refusalOf(() => {
        if (recent.isPin) return pinAgain(problem);
        commit(placing(problem));
        showProblem(problem.input);
      });
  showAlert(refusal && `“${recent.title}” could not be opened. ${refusal}`);
}

const filesOf = ({ meshPath, tablePaths = [] }: Recent) => [meshPath ?? [], tablePaths].flat();

/** Its files go too, unless another problem or the undo history needs them. */
export function remove(recent: Recent): void {
  forget(recent.id);
  const work = useScenario.getState();
  const inUse = [work, ...work.past, ...work.future]
    .flatMap(({ input, model, pinned }) => [input, model.input, pinned?.input ?? {}])
    .flatMap((input) => [meshPathOf(input), ...tablePathsOf(input)]);
  const others = [...inUse, ...listRecent().flatMap(filesOf)];
  for (const path of filesOf(recent)) releaseMeshFile(path, others);
}
