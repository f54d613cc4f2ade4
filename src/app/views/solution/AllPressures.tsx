import { useMemo } from 'react';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { framesToFit, runPicture } from '../../field/runPicture.ts';
import { rangeOver } from '../../field/values.ts';
import { networkTitle } from '../../panels/networks.ts';
import { useDisplay } from '../../state/display.ts';
import type { Frame, Run } from '../../state/run.ts';
import { brushing } from './brushing.tsx';
import type { Brush } from './useBrush.ts';

/** Under one camera. Each has its own colours, since an artery's level would flatten a vein's. */
export default function AllPressures({
  run,
  frame,
  brush,
}: {
  run: Run;
  frame: Frame;
  brush?: Brush;
}) {
  const fitsStep = useDisplay((state) => state.fitsStep);
  const pictures = useMemo(
    () =>
      run.scenario.material.networks.flatMap((network, i) => {
        const name = `p${i + 1}`;
        const range = rangeOver(framesToFit(run, frame, fitsStep, name), name);
        return runPicture(run, frame, name, range, networkTitle(network, i)) ?? [];
      }),
    [run, frame, fitsStep],
  );
  return (
    <div className="picture-grid">
      {pictures.map((picture) => (
        <FieldCanvas key={picture.field.name} picture={picture} {...brushing(brush, picture)} />
      ))}
    </div>
  );
}
