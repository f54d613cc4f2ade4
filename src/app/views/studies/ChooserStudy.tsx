import { useEffect, useState } from 'react';
import type { Trial, TrialMeasure } from '../../../studies/trials.ts';
import { valueOf } from '../../../studies/survey.ts';
import { withScheme } from '../../../studies/with-scheme.ts';
import { Segments } from '../../controls/Segments.tsx';
import { formatPercent } from '../../../io/figures/format.ts';
import { showAlert } from '../../state/display.ts';
import { setScenario, useScenario } from '../../state/scenario.ts';
import { ChooserPlot } from './ChooserPlot.tsx';
import { ChooserRefusals } from './ChooserRefusals.tsx';
import { ChooserTable } from './ChooserTable.tsx';
import { keepStudy, studyKey } from './keptStudies.ts';
import { useSettings } from './settings.ts';
import { StudyPanel } from './StudyPanel.tsx';
import { useStudy } from './useStudy.ts';
import { contestants } from './contestants.ts';

const errors = [
  { value: 'displacementError', title: 'Error of u' },
  { value: 'pressureError', title: 'Error of p' },
];
const efforts = [
  { value: '0', title: 'Quick meshes' },
  { value: '1', title: 'Finer' },
];
const columns: TrialMeasure[] = [
  'unknowns',
  'seconds',
  'displacementError',
  'pressureError',
  'oscillation',
  'massDefect',
];

function describeReference({ contest: { reference, drift } }: Trial): string {
  if (reference === 'exact')
    return 'Relative errors against the exact solution: H¹ for u, L² for p.';
  if (!reference)
    return 'There is no exact solution, and no refined one within reach, so no errors.';
  const trust = drift ? ` Its own u changed by ${formatPercent(drift)} in that refinement.` : '';
  return `Relative errors against “${contestants[reference].title}” on a finer mesh: at the vertices for u, L² for p.${trust}`;
}

/** Adopting a scheme from the table does not start the comparison again. */
function useProblem() {
  const input = useScenario((state) => state.input);
  const [adoption, setAdoption] = useState<{ before: typeof input; after: typeof input }>();
  const problem = adoption?.after === input ? adoption.before : input;
  function adopt(scheme: string): void {
    showAlert(setScenario(withScheme(problem, scheme)));
    setAdoption({ before: problem, after: useScenario.getState().input });
  }
  return { problem, adopt };
}

export function ChooserStudy() {
  const { problem, adopt } = useProblem();
  const current = useScenario((state) => state.scenario.method.scheme);
  const { effort, error } = useSettings();
  const [pointed, point] = useState<string>();
  const study = useStudy('chooser', { scenario: problem, effort }, (first) => first.contest.trials);
  const trials = study.readings;
  const input = useScenario((state) => state.input);
  // The comparison is found again after a visit to the adopted scheme's solution.
  useEffect(() => {
    if (input !== problem) keepStudy(studyKey('chooser', { scenario: input, effort }), trials);
  }, [input, problem, effort, trials]);
  const table = () => [
    ['scheme', 'cells', 'status', ...columns],
    ...trials.map((trial) => [
      trial.scheme,
      trial.cells,
      trial.status,
      ...columns.map((name) => valueOf(trial, name)),
    ]),
  ];
  const tools = (
    <>
      <Segments
        label="Error shown"
        value={error}
        choices={errors}
        onChange={(value) => useSettings.setState({ error: value as typeof error })}
      />
      <Segments
        label="Meshes"
        value={String(effort)}
        choices={efforts}
        onChange={(value) => useSettings.setState({ effort: Number(value) })}
      />
    </>
  );
  const shared = { trials, error, current, pointed, onPoint: point };
  return (
    <StudyPanel
      kind="methods"
      study={study}
      table={table}
      cited={trials.map(({ scheme }) => ({ method: { scheme } }))}
      tools={tools}
      isWide
    >
      {trials.length === 0 ? (
        <p className="placeholder">
          {study.state === 'running'
            ? 'The schemes appear here as they finish. Without an exact solution, a refined one comes first.'
            : 'No scheme was run.'}
        </p>
      ) : (
        <div className="chooser">
          <div className="chooser-plots">
            <ChooserPlot {...shared} cost="seconds" />
            <ChooserPlot {...shared} cost="unknowns" />
          </div>
          <section aria-label="Schemes">
            <h2>Which method for my problem?</h2>
            <p className="note">{describeReference(trials[0])} Click a scheme to use it.</p>
            <ChooserTable {...shared} onAdopt={adopt} />
            <ChooserRefusals trials={trials} />
            <p className="note">
              Oscillation sums the pressure’s secondary peaks and pits, over its largest value. The
              mass defect is the share of the last step’s fluid that the cells do not account for.
              Times are of single runs in this browser.
            </p>
          </section>
        </div>
      )}
    </StudyPanel>
  );
}
