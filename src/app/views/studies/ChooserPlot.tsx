import type { PointerEvent } from 'react';
import type { Trial, TrialMeasure } from '../../../studies/trials.ts';
import { valueOf } from '../../../studies/survey.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import type { Series } from '../../../io/figures/series.ts';
import { contestants } from './contestants.ts';

const costs = { seconds: 'Time, s', unknowns: 'Unknowns' };

interface ChooserPlotProps {
  trials: Trial[];
  error: TrialMeasure;
  cost: keyof typeof costs;
  current: string;
  pointed?: string;
  onPoint(scheme: string | undefined): void;
}

/** Pixels within which the pointer picks a marker. */
const REACH = 14;

function nearestScheme({ currentTarget, clientX, clientY }: PointerEvent): string | undefined {
  const markers = [...currentTarget.querySelectorAll('[data-series] circle')].map((marker) => {
    const { x, y, width } = marker.getBoundingClientRect();
    const distance = Math.hypot(x + width / 2 - clientX, y + width / 2 - clientY);
    return { distance, scheme: marker.parentElement!.dataset.series };
  });
  return markers
    .filter(({ distance }) => distance < REACH)
    .sort((a, b) => a.distance - b.distance)[0]?.scheme;
}

/** Twenty colours could not be told apart, so only the scheme in use and one other have any. */
export function ChooserPlot({ trials, error, cost, current, pointed, onPoint }: ChooserPlotProps) {
  const pointsOf = (scheme: string): Series['points'] =>
    trials
      .filter((trial) => trial.scheme === scheme && valueOf(trial, error))
      .map((trial) => [valueOf(trial, cost)!, valueOf(trial, error)!]);
  const least = (scheme: string) => pointsOf(scheme).at(-1)![1];
  const names = Object.keys(contestants).filter((scheme) => pointsOf(scheme).length > 0);
  const rival = pointed && pointed !== current ? pointed : undefined;
  const other = rival ?? names.toSorted((a, b) => least(a) - least(b)).find((n) => n !== current);
  const series = names.map((name): Series => {
    const colour = [current, other].indexOf(name) + 1;
    const legend = colour ? contestants[name].title : 'Others';
    return { name, legend, colour, points: pointsOf(name), hasMarkers: true };
  });
  const all = series.flatMap(({ points }) => points);
  const title = `Relative error of ${error === 'pressureError' ? 'p' : 'u'}`;
  return (
    <div
      className="chooser-plot"
      onPointerMove={(event) => onPoint(nearestScheme(event))}
      onPointerLeave={() => onPoint(undefined)}
    >
      <LinePlot
        label={`${title} against ${costs[cost]}`}
        series={series.toSorted((a, b) => (b.colour || 3) - (a.colour || 3))}
        x={{ title: costs[cost], log: true, include: all.map(([x]) => x) }}
        y={{ title, log: true, include: all.map(([, y]) => y) }}
      />
    </div>
  );
}
