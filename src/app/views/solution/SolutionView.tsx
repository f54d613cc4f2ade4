import { lazy, Suspense, useMemo } from 'react';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { marksOf } from '../../field/Marks.tsx';
import { framesToFit, runPicture, whyNoPicture } from '../../field/runPicture.ts';
import { fieldsToRead, rangeOver } from '../../field/values.ts';
import { useFieldName } from '../../panels/FieldChooser.tsx';
import { FieldPanel } from '../../panels/FieldPanel.tsx';
import { usePredictedSlope } from '../../panels/predictedSlope.ts';
import { SidePanel } from '../../panels/SidePanel.tsx';
import { ALL_PRESSURES, useDisplay } from '../../state/display.ts';
import { pinRun } from '../../state/pin.ts';
import { frameAt } from '../../state/run.ts';
import { useRuns } from '../../state/runs.ts';
import { brushing } from './brushing.tsx';
import { ScaleNote } from './ScaleNote.tsx';
import { useBrush, type Brush } from './useBrush.ts';

const AllPressures = lazy(() => import('./AllPressures.tsx'));
const BrushBar = lazy(() => import('./BrushBar.tsx'));

function SolutionPicture({ brush }: { brush?: Brush }) {
  const wantsAll = useDisplay((state) => state.field === ALL_PRESSURES);
  const run = useRuns((state) => state.shown);
  const fitsStep = useDisplay((state) => state.fitsStep) && (run?.frames.length ?? 0) > 1;
  const heldPeak = useRuns((state) => (fitsStep ? 0 : state.heldPeak));
  const time = useDisplay((state) => state.time);
  const name = useFieldName();
  const frame = run && frameAt(run, time);
  const picture = useMemo(() => {
    if (!run || !frame) return undefined;
    const { min, max } = rangeOver(framesToFit(run, frame, fitsStep, name), name);
    return runPicture(run, frame, name, { min, max: name === 'u' ? Math.max(max, heldPeak) : max });
  }, [run, frame, name, heldPeak, fitsStep]);
  const marks = useMemo(
    () => run && frame && marksOf(run, frame, picture?.exaggeration),
    [run, frame, picture],
  );
  if (!run || !frame || !picture) return <p className="placeholder">{whyNoPicture(run, name)}</p>;

  const { material } = run.scenario;
  if (wantsAll && material.networks.length > 1)
    return (
      <Suspense>
        <AllPressures run={run} frame={frame} brush={brush} />
      </Suspense>
    );
  return (
    <>
      <FieldCanvas
        picture={picture}
        readout={fieldsToRead(frame, picture.field)}
        marks={marks}
        {...brushing(brush, picture)}
      />
      {name === 'u' && <ScaleNote run={run} heldPeak={heldPeak} />}
    </>
  );
}

export default function SolutionView() {
  const slope = usePredictedSlope();
  const mesh = useRuns(({ shown }) => shown?.mesh);
  const brush = useBrush(mesh);
  const canPin = useRuns(({ shown }) => shown?.status === 'converged');
  const pinAndCompare = () => {
    pinRun();
    useDisplay.setState({ view: 'compare' });
  };
  const pin = (
    <button type="button" aria-label="Pin to compare" disabled={!canPin} onClick={pinAndCompare}>
      Pin<span className="widest-only"> to compare</span>
    </button>
  );
  return (
    <>
      <FieldPanel
        tools={pin}
        bar={
          <Suspense>{brush && <BrushBar brush={brush} isSolid={mesh?.dimension === 3} />}</Suspense>
        }
        offersAll
      >
        <SolutionPicture brush={brush} />
      </FieldPanel>
      <SidePanel extra={slope} />
    </>
  );
}
