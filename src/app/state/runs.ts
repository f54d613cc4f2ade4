import { create } from 'zustand';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { inheritedPeak } from '../field/displacementScale.ts';
import type { Curve, Run } from './run.ts';
import { useScenario } from './scenario.ts';

const EARLIER_RUNS = 6;

interface RunsState {
  /** The run under way, or the one that ended last. */
  latest?: Run;
  /** The run whose fields are drawn. It stays until a later one has something to show. */
  shown?: Run;
  pinned?: Run;
  /** The final curves of the runs before `latest`, newest first. */
  earlier: Curve[][];
  /** Those that join them once `latest` has a curve. Redrawing the plot sooner would slow its solve. */
  ended?: Curve[];
  /** The displacement that the picture is scaled for, unless the run's own is larger. */
  heldPeak: number;
  /** The scenario that a link or a reload has given that scale, until it is drawn. */
  heldFor?: ScenarioInput;
}

export const useRuns = create<RunsState>(() => ({ earlier: [], heldPeak: 0 }));

const problemOf = ({ scenario: { preset, mesh } }: Run) =>
  mesh.type === 'file' ? mesh.path : preset;

export function beginRun(run: Run): void {
  useRuns.setState(({ latest, ended }) => {
    if (latest && problemOf(latest) === problemOf(run))
      return { latest: run, ended: latest.result ? latest.curves : ended };
    return { latest: run, earlier: [], ended: undefined };
  });
}

export function updateRun(run: Run): void {
  const { ended, earlier } = useRuns.getState();
  if (ended && run.curves.length > 0)
    useRuns.setState({ earlier: [ended, ...earlier].slice(0, EARLIER_RUNS), ended: undefined });
  useRuns.setState(({ shown, heldPeak, heldFor }) => {
    // A stalled run replaces the picture too, so that the old one cannot pass for its solution.
    if (run.frames.length === 0 && run.status !== 'stalled') return { latest: run };
    const drawn = { latest: run, shown: run, heldFor: undefined };
    if (heldFor) return { ...drawn, heldPeak: heldFor === run.input ? heldPeak : 0 };
    const isNew = shown !== undefined && shown.input !== run.input;
    return { ...drawn, heldPeak: isNew ? inheritedPeak(shown, heldPeak, run) : heldPeak };
  });
}

export const releaseScale = () => useRuns.setState({ heldPeak: 0 });

/** Sets the scale of the present scenario, whether or not that has been drawn yet. */
export function holdScale(heldPeak: number): void {
  const { input } = useScenario.getState();
  useRuns.setState(({ shown }) => ({
    heldPeak,
    heldFor: shown?.input === input ? undefined : input,
  }));
}

/** Whether the picture belongs to other settings than those in the controls. */
export function useIsStale(): boolean {
  const input = useScenario((state) => state.input);
  return useRuns(({ shown }) => shown !== undefined && shown.input !== input);
}
