import { misfitName } from '../../scenario/values/measured.ts';
import type { Measurement } from '../../scenario/values/measured-schema.ts';
import { formatNumber } from '../../io/figures/format.ts';
import type { Run } from '../state/run.ts';

/** How far the curves that are plotted lie from their measured tables. */
export function Misfits({ run, fits }: { run: Run; fits(entry: Measurement): boolean }) {
  const misfits = (run.scenario.measured ?? []).flatMap((entry, n) => {
    const misfit = run.result?.figures?.[misfitName(n)];
    return fits(entry) && misfit !== undefined
      ? `${formatNumber(misfit)} from “${entry.table}”`
      : [];
  });
  if (misfits.length === 0) return null;
  return (
    <p className="note" data-testid="misfits">
      Root-mean-square misfit: {misfits.join(', ')}.
    </p>
  );
}
