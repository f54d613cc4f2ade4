// The work says which scenario is pinned. Its run follows, and is solved again if it is not at hand.
import { resolveScenario } from '../../scenario/resolve.ts';
import { newId } from './digest.ts';
import { isSame } from './options.ts';
import { keep, recognised } from './recent.ts';
import { newRun, type Run } from './run.ts';
import { useRuns } from './runs.ts';
import { commit, useScenario } from './scenario.ts';
import { recallData, rememberData } from './storage.ts';
import type { Problem, Work } from './work.ts';

/** The run that was pinned before, for an undo. */
let spare: Run | undefined;

/** All pins share one place in storage. */
const asPin = ({ title, input }: Pick<Problem, 'title' | 'input'>) => ({ id: 'pin', title, input });

export function pinRun(): void {
  const { shown } = useRuns.getState();
  if (shown) commit({ pinned: asPin({ title: useScenario.getState().title, input: shown.input }) });
}

export const unpinRun = () => commit({ pinned: undefined });

/** The changes that pin a problem from elsewhere. Throws a ScenarioError. */
export function pinning(problem: Pick<Problem, 'title' | 'input'>): Partial<Work> {
  resolveScenario(problem.input);
  return isSame(problem.input, useScenario.getState().pinned?.input)
    ? {}
    : { pinned: asPin(problem) };
}

/** Lists a pin that has made way for another among the recent problems. */
export const setAside = (pin: Problem) => keep(recognised({ ...pin, id: newId() }, true), true);

useScenario.subscribe(({ pinned }, before) => {
  if (pinned?.input === before.pinned?.input) return;
  const { shown, pinned: former } = useRuns.getState();
  const atHand = [shown, spare].find(
    (run) => run?.status === 'converged' && run.input === pinned?.input,
  );
  spare = former ?? spare;
  // An empty run is solved by the Compare view.
  const run = pinned && (atHand ?? newRun(pinned.input, resolveScenario(pinned.input)));
  useRuns.setState({ pinned: run });
});

export const recallPinnedRun = () => recallData<Run>('pinned');

/** Spares a solve after a reload. */
export async function keepPinnedRun(): Promise<void> {
  const kept = await recallPinnedRun();
  const { pinned } = useRuns.getState();
  if (kept?.history && pinned?.status === 'running' && isSame(kept.input, pinned.input)) {
    useRuns.setState({ pinned: { ...pinned, ...kept, input: pinned.input } });
  }
  useRuns.subscribe(({ pinned }, before) => {
    if (pinned !== before.pinned) void rememberData('pinned', pinned);
  });
}
