import { formatParameter, formatSize } from '../io/figures/labels.ts';
import type { AxisOptions } from '../io/figures/series.ts';
import { positionOn, type Scale } from './scales.ts';

/** An axis with a tick at each of a parameter's values. Points go at `positionOn[scale]` of theirs. */
export function parameterAxis(
  title: string,
  scale: Scale,
  values: number[],
  format?: (value: number) => string,
): AxisOptions {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const positions = sorted.map(positionOn[scale]);
  const [first, last] = [positions[0], positions.at(-1)!];
  // The last label of ν is long.
  const margin = (scale === 'poisson' ? 0.14 : 0.05) * (last - first) || 0.5;
  const isHalved = sorted.every((value) => Number.isInteger(Math.log2(value)));
  const label = format ?? (isHalved ? formatSize : formatParameter);
  return {
    title,
    ticks: sorted.map((value, n) => ({ value: positions[n], label: label(value) })),
    include: [first - margin, last + margin],
  };
}
