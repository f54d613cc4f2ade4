import type { Remedy, Warning } from '../../run/events.ts';
import { withRemedy } from '../../run/warnings/warning.ts';
import { plainWords } from '../controls/plainWords.ts';
import { showAlert } from '../state/display.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import { setScenario, useScenario } from '../state/scenario.ts';

const NONE: Warning[] = [];

function apply(remedy: Remedy): void {
  const refusal = setScenario(withRemedy(useScenario.getState().input, remedy));
  if (refusal) showAlert(plainWords(refusal));
}

/** What puts the picture in doubt. Like the picture, it stays until the next run replaces it. */
export function Warnings() {
  const warnings = useRuns(({ shown }) => shown?.result?.warnings ?? NONE);
  const isStale = useIsStale();
  if (warnings.length === 0) return null;
  return (
    <ul className="warnings" aria-label="Warnings" data-stale={isStale}>
      {warnings.map(({ code, message, remedy }) => (
        <li key={code} data-code={code}>
          <p>{plainWords(message)}</p>
          {remedy && (
            <button type="button" disabled={isStale} onClick={() => apply(remedy)}>
              {remedy.title}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
