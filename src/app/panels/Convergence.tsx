import { useRef } from 'react';
import * as z from 'zod';
import { Segments } from '../controls/Segments.tsx';
import { saveCsv } from '../export/csv.ts';
import { saveSvg } from '../export/figures.ts';
import { nameFor } from '../export/outdated.ts';
import { LinePlot } from '../plot/LinePlot.tsx';
import type { Series } from '../../io/figures/series.ts';
import { useDisplay } from '../state/display.ts';
import { linkedStore, SHARED } from '../state/options.ts';
import { frameAt, type Curve, type Run } from '../state/run.ts';
import { useRuns } from '../state/runs.ts';
import { useScenario } from '../state/scenario.ts';
import { runNames } from '../views/compare/runNames.ts';
import { Figures } from './Figures.tsx';
import { residualSeries, type Abscissa } from './residualSeries.ts';
import { isSingleStep } from '../../time/time-steps.ts';

const abscissas = [
  { value: 'iterations', title: 'Iterations' },
  { value: 'time', title: 'Time' },
];

const usePlot = linkedStore<{ against: Abscissa }>(
  SHARED,
  { against: 'iterations' },
  { against: z.enum(['iterations', 'time']) },
);

function curvesAt(run: Run | undefined, time: number | undefined): Curve[] {
  if (!run) return [];
  return (time === undefined ? undefined : frameAt(run, time)?.curves) ?? run.curves;
}

/** The right-hand panel. `extra` series, such as a predicted slope, show against iterations. */
export function Convergence({ extra = [] }: { extra?: Series[] }) {
  const { latest, shown, pinned, earlier } = useRuns();
  const time = useDisplay((state) => state.time);
  const { against } = usePlot();
  const plot = useRef<SVGSVGElement>(null);
  const input = useScenario((state) => state.input);

  // Until the new run has a curve the old one stays, or the plot would blink at every change.
  const run = latest?.curves.length ? latest : shown;
  const curves = curvesAt(run, time);
  const series = [
    ...earlier.flatMap((old, age) =>
      residualSeries(old, against, (solver) => ({
        name: `${solver}, earlier run ${age + 1}`,
        legend: 'Earlier runs',
      })),
    ),
    ...residualSeries(curvesAt(pinned, time), against, (solver) => ({
      name: `${solver}, pinned`,
      legend: pinned && run ? runNames(pinned.scenario, run.scenario)[0] : 'Pinned',
      colour: 3,
      dashed: true,
    })),
    ...(against === 'iterations' ? extra : []),
    ...residualSeries(curves, against, (name, i) => ({ name, colour: i + 1 })).reverse(),
  ];
  const tolerance = run?.scenario.solver.tolerance ?? 1e-8;
  const step = run && !isSingleStep(run.scenario) ? curves[0]?.step : undefined;
  const x =
    against === 'time'
      ? { title: 'Solver time (ms)', include: [0] }
      : { title: 'Iteration', include: [0, 15], wholeNumbers: true };
  const y = {
    title: step ? `Relative residual, step ${step}` : 'Relative residual',
    log: true,
    include: [1, tolerance / 10],
  };
  const table = () => [
    ['run', against === 'time' ? 'milliseconds' : 'iteration', 'residual'],
    ...series.toReversed().flatMap(({ name, points }) => points.map((point) => [name, ...point])),
  ];

  return (
    <section className="side-panel" aria-label="Convergence">
      <div className="toolbar">
        <h2>Convergence</h2>
        <Segments
          label="Plot the residual against"
          value={against}
          choices={abscissas}
          onChange={(value) => usePlot.setState({ against: value as Abscissa })}
        />
      </div>
      <LinePlot
        ref={plot}
        label="The residual of the solver as it iterates"
        series={series}
        x={x}
        y={y}
        isStale={run !== undefined && run.input !== input}
        levels={[{ value: tolerance, label: 'tolerance' }]}
      />
      <div className="inline plot-footer">
        <p className="note">{run?.solverDescription}</p>
        <button
          type="button"
          aria-label="Save the curves as SVG"
          onClick={() => plot.current && saveSvg('residuals.svg', plot.current)}
        >
          SVG
        </button>
        <button
          type="button"
          aria-label="Save the curves as CSV"
          onClick={() => saveCsv(nameFor('residuals.csv', plot.current), table())}
        >
          CSV
        </button>
      </div>
      <Figures />
    </section>
  );
}
