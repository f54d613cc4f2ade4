import { useRef } from 'react';
import * as z from 'zod';
import type { TableName } from '../../io/result-csv.ts';
import { saveSvg } from '../export/figures.ts';
import { nameFor } from '../export/outdated.ts';
import { formatTime, timeAxisTitle, useTimeUnit } from '../numbers/timeUnits.ts';
import { LinePlot } from '../plot/LinePlot.tsx';
import type { Series } from '../../io/figures/series.ts';
import { SHARED, useOption } from '../state/options.ts';
import type { Run } from '../state/run.ts';
import { useIsStale } from '../state/runs.ts';
import { saveTable } from './saveTable.ts';

interface ResultPlotProps {
  run: Run;
  /** The file that holds its values. All but the cuts are drawn against time. */
  table: TableName;
  title: string;
  yTitle: string;
  series: Series[];
  /** That of the picture. */
  time: number;
}

const logCheck = z.boolean().optional();

/** The plot of a side panel, with the buttons that save it. */
export function ResultPlot({ run, table, title, yTitle, series, time }: ResultPlotProps) {
  const plot = useRef<SVGSVGElement>(null);
  const isStale = useIsStale();
  const { unit } = useTimeUnit(run);
  const [wantsLog, setLog] = useOption<boolean | undefined>('logTime', undefined, logCheck, SHARED);
  const isHistory = table !== 'cuts';
  const log = wantsLog ?? (run.scenario.time.growth ?? 1) > 1;
  const when = `t = ${formatTime(time, unit)}`;
  const x = isHistory
    ? { title: timeAxisTitle(unit), log, include: [0] }
    : { title: `Distance along the cut, at ${when}`, include: [0] };
  const inUnits = (one: Series): Series => ({
    ...one,
    points: one.points.map(([t, value]) => [t / unit.seconds, value]),
  });
  return (
    <>
      <LinePlot
        ref={plot}
        label={`${title}: ${yTitle} against ${x.title}`}
        series={isHistory && unit.seconds !== 1 ? series.map(inUnits) : series}
        x={x}
        y={{ title: yTitle, include: [0] }}
        isStale={isStale}
        overlay={({ place }, { height }) => {
          const at = place(time / unit.seconds);
          return (
            isHistory &&
            Number.isFinite(at) && <line className="level-line" x1={at} x2={at} y2={height} />
          );
        }}
      />
      <div className="inline plot-footer">
        <p className="note">At {when}</p>
        {isHistory && (
          <button type="button" aria-pressed={log} onClick={() => setLog(!log)}>
            Log time
          </button>
        )}
        <button
          type="button"
          aria-label="Save the plot as SVG"
          onClick={() => plot.current && saveSvg(`${table}.svg`, plot.current)}
        >
          SVG
        </button>
        <button
          type="button"
          aria-label="Save the values as CSV"
          onClick={() => saveTable(table, run, nameFor(`${table}.csv`, plot.current))}
        >
          CSV
        </button>
      </div>
    </>
  );
}
