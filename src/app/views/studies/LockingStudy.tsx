import { lockingContestants, lockingRatios, lockingSurvey } from '../../../studies/locking.ts';
import { measures } from '../../../studies/measures.ts';
import { valueOf } from '../../../studies/survey.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { ColumnHeads } from '../../controls/ColumnHeads.tsx';
import { Select } from '../../controls/Select.tsx';
import { readMeshFile } from '../../meshes/files.ts';
import { useScenario } from '../../state/scenario.ts';
import { useJob } from '../../state/useJob.ts';
import { CurvePlot } from './CurvePlot.tsx';
import { FirstFailure } from './FirstFailure.tsx';
import { lacksExactSolution, NoExactSolution } from './NoExactSolution.tsx';
import { describeReading, statusOf } from './readings.ts';
import { StudyPanel } from './StudyPanel.tsx';
import { useSettings } from './settings.ts';
import { useStudy } from './useStudy.ts';

const client = new WorkerClient(readMeshFile);

const ticks = [0, 0.4, 0.49, 0.499, 0.4999, 0.49999, 0.499999];

export function LockingStudy() {
  const input = useScenario((state) => state.input);
  const check = useJob(client, 'growingLoads', input);
  const loadsGrow = check.events[0]?.grows;
  const plan = lockingSurvey(input, loadsGrow ? [] : lockingRatios);
  const study = useStudy('survey', plan, plan.scenarios.length);
  const measure = useSettings((settings) => settings.error);
  const count = lockingRatios.length;
  const curves = lockingContestants(input).map(({ title }, n) => ({
    title,
    measure,
    readings: study.readings.slice(n * count, (n + 1) * count),
  }));
  const table = () => [
    ['method', 'nu', 'status', ...plan.measures],
    ...curves.flatMap(({ title, readings }) =>
      lockingRatios.map((nu, at) => [
        title,
        nu,
        statusOf(readings[at]),
        ...plan.measures.map((name) => valueOf(readings[at], name)),
      ]),
    ),
  ];
  const isColumn = useScenario((state) => state.scenario.mesh.type === 'interval');
  const obstacle = isColumn ? (
    <p>Nothing locks on an interval. Choose a problem in 2D or 3D for this study.</p>
  ) : loadsGrow ? (
    <NoExactSolution>
      The exact solution of this problem changes volume, so its loads grow with λ. The error of any
      method may then grow with ν, and says nothing of locking.
    </NoExactSolution>
  ) : (
    lacksExactSolution(study.readings) && <NoExactSolution />
  );

  return (
    <>
      <StudyPanel
        kind="locking"
        study={study}
        table={table}
        cited={lockingContestants(input)}
        obstacle={obstacle}
      >
        <CurvePlot
          curves={curves}
          x={{
            title: 'Poisson ratio ν, logarithmic in 0.5 − ν',
            scale: 'poisson',
            values: lockingRatios,
            ticks,
          }}
          y={{ title: measures[measure].title, log: true }}
        />
      </StudyPanel>
      <section className="side-panel study-settings" aria-label="Locking">
        <h2>Does the error grow with ν?</h2>
        <Select
          label="Show"
          value={measure}
          choices={plan.measures.map((value) => ({ value, title: measures[value].title }))}
          onChange={(value) => useSettings.setState({ error: value as typeof measure })}
        />
        <table className="readings" hidden={Boolean(obstacle)}>
          <ColumnHeads titles={['ν', ...curves.map(({ title }) => title)]} />
          <tbody>
            {lockingRatios.map((nu, at) => (
              <tr key={nu}>
                <th scope="row">{nu}</th>
                {curves.map(({ title, readings }) => (
                  <td key={title}>{describeReading(readings[at], measure)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {!isColumn && <FirstFailure readings={study.readings} />}
        <p className="note">
          A method locks if its error grows as ν nears 0.5 while the loads stay bounded. A relative
          error of 1 is no better than not moving at all. This study sets ν in all regions, the
          method and the solver itself.
        </p>
      </section>
    </>
  );
}
