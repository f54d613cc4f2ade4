import { useMemo } from 'react';
import * as z from 'zod';
import { Segments } from '../../controls/Segments.tsx';
import { extentOf } from '../../field/locate.ts';
import { FieldPanel } from '../../panels/FieldPanel.tsx';
import { SidePanel } from '../../panels/SidePanel.tsx';
import { linkedStore } from '../../state/options.ts';
import { pinRun, unpinRun } from '../../state/pin.ts';
import type { Run } from '../../state/run.ts';
import { useRuns } from '../../state/runs.ts';
import { changesBetween } from './changes.ts';
import { Comparison } from './Comparison.tsx';

const LISTED_CHANGES = 3;

const layouts = [
  { value: 'both', title: 'Side by side' },
  { value: 'difference', title: 'Difference' },
];

const useLayout = linkedStore(
  'compare',
  { layout: 'both' },
  { layout: z.enum(layouts.map(({ value }) => value)) },
);

function describeChanges(pinned: Run, current: Run): string {
  const changes = changesBetween(pinned.scenario, current.scenario);
  if (changes.length === 0) return 'The two runs are the same. Change any control.';
  const listed = changes.slice(0, LISTED_CHANGES).map((c) => `${c.name}: ${c.before} → ${c.after}`);
  const more = changes.length - listed.length;
  return [...listed, ...(more > 0 ? [`and ${more} more`] : [])].join('; ');
}

export default function CompareView() {
  const pinned = useRuns((state) => state.pinned);
  const shown = useRuns((state) => state.shown);
  const { layout } = useLayout();
  const [before, after] = [pinned?.mesh, shown?.mesh];
  const extent = useMemo(
    () => (before?.dimension === 3 && after?.dimension === 3 ? extentOf(before, after) : undefined),
    [before, after],
  );
  const pin = (
    <button type="button" disabled={shown?.status !== 'converged'} onClick={pinRun}>
      Pin this run
    </button>
  );
  if (!pinned || !shown) {
    return (
      <>
        <FieldPanel>
          <div className="placeholder">
            <p>
              {pinned
                ? 'The two runs appear here once the current one is solved.'
                : 'Pin a run, then change anything. The two appear here side by side.'}
            </p>
            {!pinned && pin}
          </div>
        </FieldPanel>
        <SidePanel />
      </>
    );
  }
  const bar = (
    <div className="toolbar">
      <Segments
        label="Comparison"
        value={layout}
        choices={layouts}
        onChange={(layout) => useLayout.setState({ layout })}
      />
      <p className="note stretch" data-testid="changes">
        {describeChanges(pinned, shown)}
      </p>
    </div>
  );
  const tools = (
    <>
      {pin}
      <button type="button" onClick={unpinRun}>
        Unpin
      </button>
    </>
  );
  return (
    <>
      <FieldPanel tools={tools} bar={bar} extent={extent}>
        <Comparison
          pinned={pinned}
          current={shown}
          extent={extent}
          showDifference={layout === 'difference'}
        />
      </FieldPanel>
      <SidePanel />
    </>
  );
}
