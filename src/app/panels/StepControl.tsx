import { DEFAULT_TIME_TOLERANCE, kindOf, spansOf } from '../../time/time-steps.ts';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { decades } from '../controls/stops.ts';
import { openSetup } from '../state/display.ts';
import { useScenario } from '../state/scenario.ts';

const stepStops = decades(-8, 4);
const toleranceStops = decades(-5, -1);

/** The one number that makes the steps shorter: τ, or the tolerance where the run chooses them. */
export function StepControl() {
  const scenario = useScenario((state) => state.scenario);
  const { time, stages } = scenario;
  const owners = stages?.map((stage) => stage.time ?? {}) ?? [{}];
  const kinds = spansOf(scenario).map(({ control }) => kindOf(control));
  const follows = (kind: string, key: 'step' | 'tolerance') =>
    kinds.some((each, n) => each === kind && owners[n].end !== 0 && !owners[n][key]);
  if (kindOf(time) === 'fixed' && follows('fixed', 'step'))
    return <ScenarioNumber path="time.step" label="Time step" symbol="τ" stops={stepStops} />;
  if (kindOf(time) === 'adaptive' && follows('adaptive', 'tolerance')) {
    const usual = time.tolerance === undefined && { value: DEFAULT_TIME_TOLERANCE };
    return (
      <ScenarioNumber
        path="time.tolerance"
        label="Time tolerance"
        stops={toleranceStops}
        {...usual}
      />
    );
  }
  return (
    <button type="button" onClick={() => openSetup(stages ? 'stages' : 'time')}>
      {stages ? 'Times of the stages…' : 'Times of the steps…'}
    </button>
  );
}

/** How long the run lasts, where one number says that. */
export function DurationControl() {
  const { time, stages } = useScenario((state) => state.scenario);
  if (stages || kindOf(time) === 'listed') return null;
  return kindOf(time) === 'fixed' ? (
    <ScenarioNumber path="time.steps" label="Number of steps" />
  ) : (
    <ScenarioNumber path="time.end" label="End time" />
  );
}
