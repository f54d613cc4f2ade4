import { curveSurvey, type Experiment, type Setting } from '../../../studies/experiment.ts';
import { measures } from '../../../studies/measures.ts';
import { residualSeries } from '../../panels/residualSeries.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import type { Progress } from '../../state/run.ts';
import { CurvePlot } from '../studies/CurvePlot.tsx';
import { formatParameter } from '../../../io/figures/labels.ts';
import { describeReading } from '../studies/readings.ts';
import { StudyStatus } from '../studies/StudyStatus.tsx';
import { useStudy } from '../studies/useStudy.ts';

interface LiveCurvesProps {
  experiment: Experiment;
  setting: Setting;
  run?: Progress;
}

function Residuals({ run, name, colour }: { run?: Progress; name: string; colour: number }) {
  const tolerance = run?.input.solver?.tolerance ?? 1e-8;
  return (
    <LinePlot
      label="The residual of the solver as it iterates"
      series={residualSeries(run?.curves ?? [], 'iterations', () => ({ name, colour }))}
      x={{ title: 'Iteration', include: [0, 40], wholeNumbers: true }}
      y={{ title: 'Relative residual', log: true, include: [1, tolerance / 10] }}
      levels={[{ value: tolerance, label: 'tolerance' }]}
    />
  );
}

/** The curves over the slider's whole range, their values where it stands, and the residual. */
export function LiveCurves({ experiment, setting, run }: LiveCurvesProps) {
  const { slider, curve, variants } = experiment;
  const plan = curveSurvey(experiment);
  const study = useStudy('survey', plan, plan.scenarios.length);
  const count = slider.values.length;
  const [measure] = curve.measures;
  const byVariant = Object.values(variants.options).map(({ title }, n) => ({
    title,
    measure,
    readings: study.readings.slice(n * count, (n + 1) * count),
  }));
  const chosen = Object.keys(variants.options).indexOf(setting.variant);
  const byMeasure = curve.measures.map((measure) => ({
    ...byVariant[chosen],
    title: measures[measure].title,
    measure,
  }));
  const curves = byMeasure.length > 1 ? byMeasure : byVariant;
  const { log } = measures[measure];
  const at = slider.values.indexOf(setting.value);

  return (
    <section className="experiment-curves" aria-label="Curves">
      <h3>
        {curve.title} at {slider.symbol} = {formatParameter(setting.value)}
      </h3>
      <dl>
        {curves.map(({ title, readings, measure }, n) => (
          <div key={title} aria-current={curves === byVariant && n === chosen}>
            <dt>
              <i className={`colour-${n + 1}`} /> {title}
            </dt>
            <dd data-testid={title}>{describeReading(readings[at], measure)}</dd>
          </div>
        ))}
      </dl>
      <CurvePlot
        curves={curves}
        x={{ ...slider, title: `${slider.label} ${slider.symbol}` }}
        y={{ title: curve.title, log, include: [0], wholeNumbers: measure === 'iterations' }}
        marked={setting.value}
      />
      {experiment.showsResidual && (
        <Residuals run={run} name={byVariant[chosen].title} colour={chosen + 1} />
      )}
      <StudyStatus study={study} />
    </section>
  );
}
