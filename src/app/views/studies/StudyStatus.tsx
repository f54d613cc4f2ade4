import type { Reading } from '../../../studies/survey.ts';
import type { Study } from './useStudy.ts';

const titles = { running: 'Computing', done: 'Done', cancelled: 'Cancelled', crashed: 'Stopped' };

function describeFailures(readings: Reading<string>[]): string {
  const counts = ['not converged', 'refused'].flatMap((status) => {
    const count = readings.filter((reading) => reading.status === status).length;
    return count > 0 ? `, ${count} ${status}` : [];
  });
  return counts.join('');
}

export function StudyStatus({ study }: { study: Study<Reading<string>> }) {
  const { readings, total, state, failure } = study;
  const isRunning = state === 'running';
  return (
    <div
      className="status"
      data-testid="study"
      data-status={state === 'done' ? 'converged' : state}
    >
      <p role="status" aria-busy={isRunning}>
        <b>{titles[state]}</b>{' '}
        {total === undefined
          ? ''
          : `${readings.length} of ${total} runs${describeFailures(readings)}.`}{' '}
        {failure}
      </p>
      {isRunning && <progress value={total && readings.length} max={total} aria-label="Progress" />}
      {state !== 'done' && (
        <button type="button" onClick={isRunning ? study.cancel : study.restart}>
          {isRunning ? 'Cancel' : 'Start again'}
        </button>
      )}
    </div>
  );
}
