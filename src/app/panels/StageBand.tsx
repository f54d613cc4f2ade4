import { stageName } from '../../scenario/stages.ts';
import type { Run } from '../state/run.ts';

interface StageBandProps {
  run: Run;
  position: number;
  onChoose(position: number): void;
}

/** The stages under the timeline, each as wide as its share of the frames. A click shows its end. */
export function StageBand({ run: { scenario, frames }, position, onChoose }: StageBandProps) {
  const stageAt = (at: number) => frames[at].stage ?? 0;
  const segments = (scenario.stages ?? []).map((stage, n) => {
    const own = [...frames.keys()].filter((at) => stageAt(at) === n);
    const name = stageName(stage, n);
    return (
      own.length > 0 && (
        <button
          key={n}
          type="button"
          style={{ flexGrow: own.length }}
          title={`Show the end of “${name}”`}
          aria-pressed={stageAt(position) === n}
          onClick={() => onChoose(own.at(-1)!)}
        >
          {name}
        </button>
      )
    );
  });
  return (
    <div className="stage-band" role="group" aria-label="Stages">
      {segments}
    </div>
  );
}
