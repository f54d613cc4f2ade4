import { useEffect, useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { useDisplay } from '../state/display.ts';
import { frameAt, type Run } from '../state/run.ts';
import { useRuns } from '../state/runs.ts';
import { hasEqualSteps, isSingleStep, stepCount } from '../../time/time-steps.ts';
import {
  formatTime,
  lastsLong,
  timeUnits,
  useTimeUnit,
  type TimeUnitName,
} from '../numbers/timeUnits.ts';
import { StageBand } from './StageBand.tsx';

const PLAY_MS = 4000;

function positionIn(run: Run, time: number | undefined): number {
  const frame = frameAt(run, time);
  return frame ? run.frames.indexOf(frame) : 0;
}

/** The last frame means "the latest", so that the picture follows a run that is still going. */
function showFrame({ frames }: Run, position: number): void {
  useDisplay.setState({ time: position < frames.length - 1 ? frames[position].time : undefined });
}

/** Moves by steps, not by time: growing steps would crowd the early ones into one pixel. */
export function Timeline() {
  const run = useRuns((state) => state.shown);
  const time = useDisplay((state) => state.time);
  const fitsStep = useDisplay((state) => state.fitsStep);
  const [isPlaying, setPlaying] = useState(false);
  const { name, unit, choose } = useTimeUnit(run);
  const count = run?.frames.length ?? 0;

  useEffect(() => {
    if (!isPlaying) return;
    const interval = Math.max(33, Math.min(250, PLAY_MS / count));
    const stride = Math.max(1, Math.round((count * interval) / PLAY_MS));
    const timer = setInterval(() => {
      const { shown } = useRuns.getState();
      if (!shown) return;
      const next = positionIn(shown, useDisplay.getState().time) + stride;
      showFrame(shown, next);
      if (next >= shown.frames.length - 1) setPlaying(false);
    }, interval);
    return () => clearInterval(timer);
  }, [isPlaying, count]);

  if (!run || count === 0 || (count === 1 && isSingleStep(run.scenario))) return null;
  const position = positionIn(run, time);
  const frame = run.frames[position];
  const steps = stepCount(run.scenario) ?? run.stepsDone;
  const varies = !hasEqualSteps(run.scenario);
  const length = frame.time - (run.history[frame.step - 2]?.time ?? 0);
  const tau = varies ? `, τ = ${formatTime(length, unit, 2)}` : '';
  const where = frame.step === 0 ? ', the start' : `${tau}, step ${frame.step} of ${steps}`;
  const label = `t = ${formatTime(frame.time, unit)}${where}`;
  const show = (chosen: number) => {
    setPlaying(false);
    showFrame(run, chosen);
  };
  return (
    <div className="timeline" data-growing={varies}>
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => {
          if (!isPlaying && position === count - 1) showFrame(run, 0);
          setPlaying(!isPlaying);
        }}
      />
      <div className="timeline-track">
        <input
          type="range"
          min={0}
          max={count - 1}
          value={position}
          aria-label="Time shown"
          aria-valuetext={label}
          onChange={(event) => show(event.target.valueAsNumber)}
        />
        {run.scenario.stages && <StageBand run={run} position={position} onChoose={show} />}
      </div>
      <span className="wide-only" data-testid="time">
        {label}
      </span>
      {lastsLong(run) && (
        <select
          aria-label="Unit of time"
          title="Reads the scenario's times as seconds, and shows them in this unit"
          value={name}
          onChange={(event) => choose(event.target.value as TimeUnitName)}
        >
          {Object.entries(timeUnits).map(([value, { title }]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      )}
      <button
        type="button"
        title="Scale the picture for this step, not for all steps"
        aria-pressed={fitsStep}
        onClick={() => useDisplay.setState({ fitsStep: !fitsStep })}
      >
        Fit to step
      </button>
    </div>
  );
}
