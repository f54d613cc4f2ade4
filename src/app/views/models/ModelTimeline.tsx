import { useEffect, useEffectEvent, useState } from 'react';
import { IconButton } from '../../controls/IconButton.tsx';
import { formatNumber } from '../../../io/figures/format.ts';
import type { Frame } from '../../state/run.ts';

const LOOP_MS = 8000;

interface ModelTimelineProps {
  frames: Frame[];
  position: number;
  /** Infinity follows a run that is still going. */
  onChoose(position: number): void;
}

/** Plays in a loop. */
export function ModelTimeline({ frames, position, onChoose }: ModelTimelineProps) {
  const [isPlaying, setPlaying] = useState(false);
  const last = frames.length - 1;

  const advance = useEffectEvent((by: number) => onChoose(position >= last ? 0 : position + by));

  useEffect(() => {
    if (!isPlaying) return;
    const interval = Math.max(33, Math.min(250, LOOP_MS / last));
    const stride = Math.max(1, Math.round((last * interval) / LOOP_MS));
    const timer = setInterval(() => advance(stride), interval);
    return () => clearInterval(timer);
  }, [isPlaying, last]);

  const { time, step } = frames[position];
  const label = `t = ${formatNumber(time, 4)}, step ${step}`;
  return (
    <div className="timeline">
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause' : 'Play'}
        onClick={() => setPlaying(!isPlaying)}
      />
      <input
        type="range"
        max={last}
        value={position}
        aria-label="Time shown"
        aria-valuetext={label}
        onChange={({ target: { valueAsNumber } }) => {
          setPlaying(false);
          onChoose(valueAsNumber < last ? valueAsNumber : Infinity);
        }}
      />
      <span className="wide-only" data-testid="time">
        {label}
      </span>
    </div>
  );
}
