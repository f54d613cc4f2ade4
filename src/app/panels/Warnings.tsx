import type { Warning } from '../../run/events.ts';
import { RemedyButton } from '../controls/RemedyButton.tsx';
import { useIsStale, useRuns } from '../state/runs.ts';

const NONE: Warning[] = [];

/** What puts the picture in doubt. Like the picture, it stays until the next run replaces it. */
export function Warnings() {
  const warnings = useRuns(({ shown }) => shown?.result?.warnings ?? NONE);
  const isStale = useIsStale();
  if (warnings.length === 0) return null;
  return (
    <ul className="warnings" aria-label="Warnings" data-stale={isStale}>
      {warnings.map(({ code, message, remedy }) => (
        <li key={code} data-code={code}>
          <p>{message}</p>
          {remedy && <RemedyButton remedy={remedy} disabled={isStale} />}
        </li>
      ))}
    </ul>
  );
}
