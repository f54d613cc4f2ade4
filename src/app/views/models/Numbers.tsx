import { solverNamed } from '../../../solvers/registry.ts';
import { formatCount, formatNumber } from '../../../io/figures/format.ts';
import { residualSeries } from '../../panels/residualSeries.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import type { PanelProps } from './panelProps.ts';

export function Numbers({ open: { model }, run: { shown, isStale } }: PanelProps) {
  const { unknowns, solver, iterations = [], figures = {} } = shown?.result ?? {};
  const iterates = iterations.length > 0 && !solverNamed(solver ?? '', {})?.isExact;
  const rows = [
    ...(unknowns === undefined ? [] : [['Unknowns', formatCount(unknowns)]]),
    ...(iterates ? [['Iterations', `${Math.max(...iterations)}`]] : []),
    ...Object.entries(model.figures).flatMap(([name, title]) =>
      name in figures ? [[title, formatNumber(figures[name], 4)]] : [],
    ),
  ];
  return (
    <div className="figures" data-stale={isStale}>
      <dl>
        {rows.map(([title, value]) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

const COLOURS = 4;
const styleOf = (name: string, n: number) => ({
  name,
  colour: (n % COLOURS) + 1,
  dashed: n >= COLOURS,
});

export function Convergence(props: PanelProps) {
  const { latest, shown } = props.run;
  const { curves = [], solverDescription } = (latest?.curves.length ? latest : shown) ?? {};
  const { tolerance } = props.open.scenario.solver;
  return (
    <section className="side-panel" aria-label="Convergence">
      <h2>Convergence</h2>
      <LinePlot
        label="The residual of the solver as it iterates"
        series={residualSeries(curves, 'iterations', styleOf).reverse()}
        x={{ title: 'Iteration', include: [0, 15], wholeNumbers: true }}
        y={{ title: 'Relative residual', log: true, include: [1, tolerance / 10] }}
        levels={[{ value: tolerance, label: 'tolerance' }]}
      />
      <p className="note">{solverDescription}</p>
      <Numbers {...props} />
    </section>
  );
}
