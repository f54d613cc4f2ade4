import * as z from 'zod';
import { withChanges } from '../../../studies/grid.ts';
import { measures, type MeasureName } from '../../../studies/measures.ts';
import { valueOf } from '../../../studies/survey.ts';
import { Select } from '../../controls/Select.tsx';
import { formatNumber } from '../../../io/figures/format.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import type { Series } from '../../../io/figures/series.ts';
import { EigenvalueLine } from '../spectrum/EigenvalueLine.tsx';
import { useOption } from '../../state/options.ts';
import { useStudy } from '../studies/useStudy.ts';
import { titleOf, valuesOf } from './ModelSpectrum.tsx';
import type { PanelProps } from './panelProps.ts';
import { parametersOf, type OpenModel } from './useModel.ts';

const constants: MeasureName[] = ['continuity', 'babuska', 'guarantee', 'infSup'];

/** The constants need no solution, so MINRES may stop at once. */
const NO_SOLVE = { 'solver.tolerance': 0.99 };

const keyCheck = z.string();

function Constants({ open }: { open: OpenModel }) {
  const sliders = parametersOf(open).filter(([, { stops }]) => stops);
  const [wanted, choose] = useOption('varied', 'kappa', keyCheck);
  const [key, parameter] = sliders.find(([each]) => each === wanted) ?? sliders[0];
  const values = valuesOf({ ...parameter, stops: parameter.stops!.filter(Boolean) }).map(Number);
  // With every default written out, moving this parameter's own slider leaves the plan as it is.
  const base = withChanges(open.input, { parameters: open.scenario.parameters, ...NO_SOLVE });
  const scenarios = values.map((value) => withChanges(base, { [`parameters.${key}`]: value }));
  const { readings } = useStudy('survey', { scenarios, measures: constants }, values.length);
  const series = constants.map((name, n) => ({
    name: measures[name].title,
    colour: n + 1,
    dashed: name === 'guarantee',
    points: readings.flatMap((reading, at): Series['points'] => {
      const constant = valueOf(reading, name);
      return constant ? [[values[at], constant]] : [];
    }),
  }));
  const present = Number(open.scenario.parameters[key]);
  return (
    <>
      <Select
        label="Constants against"
        value={key}
        choices={sliders.map(([value, each]) => ({ value, title: titleOf(each) }))}
        onChange={choose}
      />
      <LinePlot
        label="The stability constants against a parameter"
        series={series.filter(({ points }) => points.length > 0).reverse()}
        x={{ title: titleOf(parameter), log: true, include: [...values, present] }}
        y={{ title: 'Constant', log: true, include: [0.01, 10] }}
        overlay={({ place }, { height }) =>
          present > 0 && (
            <line className="cursor-line" x1={place(present)} x2={place(present)} y2={height} />
          )
        }
      />
    </>
  );
}

/** The eigenvalues in the chosen norms, over the constants that they give along one parameter. */
export default function Stability({ open, run: { shown, failure } }: PanelProps) {
  const { figures, spectrum } = shown?.result ?? {};
  if (failure) return <p className="placeholder">There are no constants to show.</p>;
  return (
    <div className="stability">
      <div className="spectrum-line">
        <p className="spectrum-findings">
          Babuška constant <b data-testid="babuska">{formatNumber(figures?.smallestEigenvalue)}</b>
          <span className="note">No eigenvalue lies nearer to zero.</span>
        </p>
        <EigenvalueLine eigenvalues={spectrum?.eigenvalues ?? []} />
      </div>
      <Constants open={open} />
    </div>
  );
}
