import { useMemo } from 'react';
import * as z from 'zod';
import { Segments } from '../../controls/Segments.tsx';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { runPicture, whyNoPicture } from '../../field/runPicture.ts';
import { rangeOver } from '../../field/values.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { Status } from '../../panels/Status.tsx';
import { SHARED, useOption } from '../../state/options.ts';
import { useIsStale, useRuns } from '../../state/runs.ts';
import { Outdated } from './Outdated.tsx';

const quantities = [
  { value: 'u', title: 'Displacement' },
  { value: 'p', title: 'Pressure' },
];
const [quantityCheck, networkCheck] = [z.enum(['u', 'p']) as z.ZodType<string>, z.int().min(0)];

/** The last step of the last run that had a solution. `isOutdated`: the text has since gone wrong. */
export function ResultPicture({ isOutdated = false }) {
  const run = useRuns((state) => state.shown);
  const isStale = useIsStale() || isOutdated;
  const [quantity, setQuantity] = useOption('result', 'u', quantityCheck);
  const [network] = useOption('network', 0, networkCheck, SHARED);
  const name =
    quantity === 'p'
      ? `p${Math.min(network + 1, run?.scenario.material.networks.length ?? 1)}`
      : 'u';
  const frame = run?.frames.at(-1);
  const picture = useMemo(
    () => run && frame && runPicture(run, frame, name, rangeOver([frame], name)),
    [run, frame, name],
  );
  const errors = frame?.errors;
  return (
    <div className="result-picture">
      <div className="toolbar">
        <Segments label="Field" value={quantity} choices={quantities} onChange={setQuantity} />
        {errors && !isStale && (
          <span className="note push" data-testid="method-error">
            {quantity === 'u'
              ? `H¹ error ${formatNumber(errors.displacementH1)}`
              : `L² error ${formatNumber(errors.pressureL2)}`}
          </span>
        )}
      </div>
      <div className="pictures" data-stale={isStale}>
        {picture ? (
          <FieldCanvas picture={picture} readout={frame?.fields} />
        ) : (
          <p className="placeholder">{whyNoPicture(run)}</p>
        )}
      </div>
      {isOutdated ? <Outdated /> : <Status />}
    </div>
  );
}
