import { useMemo } from 'react';
import { colourScaleFor } from '../../field/colourMaps.ts';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { boundsOf, type Extent } from '../../field/locate.ts';
import { marksOf } from '../../field/Marks.tsx';
import type { Picture } from '../../field/picture.ts';
import { framesToFit, runPicture, whyNoPicture } from '../../field/runPicture.ts';
import { fieldsToRead, quantityOf, rangeOf, rangeOver } from '../../field/values.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { useFieldName } from '../../panels/FieldChooser.tsx';
import { useDisplay } from '../../state/display.ts';
import { frameAt, type Frame, type Run } from '../../state/run.ts';
import { difference } from './difference.ts';
import { runNames } from './runNames.ts';
import { useDerivedPin } from './useDerivedPin.ts';

/** Runs with different steps may have no time in common, which a difference must not hide. */
function describeTimes(...frames: (Frame | undefined)[]): string {
  const [now, then] = frames.map((frame) => formatNumber(frame?.time, 4));
  return now === then ? '' : `  ·  at t = ${now} and ${then}`;
}

function differencePicture(
  current: Picture,
  pinned: Picture,
  names: string,
  times: string,
): Picture {
  const { mesh, field } = difference(current, pinned);
  const { min, max } = rangeOf(field);
  const largest = Math.max(-min, max);
  return {
    mesh,
    field,
    scale: colourScaleFor({ min: field.components > 1 ? 0 : -largest, max: largest }),
    title: `Difference in ${quantityOf(field)}`,
    caption:
      max === -Infinity
        ? 'The two meshes do not overlap'
        : `${names}${times}  ·  largest ${formatNumber(largest)}`,
  };
}

interface ComparisonProps {
  pinned: Run;
  current: Run;
  /** The box round both, if they are solids. */
  extent?: Extent;
  showDifference: boolean;
}

/** Both runs on one colour scale and under one camera, at the times nearest to each other. */
export function Comparison({ pinned, current, extent, showDifference }: ComparisonProps) {
  const name = useFieldName();
  const time = useDisplay((state) => state.time);
  const fitsStep = useDisplay((state) => state.fitsStep);
  const failure = useDerivedPin(pinned, name);

  const sides = useMemo(() => {
    const now = frameAt(current, time);
    const fitted = (run: Run) => framesToFit(run, frameAt(run, now?.time), fitsStep, name);
    const range = rangeOver([pinned, current].flatMap(fitted), name);
    const side = (label: string, run: Run, frame = frameAt(run, now?.time)) => {
      const picture = frame && runPicture(run, frame, name, range, label);
      if (!frame || !picture) return { label, run };
      const marks = marksOf(run, frame, picture.exaggeration);
      return { label, run, frame, picture, marks, fields: fieldsToRead(frame, picture.field) };
    };
    const [before, after] = runNames(pinned.scenario, current.scenario);
    return [side(before, pinned), side(after, current)];
  }, [pinned, current, name, time, fitsStep]);
  const bounds = useMemo(
    () =>
      boundsOf(
        ...sides.flatMap(({ picture }) => (picture?.mesh.dimension === 2 ? picture.mesh : [])),
      ),
    [sides],
  );
  const contrast = useMemo(() => {
    const [before, after] = sides.map((side) => side.picture);
    if (!showDifference || !before || before.mesh.dimension !== after?.mesh.dimension)
      return undefined;
    const names = `${sides[1].label} − ${sides[0].label}`;
    return differencePicture(after, before, names, describeTimes(sides[1].frame, sides[0].frame));
  }, [sides, showDifference]);

  const linked = { bounds, extent };
  if (contrast) return <FieldCanvas picture={contrast} {...linked} />;
  const isAwaited = pinned.status === 'running';
  if (showDifference && !isAwaited && pinned.mesh?.dimension !== current.mesh?.dimension) {
    return <p className="placeholder">Problems of unequal dimension have no difference.</p>;
  }
  return sides.map(({ label, run, fields, picture, marks }) =>
    picture ? (
      <FieldCanvas key={label} picture={picture} readout={fields} marks={marks} {...linked} />
    ) : (
      <p key={label} className="placeholder">
        {label}.{' '}
        {(run === pinned && (failure ?? (isAwaited && 'Solving…'))) || whyNoPicture(run, name)}
      </p>
    ),
  );
}
