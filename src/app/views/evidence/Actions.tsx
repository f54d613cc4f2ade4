import { tasksOf, type Entry } from '../../../studies/reproduction/selection.ts';
import { formatCount } from '../../../io/figures/format.ts';
import { cancel, recompute, useEvidence } from './recompute.ts';

/** Stays in sight above the tables that it recomputes. */
export function Actions({ entries }: { entries: Entry[] }) {
  const progress = useEvidence((state) => state.progress);
  const [quick, all] = [false, true].map(
    (full) => entries.flatMap((entry) => tasksOf(entry, full)).length,
  );
  return (
    <div className="toolbar actions">
      <button type="button" className="primary" onClick={() => void recompute(entries, false)}>
        Recompute {formatCount(quick)} quick values
      </button>
      {all > quick && (
        <button type="button" onClick={() => void recompute(entries, true)}>
          Recompute all {formatCount(all)}
        </button>
      )}
      {progress && (
        <>
          <button type="button" onClick={cancel}>
            Cancel
          </button>
          <progress value={progress.done} max={progress.total} aria-label="Progress" />
          <span className="note">
            {formatCount(progress.done)} of {formatCount(progress.total)}
          </span>
        </>
      )}
      <span className="note push legend">
        <span data-status="matches">matches the published value</span>
        <span data-status="trend">follows its trend</span>
        <span data-status="differs">differs</span>
      </span>
    </div>
  );
}
