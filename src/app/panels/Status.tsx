import { RemedyButton } from '../controls/RemedyButton.tsx';
import { formatCount } from '../../io/figures/format.ts';
import { openChooser } from '../state/display.ts';
import { undo } from '../state/history.ts';
import type { Run } from '../state/run.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import { useScenario } from '../state/scenario.ts';
import { cancelSolve, requestSolve } from '../state/solving.ts';
import { checkAccuracy } from './SidePanel.tsx';
import { Warnings } from './Warnings.tsx';
import { endTime, stepCount } from '../../time/time-steps.ts';

const titles = {
  running: 'Solving',
  converged: 'Solved',
  stalled: 'Not converged',
  cancelled: 'Cancelled',
  refused: 'Not solved',
  crashed: 'Stopped',
};

/** Counts the current step by how far its residual has come, on a logarithmic scale. */
function progressOf({ scenario, stepsDone, curves, estimated, history }: Run): number {
  if (estimated !== undefined) return estimated;
  const steps = stepCount(scenario);
  if (steps === undefined) return (history.at(-1)?.time ?? 0) / endTime(scenario);
  const curve = curves.at(-1);
  const residual = curve && curve.step > stepsDone ? curve.points.at(-1)?.residual : undefined;
  const share = Math.log(residual ?? 1) / Math.log(scenario.solver.tolerance);
  return (stepsDone + Math.max(0, Math.min(1, share || 0))) / steps;
}

function detailOf({
  status,
  scenario,
  stepsDone,
  curves,
  issues,
  notices,
  estimated,
}: Run): string {
  const steps = stepCount(scenario);
  const count = `${formatCount(stepsDone)}${steps ? ` of ${formatCount(steps)}` : ''} steps done.`;
  if (status === 'running') {
    if (estimated !== undefined) return 'Estimating the error…';
    const iteration = curves.at(-1)?.points.at(-1)?.iteration;
    if (iteration === undefined) return 'Assembling…';
    return steps !== 1 ? count : `Iteration ${iteration}`;
  }
  if (status === 'cancelled' && stepsDone > 0) return count;
  return [...issues.map(({ message }) => message), ...notices].join(' ');
}

/** The line under the picture: what the solver is doing, or what it has to say. */
export function Status() {
  const run = useRuns((state) => state.latest);
  const isStale = useIsStale();
  const canUndo = useScenario((state) => state.past.length > 0);
  if (!run) return null;
  const { status } = run;
  const isRunning = status === 'running';
  const doubts = status === 'converged' ? run.result!.warnings.length : 0;
  const remedies = (run.result?.remedies ?? run.issues.flatMap(({ remedy }) => remedy ?? [])).map(
    (remedy) => <RemedyButton key={remedy.title} remedy={remedy} />,
  );
  return (
    <>
      <Warnings />
      <div
        className="status"
        data-testid="status"
        data-status={status}
        data-stale={isStale}
        data-warned={doubts > 0}
      >
        <p role="status" aria-busy={isRunning}>
          <b>
            {titles[status]}
            {doubts > 0 && `, with ${doubts} warning${doubts > 1 ? 's' : ''}`}
          </b>{' '}
          {detailOf(run)}
          {isStale && !isRunning && ' The picture is of the last result.'}
        </p>
        {isRunning && (
          <div className="inline belated">
            <progress value={progressOf(run)} aria-label="Progress" />
            <button type="button" onClick={cancelSolve}>
              Cancel
            </button>
          </div>
        )}
        {status === 'converged' && !run.extras?.estimate && (
          <button
            type="button"
            title="Estimates the error, by further solves"
            onClick={checkAccuracy}
          >
            Check accuracy
          </button>
        )}
        {status === 'stalled' && remedies.length > 0 && <div className="ways-out">{remedies}</div>}
        {status === 'refused' && (
          <div className="ways-out">
            {remedies}
            {!/^(mesh\.path$|tables\.|measured\.)/.test(run.issues[0]?.path) && (
              <button type="button" onClick={openChooser}>
                Find a method
              </button>
            )}
            {canUndo && (
              <button type="button" onClick={undo}>
                Go back
              </button>
            )}
          </div>
        )}
        {(status === 'cancelled' || status === 'crashed') && (
          <button type="button" onClick={requestSolve}>
            Solve again
          </button>
        )}
      </div>
    </>
  );
}
