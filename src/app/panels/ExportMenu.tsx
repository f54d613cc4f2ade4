import { useId, useRef } from 'react';
import { cancelArchive, saveArchive, useArchive } from '../export/archives.ts';
import { saveScenario } from '../export/scenarioFile.ts';
import { formatPercent } from '../../io/figures/format.ts';
import { saveTable } from '../results/saveTable.ts';
import type { Run } from '../state/run.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import { useScenario } from '../state/scenario.ts';

const MENU_WIDTH = 280;

/** Results are offered only from a run that has converged for the present settings. */
function exportsOf(run: Run | undefined) {
  const { input } = useScenario.getState();
  const { probes = [], cuts = [] } = run?.scenario ?? {};
  return [
    {
      title: 'Fields for ParaView',
      format: 'VTU, PVD',
      save: run && (() => saveArchive('results', input)),
    },
    { title: 'Probes', format: 'CSV', save: run && probes[0] && (() => saveTable('probes', run)) },
    { title: 'Cuts', format: 'CSV', save: run && cuts[0] && (() => saveTable('cuts', run)) },
    { title: 'Fluid balance', format: 'CSV', save: run && (() => saveTable('balance', run)) },
    { title: 'Scenario', format: 'JSON', save: () => saveScenario(input) },
    {
      title: 'First step’s system',
      format: 'Matrix Market',
      save: () => saveArchive('system', input),
    },
  ];
}

export function ExportMenu() {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const share = useArchive((state) => state.share);
  const solved = useRuns(({ shown }) => (shown?.status === 'converged' ? shown : undefined));
  const isStale = useIsStale();

  function placeUnder(button: HTMLElement): void {
    const { right, bottom } = button.getBoundingClientRect();
    const [left, top] = [Math.max(8, right - MENU_WIDTH) + scrollX, bottom + 4 + scrollY];
    menu.current?.style.setProperty('inset', `${top}px auto auto ${left}px`);
  }

  return (
    <>
      {share === undefined ? (
        <button
          type="button"
          popoverTarget={id}
          onClick={(event) => placeUnder(event.currentTarget)}
        >
          Export
        </button>
      ) : (
        <button type="button" onClick={cancelArchive}>
          Cancel export{share >= 0.01 && `, ${formatPercent(Math.round(100 * share) / 100)}`}
        </button>
      )}
      <div id={id} ref={menu} popover="auto" className="export-menu" style={{ width: MENU_WIDTH }}>
        {exportsOf(isStale ? undefined : solved).map(({ title, format, save }) => (
          <button
            key={title}
            type="button"
            disabled={!save}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={save}
          >
            {title} <span className="note">{format}</span>
          </button>
        ))}
      </div>
    </>
  );
}
