// What the list of recent problems does with them.
import { releaseMeshFile } from '../meshes/files.ts';
import { meshPathOf } from '../meshes/paths.ts';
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

/** Its mesh file goes too, unless another problem or the undo history needs that. */
export function remove({ id, meshPath }: Recent): void {
  forget(id);
  if (!meshPath) return;
  const work = useScenario.getState();
  const inUse = [work, ...work.past, ...work.future]
    .flatMap(({ input, model, pinned }) => [input, model.input, pinned?.input ?? {}])
    .map(meshPathOf);
  releaseMeshFile(meshPath, [...inUse, ...listRecent().map((other) => other.meshPath)]);
}
