import { useRef } from 'react';
import type { Cycle } from '../../run/events.ts';
import { saveCsv } from '../export/csv.ts';
import { saveSvg } from '../export/figures.ts';
import { formatCount, formatNumber } from '../../io/figures/format.ts';
import { Figures } from '../panels/Figures.tsx';
import { LinePlot } from '../plot/LinePlot.tsx';
import type { Series } from '../../io/figures/series.ts';
import type { Run } from '../state/run.ts';

/** `rate` is the best that the elements allow: the error falls as unknowns^−rate. */
function cycleSeries(cycles: Cycle[], rate: number): Series[] {
  const [first, last] = [cycles[0], cycles.at(-1)];
  if (!last) return [];
  const curve = (key: 'estimator' | 'error'): Series['points'] =>
    cycles.map((cycle) => [cycle.unknowns, cycle[key]!]);
  const slope: Series['points'] = [first, last].map(({ unknowns }) => [
    unknowns,
    last.estimator * (last.unknowns / unknowns) ** rate,
  ]);
  return [
    { name: 'Optimal slope', points: slope, dashed: true, colour: 3 },
    ...(last.error === undefined
      ? []
      : [{ name: 'True error', points: curve('error'), colour: 2 }]),
    { name: 'Estimator', points: curve('estimator'), colour: 1 },
  ];
}

/** The estimator and the error of an adaptive run, mesh after mesh. */
export default function CyclesPanel({ run }: { run: Run }) {
  const plot = useRef<SVGSVGElement>(null);
  const { cycles = [], scenario, mesh } = run;
  const last = cycles.at(-1);
  const rate = (scenario.method.order ?? 1) / (mesh?.dimension ?? 2);
  const table = () => [
    ['cycle', 'cells', 'unknowns', 'estimator', 'error'],
    ...cycles.map((each, n) => [n, each.cells, each.unknowns, each.estimator, each.error ?? '']),
  ];
  return (
    <section className="side-panel" aria-label="Adaptive refinement">
      <div className="toolbar">
        <h2>Adaptive refinement</h2>
      </div>
      <LinePlot
        ref={plot}
        label="The estimator and the error against the number of unknowns"
        series={cycleSeries(cycles, rate)}
        x={{ title: 'Unknowns', log: true }}
        y={{ title: 'Energy norm', log: true }}
      />
      <div className="inline plot-footer">
        <p className="note" data-testid="cycle">
          {last &&
            `Cycle ${cycles.length - 1} of ${scenario.adapt?.cycles}: ${formatCount(last.cells)} cells, estimator ${formatNumber(last.estimator, 3)}`}
        </p>
        <button
          type="button"
          aria-label="Save the curves as SVG"
          onClick={() => plot.current && saveSvg('cycles.svg', plot.current)}
        >
          SVG
        </button>
        <button
          type="button"
          aria-label="Save the curves as CSV"
          onClick={() => saveCsv('cycles.csv', table())}
        >
          CSV
        </button>
      </div>
      <Figures />
    </section>
  );
}
