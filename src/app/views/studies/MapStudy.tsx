import { solvers } from '../../../scenario/registry.ts';
import { standInSolver } from '../../../studies/map.ts';
import { measures, type MeasureName } from '../../../studies/measures.ts';
import { valueOf } from '../../../studies/survey.ts';
import { cellOf } from '../../../studies/sweep-table.ts';
import { Select } from '../../controls/Select.tsx';
import { showAlert, useDisplay } from '../../state/display.ts';
import { setScenario, useScenario } from '../../state/scenario.ts';
import { AxisControls } from './AxisControls.tsx';
import { FirstFailure } from './FirstFailure.tsx';
import { planMap } from './mapPlan.ts';
import { lacksExactSolution, NoExactSolution } from './NoExactSolution.tsx';
import { nameCell, ParameterMap } from './ParameterMap.tsx';
import { describeReading, statusOf } from './readings.ts';
import { mapMeasures, useSettings } from './settings.ts';
import { StudyPanel } from './StudyPanel.tsx';
import { useStudy } from './useStudy.ts';

const choices = mapMeasures.map((value) => ({
  value,
  title: measures[value].title,
}));

export function MapStudy() {
  const input = useScenario((state) => state.input);
  const { probes, measured = [] } = useScenario((state) => state.scenario);
  const hasProbe = probes.length > 0;
  const isOffered: Partial<Record<MeasureName, boolean>> = {
    probeDisplacement: hasProbe,
    probePressure: hasProbe,
    misfit: measured.length > 0,
  };
  const { across, up, measure } = useSettings();
  // Loading a cell sets only what the map sets anyway, so the map is not computed again.
  const plan = planMap(input, [across, up], measure);
  const { scenarios } = plan.survey;
  const study = useStudy('survey', plan.survey, scenarios.length);
  const { readings } = study;
  const written = JSON.stringify(input);
  const loaded = scenarios.findIndex((scenario) => JSON.stringify(scenario) === written);

  function load(cell: number): void {
    const reason = setScenario(scenarios[cell]);
    showAlert(reason && `${nameCell(plan, cell)} is refused. ${reason}`);
  }
  const columns = plan.across.values.length;
  const table = () => [
    [across.path, up.path, 'status', measure],
    ...scenarios.map((_, cell) => [
      cellOf(plan.across.values[cell % columns]),
      cellOf(plan.up.values[Math.floor(cell / columns)]),
      statusOf(readings[cell]),
      valueOf(readings[cell], measure),
    ]),
  ];
  const standIn = standInSolver(input, measure);
  const isInexact = measures[measure].needsExactSolution && lacksExactSolution(readings);
  const obstacle = plan.fault ? <p role="alert">{plan.fault}</p> : isInexact && <NoExactSolution />;

  return (
    <>
      <StudyPanel kind="map" study={study} table={table} obstacle={obstacle}>
        <ParameterMap
          plan={plan}
          readings={readings}
          measure={measure}
          chosen={loaded}
          onChoose={load}
        />
      </StudyPanel>
      <section className="side-panel study-settings" aria-label="Map">
        <h2>Where does the method hold up?</h2>
        <Select
          label="Show"
          value={measure}
          choices={choices.filter(({ value }) => value === measure || (isOffered[value] ?? true))}
          onChange={(value) => useSettings.setState({ measure: value as MeasureName })}
        />
        <AxisControls
          label="Across"
          axis={across}
          onChange={(across) => useSettings.setState({ across })}
        />
        <AxisControls label="Up" axis={up} onChange={(up) => useSettings.setState({ up })} />
        <p className="note">
          List the values, or write log:from:to:count or lin:from:to:count. Click a cell to load its
          scenario.
          {measure === 'iterations' && ' Iterations are those of the hardest time step.'}
          {standIn && ` ${solvers[standIn].title} runs alone, with no direct solver to take over.`}
        </p>
        {loaded >= 0 && (
          <div className="loaded-cell" data-testid="loaded-cell">
            <p>{nameCell(plan, loaded)}</p>
            <p>
              {measures[measure].title}:{' '}
              <b>{describeReading(readings[loaded], measure) || 'not run'}</b>
            </p>
            <button
              type="button"
              onClick={() => useDisplay.setState({ view: 'solution', topic: undefined })}
            >
              Show this run
            </button>
          </div>
        )}
        <FirstFailure readings={loaded >= 0 ? readings.slice(loaded, loaded + 1) : readings} />
      </section>
    </>
  );
}
