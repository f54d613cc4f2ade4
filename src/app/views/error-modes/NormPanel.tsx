import type { StageNorms } from '../../../analysis/error-modes/trace.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import type { Series } from '../../../io/figures/series.ts';
import { useChoices } from './choices.ts';
import { isCellwise } from './labels.ts';
import type { Shown } from './useTrace.ts';

const parts: { key: keyof StageNorms; name: string; colour: number }[] = [
  { key: 'flux', name: 'Flux', colour: 4 },
  { key: 'pressure', name: 'Pressure', colour: 3 },
  { key: 'displacement', name: 'Displacement', colour: 2 },
  { key: 'total', name: 'All', colour: 1 },
];

/** A part this far below the whole is rounding, and would squeeze the other curves together. */
const NEGLIGIBLE = 1e-10;

/** The norms on the finest level cycle after cycle, and the figures of the stage on show. */
export function NormPanel({ trace, position }: Shown) {
  const { history, stages, cycle, factor } = trace;
  const divergence = useChoices((state) => state.divergence);
  const { norms, divergences } = stages[position];
  const perCycle = history[0].length - 1;
  const series = parts
    .filter(({ key }) => key !== 'flux' || !isCellwise(trace))
    .map(({ key, name, colour }): Series => ({
      name,
      colour,
      dashed: key === 'total',
      points: history.flatMap((ofCycle, n) =>
        ofCycle.flatMap((each, k): Series['points'] =>
          each[key] > NEGLIGIBLE * each.total ? [[n + k / perCycle, each[key]]] : [],
        ),
      ),
    }));
  const passed = stages.slice(1, position + 1).filter(({ level }) => level === 0).length;
  const now = cycle + (passed + (stages[position].level > 0 ? 0.5 : 0)) / perCycle;
  const figures = [
    { id: 'norm', name: 'Norm at this stage', value: norms.total },
    {
      id: 'cycle-factor',
      name: 'Factor of this cycle',
      value: history[cycle][perCycle].total / history[cycle][0].total,
    },
    { id: 'slowest-factor', name: 'Factor of the slowest mode', value: factor },
    {
      id: 'correlation',
      name: `Neighbour correlation, ${divergence === 'whole' ? 'div u' : 'without bubbles'}`,
      value: divergences[divergence].correlation,
    },
  ];
  return (
    <>
      <LinePlot
        label="The norm of the error after each stage on the finest level"
        series={series}
        x={{ title: 'Cycles', wholeNumbers: true, include: [0, 2] }}
        y={{ title: 'Energy norm / starting norm', log: true, include: [0.1, 1] }}
        overlay={({ place }, { height }) => (
          <line className="level-line" x1={place(now)} x2={place(now)} y2={height} />
        )}
      />
      <div className="figures">
        <dl>
          {figures.map(({ id, name, value }) => (
            <div key={id}>
              <dt>{name}</dt>
              <dd
                data-testid={id}
                className={id.endsWith('factor') && value! > 1 ? 'alarming' : undefined}
              >
                {formatNumber(value)}
              </dd>
            </div>
          ))}
        </dl>
        {figures[1].value! > 1 && cycle > 0 && (
          <p className="note">
            The cycle diverges on its own. Under FGMRES it still converges if only a few errors
            grow.
          </p>
        )}
      </div>
    </>
  );
}
