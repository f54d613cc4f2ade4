import { latestTrials, type Trial } from '../../../studies/trials.ts';
import { contestants } from './contestants.ts';

/** The schemes that have no row, and why. A reason can stand for several. */
export function ChooserRefusals({ trials }: { trials: Trial[] }) {
  const groups = new Map<string, Trial[]>();
  for (const trial of latestTrials(trials)) {
    if (trial.status === 'converged') continue;
    const reason = trial.message ?? trial.reason;
    groups.set(reason, [...(groups.get(reason) ?? []), trial]);
  }
  if (groups.size === 0) return null;
  return (
    <dl className="refusals">
      {[...groups].map(([reason, alike]) => (
        <div key={reason}>
          <dt>
            <b>{alike[0].status === 'refused' ? 'Refused' : 'Not converged'}:</b>{' '}
            {alike.map(({ scheme }) => contestants[scheme].title).join('; ')}
          </dt>
          <dd>{reason}</dd>
        </div>
      ))}
    </dl>
  );
}
