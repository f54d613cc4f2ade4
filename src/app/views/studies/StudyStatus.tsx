import type { Study } from './useStudy.ts';

const titles = { running: 'Computing', done: 'Done', cancelled: 'Cancelled', crashed: 'Stopped' };

function describeFailures(readings: { status: string }[]): string {
  const counts = ['not converged', 'refused'].flatMap((status) => {
    const count = readings.filter((reading) => reading.status === status).length;
    return count > 0 ? `, ${count} ${status}` : [];
  });
  return counts.join('');
}

export function StudyStatus({
  study,
  unit = 'runs',
}: {
  study: Study<{ status: string }>;
  unit?: string;
}) {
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
          : `${readings.length} of ${total} ${unit}${describeFailures(readings)}.`}{' '}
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
