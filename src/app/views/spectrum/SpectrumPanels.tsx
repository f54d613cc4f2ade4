import { useMemo, type ReactNode } from 'react';
import * as z from 'zod';
import type { RunResult } from '../../../run/events.ts';
import { planMesh } from '../../../scenario/meshes/types.ts';
import type { MeshSpec } from '../../../scenario/meshes/schema.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { withChanges, type Changes } from '../../../studies/grid.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { Segments } from '../../controls/Segments.tsx';
import { saveCsv } from '../../export/csv.ts';
import { readMeshFile } from '../../meshes/files.ts';
import { formatCount, formatNumber } from '../../../io/figures/format.ts';
import { linkedStore, SHARED } from '../../state/options.ts';
import { useJob } from '../../state/useJob.ts';
import { planMap } from '../studies/mapPlan.ts';
import { ParameterMap } from '../studies/ParameterMap.tsx';
import type { TypedAxis } from '../studies/settings.ts';
import { StudyStatus } from '../studies/StudyStatus.tsx';
import { useStudy } from '../studies/useStudy.ts';
import { EigenvalueLine } from './EigenvalueLine.tsx';
import '../studies/studies.css';
import './spectrum.css';

interface SpectrumPanelsProps {
  input: ScenarioInput;
  mesh?: MeshSpec;
  /** Changes that make a run cheaper and leave its spectrum alone. */
  shortcuts: Changes;
  axes: (TypedAxis & { title?: string })[];
  /** The value of a path in the scenario, with its defaults. */
  valueAt(path: string): unknown;
  onChoose(changes: Changes): void;
  /** Says which preconditioner the eigenvalues belong to. */
  preconditioner?: string;
  /** The controls of the axes. */
  children: ReactNode;
}

const client = new WorkerClient(readMeshFile);
const useMeshChoice = linkedStore(SHARED, { size: 'coarse' }, { size: z.enum(['coarse', 'own']) });
const sizes = [
  { value: 'coarse', title: 'Coarse mesh', description: 'Small enough to find every eigenvalue' },
  { value: 'own', title: 'Own mesh' },
];

/** Most schemes then have few enough unknowns for a dense solve. */
const FEW_CELLS = 48;

function coarsened(mesh: MeshSpec): Changes {
  // Even unrefined a shell has thousands of cells. Points near its wall lie outside the coarsest.
  if (mesh.type === 'shell')
    return { mesh: { ...mesh, cells: [2, 1], refine: 0 }, probes: [], cuts: [] };
  const { generator, refinements, halved } = planMesh(mesh);
  const { cells = Infinity, dimension = 2 } = generator ?? {};
  const kept = Math.max(0, Math.floor(Math.log2(FEW_CELLS / cells) / dimension));
  return { mesh: { ...mesh, ...halved(Math.min(0, kept - refinements)) } };
}

function Findings({ result: { figures = {}, spectrum, unknowns } }: { result: RunResult }) {
  return (
    <p className="spectrum-findings">
      Condition number <b data-testid="condition-number">{formatNumber(figures.conditionNumber)}</b>
      <span className="note">
        Magnitudes from {formatNumber(figures.smallestEigenvalue)} to{' '}
        {formatNumber(figures.largestEigenvalue)}, with {formatCount(unknowns)} unknowns.{' '}
        {spectrum?.method === 'lanczos' && 'Between those two, the dots are Lanczos estimates.'}
      </span>
    </p>
  );
}

/** The eigenvalues of one scenario over a map of its condition number, and the map's settings. */
export function SpectrumPanels(props: SpectrumPanelsProps) {
  const { input, mesh, shortcuts, axes, valueAt, onChoose, preconditioner, children } = props;
  const { size } = useMeshChoice();
  const base = withChanges(input, {
    ...shortcuts,
    ...(mesh && size === 'coarse' && coarsened(mesh)),
  });
  const written = JSON.stringify({ ...base, spectrum: true });
  const request = useMemo(() => JSON.parse(written) as ScenarioInput, [written]);
  const job = useJob(client, 'result', request);
  const [result] = job.events;

  const planned = planMap(base, axes, 'conditionNumber');
  const [across, up] = [planned.across, planned.up].map((axis, n) => ({
    ...axis,
    title: axes[n].title ?? axis.title,
  }));
  const plan = { ...planned, across, up };
  const study = useStudy('survey', plan.survey, plan.survey.scenarios.length);
  const columns = across.values.length;
  const [column, row] = [across, up].map(({ path, values }) => values.indexOf(valueAt(path)));
  const choose = (cell: number) =>
    onChoose({
      [across.path]: across.values[cell % columns],
      [up.path]: up.values[Math.floor(cell / columns)],
    });
  const eigenvalues = result?.spectrum?.eigenvalues ?? [];

  return (
    <>
      <section className="field-panel spectrum" aria-label="Spectrum">
        <div className="toolbar">
          <Segments
            label="Mesh for the spectrum"
            value={size}
            choices={sizes}
            onChange={(size) => useMeshChoice.setState({ size })}
          />
          <button
            type="button"
            className="push"
            aria-label="Save the eigenvalues as CSV"
            disabled={!result}
            onClick={() =>
              saveCsv('eigenvalues.csv', [['eigenvalue'], ...eigenvalues.map((value) => [value])])
            }
          >
            CSV
          </button>
        </div>
        {preconditioner && (
          <p className="note" data-testid="preconditioner">
            {preconditioner}
          </p>
        )}
        <div className="spectrum-line" data-stale={job.input !== request}>
          {result ? (
            <Findings result={result} />
          ) : (
            <p role="status">{job.failure ?? 'Computing…'}</p>
          )}
          <EigenvalueLine eigenvalues={eigenvalues} />
        </div>
        <div className="pictures">
          {plan.fault ? (
            <p className="placeholder" role="alert">
              {plan.fault}
            </p>
          ) : (
            <ParameterMap
              plan={plan}
              readings={study.readings}
              measure="conditionNumber"
              chosen={column < 0 || row < 0 ? undefined : row * columns + column}
              onChoose={choose}
            />
          )}
        </div>
        <StudyStatus study={study} />
      </section>
      <section className="side-panel study-settings" aria-label="Map">
        <h2>Where does the preconditioner hold up?</h2>
        <p className="note">
          The condition number is the largest magnitude of an eigenvalue over the smallest. At
          worst, the iterations of MINRES grow in proportion to it. Click a cell of the map to see
          its eigenvalues.
        </p>
        {children}
      </section>
    </>
  );
}
