import * as z from 'zod';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { asymptoticOrder, type Sample } from '../../../studies/orders.ts';
import { refinementLevels, type Refined } from '../../../studies/refinement.ts';
import { valueOf } from '../../../studies/survey.ts';
import { Select } from '../../controls/Select.tsx';
import { useOption } from '../../state/options.ts';
import { CurvePlot } from '../studies/CurvePlot.tsx';
import { FirstFailure } from '../studies/FirstFailure.tsx';
import { formatOrder, formatSize } from '../../../io/figures/labels.ts';
import { orderLatex, OrderTable, slopesOf, refinements } from '../studies/OrderTable.tsx';
import { statusOf } from '../studies/readings.ts';
import { StudyPanel } from '../studies/StudyPanel.tsx';
import { useStudy } from '../studies/useStudy.ts';
import type { OpenModel } from './useModel.ts';
import '../studies/studies.css';

const MOST_CURVES = 2;
const check = z.enum(['h', 'tau', 'both']);

/** The errors of a model that has an exact solution, and otherwise the change of each field. */
export default function ModelRefinement({ open: { model, input, scenario } }: { open: OpenModel }) {
  const [wanted, setRefined] = useOption<Refined>('refined', 'h', check);
  const refined = scenario.time ? wanted : 'h';
  const levels = refinementLevels(input as ScenarioInput, refined);
  const study = useStudy('refinement', levels, levels.length);
  const found = study.readings.flatMap((one) => ('values' in one ? Object.keys(one.values) : []));
  const ending = (suffix: string) => [...new Set(found)].filter((name) => name.endsWith(suffix));
  const isChange = refined === 'tau' || ending('Error').length === 0;

  // A change arrives with the finer of its two runs, and estimates the error of the coarser.
  const readings = isChange ? study.readings.slice(1) : study.readings;
  const shown = isChange ? levels.slice(0, -1) : levels;
  const sizes = shown.map(({ h, tau }) => (refined === 'tau' ? tau : h));
  const curves = ending(isChange ? 'Change' : 'Error')
    .slice(0, MOST_CURVES)
    .map((measure) => {
      const samples = sizes.map((size, at): Sample => [size, valueOf(readings[at], measure)]);
      const order = asymptoticOrder(samples);
      const symbol = model.figures[measure] ?? `${measure.replace(/Change$/, '')}, L²`;
      const title = order === undefined ? symbol : `${symbol}: order ${formatOrder(order)}`;
      return { field: measure, symbol, title, measure, readings, samples, order };
    });
  const table = () => [
    ['h', 'tau', 'status', ...curves.map(({ measure }) => measure)],
    ...shown.map(({ h, tau }, at) => [
      ...[h, scenario.time && tau, statusOf(readings[at])],
      ...curves.map(({ measure }) => valueOf(readings[at], measure)),
    ]),
  ];
  const xTitle = { h: 'Mesh size h', tau: 'Time step τ', both: 'Mesh size h, with τ ∝ h' }[refined];
  return (
    <>
      <StudyPanel
        latex={() => orderLatex({ symbol: refined === 'tau' ? 'τ' : 'h', sizes, curves })}
        kind="refinement"
        isAlone
        study={study}
        table={table}
      >
        <CurvePlot
          slopes={slopesOf(curves)}
          curves={curves}
          x={{ title: xTitle, scale: 'log', values: sizes, ticks: sizes, format: formatSize }}
          y={{
            title: isChange ? 'Relative difference from the next finer run' : 'Error',
            log: true,
          }}
        />
      </StudyPanel>
      <section className="side-panel study-settings" aria-label="Refinement">
        <h2>How fast does the error fall?</h2>
        {scenario.time && (
          <Select
            label="Refine"
            value={refined}
            choices={refinements}
            onChange={(value) => setRefined(value as Refined)}
          />
        )}
        <OrderTable symbol={refined === 'tau' ? 'τ' : 'h'} sizes={sizes} curves={curves} />
        <FirstFailure readings={study.readings} />
        {isChange && (
          <p className="note">
            Each run is compared with the next finer one, by its values at the vertices or the
            centroids.
          </p>
        )}
      </section>
    </>
  );
}
