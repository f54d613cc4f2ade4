import { useMemo, useRef } from 'react';
import * as z from 'zod';
import type { Frequency } from '../../../analysis/fourier/stencil.ts';
import type { MapEvent } from '../../../analysis/fourier/stream.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';
import { WorkerClient } from '../../../worker/client.ts';
import type { JobInput } from '../../../worker/jobs.ts';
import { Segments } from '../../controls/Segments.tsx';
import { savePng } from '../../export/figures.ts';
import { chooseSmoother } from '../../panels/edits.ts';
import { showAlert } from '../../state/display.ts';
import { useOption } from '../../state/options.ts';
import { useScenario } from '../../state/scenario.ts';
import { useJob } from '../../state/useJob.ts';
import { DampingPanel } from './DampingPanel.tsx';
import { HeatMap } from './HeatMap.tsx';
import { drawableFields, ModePicture } from './ModePicture.tsx';
import type { Analysis } from './useAnalysis.ts';

const smootherChoices = [
  { value: 'vanka-additive', title: 'Vanka', description: 'Additive Vanka' },
  { value: 'bsr-exact', title: 'Exact BSR', description: 'Exact Braess–Sarazin' },
  { value: 'bsr-inexact', title: 'Inexact BSR', description: 'Inexact Braess–Sarazin' },
];

/** A click is answered while the map is still being refined. */
const modeClient = new WorkerClient();

function useMode(input: ScenarioInput | undefined, { damping }: MapEvent, theta: Frequency) {
  const request = useMemo(
    (): JobInput<'fourierMode'> | undefined => input && [input, damping, theta],
    [input, damping, theta],
  );
  const { events, failure } = useJob(modeClient, 'fourierMode', request);
  return { mode: events.at(0), failure };
}

const frequencyCheck = z.tuple([z.number(), z.number()]);
const nameCheck = z.string();

/** The map, the mode chosen on it (by default the slowest), and the choice of damping. */
export function Findings({ analysis, map }: { analysis: Analysis; map: MapEvent }) {
  const pictures = useRef<HTMLDivElement>(null);
  const smoother = useScenario((state) => state.scenario.solver.smoother ?? '');
  const [chosen, setChosen] = useOption<Frequency | undefined>(
    'frequency',
    undefined,
    frequencyCheck,
  );
  const [fieldName, setFieldName] = useOption('modeField', '', nameCheck);
  const theta = chosen ?? map.slowest;
  const { mode, failure } = useMode(analysis.input, map, theta);
  const fields = useMemo(() => (mode ? drawableFields(mode) : []), [mode]);
  const drawn = fields.find(({ field }) => field.name === fieldName) ?? fields.at(0);
  const save = () =>
    pictures.current &&
    savePng('fourier.png', pictures.current).catch((error: Error) =>
      showAlert(`The figure could not be saved. ${error.message}`),
    );

  return (
    <>
      <div className="toolbar">
        <Segments
          label="Smoother analysed"
          value={smoother}
          choices={smootherChoices}
          onChange={chooseSmoother}
        />
        <div className="inline push">
          <button type="button" disabled={!chosen} onClick={() => setChosen(undefined)}>
            Slowest mode
          </button>
          <select
            aria-label="Field of the mode"
            value={drawn?.field.name}
            onChange={(event) => setFieldName(event.target.value)}
          >
            {fields.map(({ field, title }) => (
              <option key={field.name} value={field.name}>
                {title}
              </option>
            ))}
          </select>
          <button type="button" aria-label="Save the figure as PNG" onClick={save}>
            PNG
          </button>
        </div>
      </div>
      <div className="pictures" ref={pictures} data-stale={analysis.isStale}>
        <HeatMap map={map} chosen={theta} onChoose={setChosen} />
        {mode && drawn ? (
          <ModePicture mode={mode} {...drawn} />
        ) : (
          <p className="placeholder belated">{failure ?? 'Finding the mode…'}</p>
        )}
      </div>
      <DampingPanel analysis={analysis} map={map} />
    </>
  );
}
