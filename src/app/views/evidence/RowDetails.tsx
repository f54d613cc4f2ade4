import type { Entry } from '../../../studies/reproduction/selection.ts';
import type { RowVerdict } from '../../../studies/reproduction/verdict.ts';
import { describeSetting, formatLike, remarkOn } from '../../../studies/reproduction/wording.ts';
import { encodeLink } from '../../../io/link.ts';
import { PUBLISHED_ROW } from '../../state/display.ts';
import { recomputeRows } from './recompute.ts';
import { typeset } from './typeset.ts';

interface RowDetailsProps {
  entry: Entry;
  position: number;
  verdict?: RowVerdict;
}

export function RowDetails({ entry: { paper, table }, position, verdict }: RowDetailsProps) {
  const { setting, quantity, published, agreement, scenario, view } = table.rows[position];
  const value = verdict?.computed ?? undefined;
  const computed = value === undefined ? '' : `, computed ${formatLike(published, value)}`;
  const task = { paper: paper.id, table: table.id, row: position };
  const topic = `${PUBLISHED_ROW}${paper.id}/${table.id}/${position}`;
  return (
    <div className="toolbar details" role="group" aria-label="Selected value">
      <div className="stretch">
        <p>
          <b>{quantity}</b> {typeset(describeSetting(setting))}
        </p>
        <p className="note">
          {verdict && <b data-status={verdict.status}>{verdict.status}</b>}
          {typeset(`Published ${published}${computed}. Must agree ${agreement.text}. `)}
          {verdict && typeset(remarkOn(verdict))}
        </p>
      </div>
      <button type="button" onClick={() => void recomputeRows([task])}>
        Recompute this value
      </button>
      {scenario && <a href={encodeLink({ scenario, view, topic })}>Open as a scenario</a>}
    </div>
  );
}
